package io.stridegraph.column;

import org.jspecify.annotations.Nullable;

/** What the codes of a value column stand for. The ordinal is stored. */
public enum ColumnType {
  BYTE,
  SHORT,
  INTEGER,
  LONG,
  FLOAT,
  DOUBLE,
  /** A code is a place in a list of values of any scalar types. */
  DICTIONARY;

  /** The type of a column that holds this value alone. */
  public static ColumnType of(@Nullable Object value) {
    if (value instanceof Integer) {
      return INTEGER;
    } else if (value instanceof Long) {
      return LONG;
    } else if (value instanceof Double) {
      return DOUBLE;
    } else if (value instanceof Float) {
      return FLOAT;
    } else if (value instanceof Short) {
      return SHORT;
    }
    return value instanceof Byte ? BYTE : DICTIONARY;
  }

  public boolean isWhole() {
    return ordinal() <= LONG.ordinal();
  }

  /** A whole number's value, or a floating-point number's bits. */
  long bitsOf(Number number) {
    return switch (this) {
      case FLOAT -> Float.floatToRawIntBits(number.floatValue());
      case DOUBLE -> Double.doubleToRawLongBits(number.doubleValue());
      default -> number.longValue();
    };
  }

  /** The inverse of {@link #bitsOf}. */
  public Number box(long bits) {
    return switch (this) {
      case BYTE -> Byte.valueOf((byte) bits);
      case SHORT -> Short.valueOf((short) bits);
      case INTEGER -> Integer.valueOf((int) bits);
      case FLOAT -> Float.valueOf(Float.intBitsToFloat((int) bits));
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(bits));
      default -> Long.valueOf(bits);
    };
  }
}
