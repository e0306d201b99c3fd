package io.stridegraph.index;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Which values are ids, and which of them name the same element. */
public final class Ids {
  public static final int MAX_CHARS = 4096;

  private static final int MAX_LONG_CHARS = Long.toString(Long.MIN_VALUE).length();
  private static final int UUID_CHARS = 36;

  private Ids() {}

  /** Whether a user may supply an id of this type: a whole number, a string or a UUID. */
  public static boolean isSupported(@Nullable Object id) {
    return id instanceof String
        || id instanceof UUID
        || isPrimitiveWhole(id)
        || (id instanceof BigInteger big && big.bitLength() < Long.SIZE);
  }

  /** Refuses a supplied id that is past the limit. */
  public static void requireShortEnough(Object id) {
    if (id instanceof String text && text.length() > MAX_CHARS) {
      throw new IllegalArgumentException(
          "The id \"%.40s...\" has %d characters, and the limit is %d. Keep long text in a property value."
              .formatted(text, text.length(), MAX_CHARS));
    }
  }

  /**
   * Returns the one form that all spellings of an id share: a Long for {@code 3}, {@code 3.0} and
   * {@code "3"}, a UUID for a UUID and its text, and any other string as it is, so that {@code
   * "007"} is not {@code 7}. Returns null for a value that names no element.
   */
  public static @Nullable Object canonical(@Nullable Object id) {
    if (id instanceof Long || id instanceof UUID) {
      return id;
    }
    if (id instanceof String text) {
      return canonicalText(text);
    }
    return id instanceof Number number ? wholeValue(number) : null;
  }

  private static boolean isPrimitiveWhole(@Nullable Object id) {
    return id instanceof Long || id instanceof Integer || id instanceof Short || id instanceof Byte;
  }

  private static @Nullable Long wholeValue(Number number) {
    if (isPrimitiveWhole(number)) {
      return number.longValue();
    }
    try {
      return new BigDecimal(number.toString()).longValueExact();
    } catch (ArithmeticException | NumberFormatException notWhole) {
      return null;
    }
  }

  private static Object canonicalText(String text) {
    try {
      Object parsed = text;
      if (text.length() == UUID_CHARS && text.charAt(8) == '-') {
        parsed = UUID.fromString(text);
      } else if (text.length() <= MAX_LONG_CHARS && looksWhole(text)) {
        parsed = Long.valueOf(text);
      }
      return parsed.toString().equals(text) ? parsed : text;
    } catch (IllegalArgumentException justText) {
      return text;
    }
  }

  private static boolean looksWhole(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && !(i == 0 && c == '-')) {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
