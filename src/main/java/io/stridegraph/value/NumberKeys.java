package io.stridegraph.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/**
 * Sort keys of numbers: the nearest double, then on which side of it the number lies and how far.
 * So all types share one order, and large longs keep keys of their own.
 */
final class NumberKeys {
  private static final int BELOW = 0;
  private static final int EXACT = 1;
  private static final int ABOVE = 2;

  /** Below this magnitude, a float holds every whole number. */
  private static final long FLOAT_WHOLE_LIMIT = 1L << 24;

  private static final long DOUBLE_WHOLE_LIMIT = 1L << 53;

  private static final BigDecimal MIN_DISTANCE = BigDecimal.valueOf(Short.MIN_VALUE);
  private static final BigDecimal MAX_DISTANCE = BigDecimal.valueOf(Short.MAX_VALUE);

  private NumberKeys() {}

  static void write(ByteWriter out, Number number) {
    double nearest = number.doubleValue();
    if (Double.isNaN(nearest)) {
      out.writeByte(SortKeys.NAN);
      return;
    }
    writeNearest(out, nearest);
    if (number instanceof Double || number instanceof Float) {
      // Gremlin puts -0.0 before 0.
      writeSide(out, Double.compare(nearest, nearest + 0.0), 0);
    } else if (isBig(number) || Math.abs(nearest) >= DOUBLE_WHOLE_LIMIT) {
      writeDistance(out, toBigDecimal(number), nearest);
    } else {
      writeSide(out, 0, 0);
    }
  }

  private static void writeNearest(ByteWriter out, double nearest) {
    long bits = Double.doubleToLongBits(nearest + 0.0);
    out.writeByte(SortKeys.NUMBER);
    SortKeys.writeSigned(out, bits < 0 ? bits ^ Long.MAX_VALUE : bits, Long.BYTES);
  }

  private static void writeDistance(ByteWriter out, BigDecimal number, double nearest) {
    // Out of a double's range the exponent can be huge, and subtraction would spell it out.
    if (Double.isInfinite(nearest)) {
      writeSide(out, -number.signum(), 0);
    } else if (nearest == 0) {
      writeSide(out, number.signum(), 0);
    } else {
      BigDecimal distance = number.subtract(new BigDecimal(nearest));
      BigDecimal bounded = distance.max(MIN_DISTANCE).min(MAX_DISTANCE);
      writeSide(out, distance.signum(), bounded.setScale(0, RoundingMode.FLOOR).intValue());
    }
  }

  private static void writeSide(ByteWriter out, int sign, int distance) {
    if (sign == 0) {
      out.writeByte(EXACT);
    } else {
      out.writeByte(sign < 0 ? BELOW : ABOVE);
      SortKeys.writeSigned(out, distance, Short.BYTES);
    }
  }

  static boolean isExact(Number number) {
    double value = number.doubleValue();
    return isPrimitiveWhole(number)
        ? Math.abs(value) < FLOAT_WHOLE_LIMIT
        : !isBig(number)
            && value != 0
            && Math.abs(value) < FLOAT_WHOLE_LIMIT
            && value == Math.rint(value);
  }

  /**
   * Returns ranges that hold every number equal to this one. Gremlin compares an int with a float
   * as floats, a long with a double as doubles, and a big number with the decimal text of either.
   */
  static List<KeyRange> equalTo(Number number) {
    double nearest = number.doubleValue();
    if (number instanceof Long) {
      return List.of(KeyRange.point(SortKeys.of(number)), KeyRange.point(SortKeys.of(nearest)));
    }
    if (isPrimitiveWhole(number)) {
      return List.of(
          KeyRange.point(SortKeys.of(number)), KeyRange.point(SortKeys.of(number.floatValue())));
    }
    if (isBig(number)) {
      return List.of(around(nearest, nearest), around(number.floatValue(), number.floatValue()));
    }
    if (number instanceof Float single) {
      double text = Double.parseDouble(single.toString());
      return Math.abs(single) >= FLOAT_WHOLE_LIMIT
          ? List.of(around(Math.nextDown(single), Math.nextUp(single)))
          : List.of(around(nearest, nearest), around(text, text));
    }
    return List.of(around(nearest, nearest));
  }

  /** Returns the keys of all numbers whose nearest double is from low to high. */
  private static KeyRange around(double low, double high) {
    return new KeyRange(nearestKey(low), KeyRange.after(nearestKey(high)), false);
  }

  private static byte[] nearestKey(double nearest) {
    ByteWriter out = new ByteWriter();
    writeNearest(out, nearest);
    return out.toByteArray();
  }

  private static boolean isPrimitiveWhole(Number number) {
    return number instanceof Integer
        || number instanceof Long
        || number instanceof Short
        || number instanceof Byte;
  }

  private static boolean isBig(Number number) {
    return number instanceof BigDecimal || number instanceof BigInteger;
  }

  private static BigDecimal toBigDecimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    return number instanceof BigInteger whole
        ? new BigDecimal(whole)
        : BigDecimal.valueOf(number.longValue());
  }
}
