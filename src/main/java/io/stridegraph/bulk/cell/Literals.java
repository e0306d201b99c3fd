package io.stridegraph.bulk.cell;

import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.value.Values;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a value as JSON writes it or as Python prints it. Nothing is evaluated. */
public final class Literals {
  private static final String WORD_ENDS = ",:()[]{}";
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,1000}");
  private static final Pattern FRACTION =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /** NumPy prints its numbers as calls, such as {@code np.float64(0.5)}. */
  private static final Pattern NUMPY_SCALAR =
      Pattern.compile("(np|numpy)\\.(u?int|float|str_)\\d*");

  private static final int HEX = 16;

  private final String text;
  private int at;

  private Literals(String text) {
    this.text = text;
  }

  /** Throws {@link BadRowException} unless the text is one value. */
  public static @Nullable Object parse(String text) {
    Literals reader = new Literals(text);
    Object value = reader.value(0);
    reader.skipSpace();
    require(reader.at == text.length());
    return value;
  }

  /** Whether the text is a list or a map. */
  public static boolean isCollection(String text) {
    try {
      return (text.startsWith("[") || text.startsWith("{")) && parse(text) != null;
    } catch (BadRowException e) {
      return false;
    }
  }

  private @Nullable Object value(int depth) {
    require(depth <= Values.MAX_DEPTH);
    if (take('[')) {
      return items(']', depth);
    } else if (take('(')) {
      return items(')', depth);
    } else if (take('{')) {
      return entries(depth);
    } else if (take('"') || take('\'')) {
      return string(text.charAt(at - 1));
    }
    int start = at;
    while (at < text.length() && WORD_ENDS.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    String word = text.substring(start, at).strip();
    if (NUMPY_SCALAR.matcher(word).matches() && take('(')) {
      Object scalar = value(depth + 1);
      require(take(')'));
      return scalar;
    }
    return word(word);
  }

  private List<@Nullable Object> items(char end, int depth) {
    List<@Nullable Object> items = new ArrayList<>();
    while (!take(end)) {
      items.add(value(depth + 1));
      require(take(',') || sees(end));
    }
    return items;
  }

  /** A map, or a set if its first item is no key. */
  private Object entries(int depth) {
    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
    while (!take('}')) {
      Object key = value(depth + 1);
      if (entries.isEmpty() && (take(',') || sees('}'))) {
        List<@Nullable Object> members = items('}', depth);
        members.add(0, key);
        return new LinkedHashSet<>(members);
      }
      require(take(':'));
      entries.put(key, value(depth + 1));
      require(take(',') || sees('}'));
    }
    return entries;
  }

  private String string(char quote) {
    StringBuilder string = new StringBuilder();
    for (char c = next(); c != quote; c = next()) {
      string.appendCodePoint(c == '\\' ? escaped(next()) : c);
    }
    return string.toString();
  }

  private int escaped(char c) {
    return switch (c) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'x' -> codePoint(2);
      case 'u' -> codePoint(4);
      case 'U' -> codePoint(8);
      default -> {
        require("\\/'\"".indexOf(c) >= 0);
        yield c;
      }
    };
  }

  private int codePoint(int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = Character.digit(next(), HEX);
      require(digit >= 0);
      value = value * HEX + digit;
    }
    require(Character.isValidCodePoint(value));
    return value;
  }

  private static @Nullable Object word(String word) {
    return switch (word) {
      case "true", "True", "np.True_" -> true;
      case "false", "False", "np.False_" -> false;
      case "null", "None" -> null;
      case "NaN", "nan" -> Double.NaN;
      case "Infinity", "inf" -> Double.POSITIVE_INFINITY;
      case "-Infinity", "-inf" -> Double.NEGATIVE_INFINITY;
      default -> number(word);
    };
  }

  private static Object number(String word) {
    if (WHOLE.matcher(word).matches()) {
      BigInteger whole = new BigInteger(word);
      if (whole.bitLength() < Integer.SIZE) {
        return whole.intValue();
      }
      return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
    }
    require(FRACTION.matcher(word).matches() && Double.isFinite(Double.parseDouble(word)));
    return Double.valueOf(word);
  }

  private char next() {
    require(at < text.length());
    return text.charAt(at++);
  }

  private boolean take(char c) {
    boolean seen = sees(c);
    at += seen ? 1 : 0;
    return seen;
  }

  private boolean sees(char c) {
    skipSpace();
    return at < text.length() && text.charAt(at) == c;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private static void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new BadRowException("is neither JSON nor a Python literal");
    }
  }
}
