package io.stridegraph.bulk.cell;

import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.InputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of one column. Nothing is rounded, cut or defaulted to make it fit. */
public record CellParser(String column, CellType type, Conventions conventions) {
  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** From this many digits on, a spreadsheet saves a whole number rounded, as 1.23457E+11. */
  private static final int ROUNDED_DIGITS = 12;

  /** Throws {@link BadRowException}, naming the column and the text, if it is not of the type. */
  public @Nullable Object parse(String text) {
    try {
      return convert(text);
    } catch (BadRowException e) {
      throw refusal(text, e.problem());
    } catch (ArithmeticException e) {
      throw refusal(text, "is out of range for the type " + type);
    } catch (IllegalArgumentException | DateTimeParseException e) {
      throw refusal(text, "is not of the type " + type);
    }
  }

  private BadRowException refusal(String text, String problem) {
    return new BadRowException(column + " " + InputException.quote(text) + " " + problem);
  }

  private @Nullable Object convert(String text) {
    return switch (type) {
      case STRING -> text;
      case BOOLEAN -> truth(text.strip());
      case BYTE -> whole(text).byteValueExact();
      case SHORT -> whole(text).shortValueExact();
      case INT -> whole(text).intValueExact();
      case LONG -> whole(text).longValueExact();
      case BIG_INTEGER -> whole(text);
      case FLOAT -> inRange(Float.valueOf(number(text)), text);
      case DOUBLE -> inRange(Double.valueOf(number(text)), text);
      case BIG_DECIMAL -> new BigDecimal(number(text));
      case DATETIME -> date(text.strip());
      case TIMESTAMP -> Date.from(date(text.strip()).toInstant());
      case DURATION -> Duration.parse(text.strip());
      case CHAR -> require(text.length() == 1, text).charAt(0);
      case UUID -> UUID.fromString(require(UUID_FORM.matcher(text).matches(), text));
      case POINT -> point(text);
      case GRAPHSON -> GraphSonValues.read(text);
    };
  }

  private static String require(boolean wellFormed, String text) {
    if (!wellFormed) {
      throw new IllegalArgumentException();
    }
    return text;
  }

  private static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "1" -> true;
      case "false", "f", "no", "n", "0" -> false;
      default -> throw new BadRowException("is neither true nor false");
    };
  }

  private String number(String text) {
    NumberSpelling spelling = NumberSpelling.of(text.strip());
    if (spelling == null) {
      throw new BadRowException("is not a number");
    }
    return spelling.resolve(text, conventions);
  }

  private BigInteger whole(String text) {
    BigDecimal number = new BigDecimal(number(text));
    if (number.scale() < 0 && number.precision() - number.scale() >= ROUNDED_DIGITS) {
      throw new BadRowException("is a rounded number that has lost its last digits");
    }
    if (number.scale() > 0 && number.stripTrailingZeros().scale() > 0) {
      throw new BadRowException("is not a whole number");
    }
    return number.toBigInteger();
  }

  private static Number inRange(Number number, String text) {
    if (Double.isInfinite(number.doubleValue()) && text.chars().anyMatch(Character::isDigit)) {
      throw new ArithmeticException();
    }
    return number;
  }

  private OffsetDateTime date(String text) {
    DateSpelling spelling = DateSpelling.of(text);
    if (spelling == null) {
      throw new BadRowException("is not a date such as 2025-03-04 or 2025-03-04T10:30:00Z");
    }
    return spelling.resolve(text, conventions);
  }

  private static Map<String, Object> point(String text) {
    Map<String, Object> point = new LinkedHashMap<>();
    options(text)
        .forEach((key, value) -> point.put(key, key.equals("crs") ? value : Double.valueOf(value)));
    return point;
  }

  /** Reads Neo4j's {@code {key: value, key: 'value'}}. Keys come out in lower case. */
  public static Map<String, String> options(String text) {
    String map = text.strip();
    require(map.startsWith("{") && map.endsWith("}"), text);
    Map<String, String> options = new LinkedHashMap<>();
    for (String entry : map.substring(1, map.length() - 1).split(",")) {
      String[] parts = entry.replaceAll("['\"]", "").split(":", 2);
      options.put(
          parts[0].strip().toLowerCase(Locale.ROOT), parts.length > 1 ? parts[1].strip() : "");
    }
    return options;
  }
}
