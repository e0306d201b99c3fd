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

  /** Writing out a number such as 1e999999999 would take hours. */
  private static final int MOST_DIGITS = 10_000;

  private static final OffsetDateTime SERIAL_DAY_ZERO = OffsetDateTime.parse("1899-12-30T00:00Z");

  /** Before this day, spreadsheets disagree, since one of them counts 29 February 1900. */
  private static final int FIRST_SERIAL_DAY = 61;

  private static final int LAST_SERIAL_DAY = 2_958_465;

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
      case DURATION -> Durations.parse(text.strip());
      case SERIAL_DATE -> serialDate(Double.parseDouble(number(text)));
      case JSON -> Literals.parse(text);
      case VECTOR -> VectorCells.parse(text);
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
    if (text.length() > MOST_DIGITS
        && type != CellType.BIG_INTEGER
        && type != CellType.BIG_DECIMAL) {
      throw new ArithmeticException();
    }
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
    if (number.scale() > MOST_DIGITS
        || (number.scale() > 0 && number.stripTrailingZeros().scale() > 0)) {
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
    DateSpelling spelling = DateSpelling.ofDeclared(text);
    if (spelling == null) {
      throw new BadRowException(
          "is not a date such as 2025-03-04 or 2025-03-04T10:30:00Z"
              + (text.matches("\\d{5}([.,]\\d+)?")
                  ? " (--type NAME=serialdate reads a spreadsheet's day numbers)"
                  : ""));
    }
    return spelling.resolve(text, conventions);
  }

  private static OffsetDateTime serialDate(double days) {
    if (!(days >= FIRST_SERIAL_DAY && days < LAST_SERIAL_DAY + 1)) {
      throw new ArithmeticException();
    }
    return SERIAL_DAY_ZERO.plusSeconds(Math.round(days * Duration.ofDays(1).toSeconds()));
  }

  /** The keys of the value go before those that the header gives its whole column. */
  private Map<String, Object> point(String text) {
    Map<String, String> parts =
        options(text.strip().replaceFirst("(?is)^point\\s*\\((.*)\\)$", "$1"));
    conventions.pointDefaults().forEach(parts::putIfAbsent);
    Map<String, Object> point = new LinkedHashMap<>();
    parts.forEach(
        (key, value) -> {
          if (!value.equals("null")) {
            point.put(key, key.equals("crs") ? value : Double.valueOf(value));
          }
        });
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
