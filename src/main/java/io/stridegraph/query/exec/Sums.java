package io.stridegraph.query.exec;

import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.apache.tinkerpop.gremlin.util.NumberHelper;
import org.jspecify.annotations.Nullable;

/**
 * Sums and means with Gremlin's types: a sum of integers is one until it overflows, and a single
 * double makes it a double. Whole numbers and doubles are added apart and unboxed, so that the
 * order of the rows cannot decide whether a long overflows before the double comes.
 */
final class Sums implements Accumulator {
  private final Slot value;
  private final boolean isMean;
  private final Worker worker;
  private @Nullable Sum[] sums = new Sum[1];

  private static final class Sum {
    long count;
    boolean hasWhole;
    boolean isLong;
    long whole;

    /** What has overflowed {@link #whole}. */
    BigInteger carried = BigInteger.ZERO;

    boolean hasDouble;
    double real;

    /** The sum of the numbers of all other types. */
    @Nullable Number other;

    void addWhole(long number, long bulk, boolean fromLong) {
      long product = number * bulk;
      long sum = whole + product;
      if (Math.multiplyHigh(number, bulk) != product >> 63
          || ((whole ^ sum) & (product ^ sum)) < 0) {
        carried = carried.add(BigInteger.valueOf(number).multiply(BigInteger.valueOf(bulk)));
        isLong = true;
      } else {
        whole = sum;
      }
      hasWhole = true;
      isLong |= fromLong || sum != (int) sum || product != (int) product;
    }

    void addOther(@Nullable Number number) {
      other = other == null ? number : NumberHelper.add(other, number);
    }

    @Nullable Number total() {
      Number total = hasDouble ? Double.valueOf(real) : null;
      total = total == null ? other : NumberHelper.add(total, other);
      if (!hasWhole) {
        return total;
      }
      BigInteger exact = carried.add(BigInteger.valueOf(whole));
      Number wholes;
      if (exact.bitLength() < Long.SIZE) {
        wholes = isLong ? (Number) exact.longValue() : (Number) exact.intValue();
      } else if (total instanceof Double || total instanceof Float) {
        wholes = exact.doubleValue();
      } else if (total instanceof BigInteger || total instanceof BigDecimal) {
        wholes = exact;
      } else {
        throw new ArithmeticException(
            "long overflow: the sum is " + exact + ". Put asNumber(GType.BIGINT) before it.");
      }
      return NumberHelper.add(wholes, total);
    }
  }

  Sums(Slot value, boolean isMean, Worker worker) {
    this.value = value;
    this.isMean = isMean;
    this.worker = worker;
  }

  private Sum of(int group) {
    if (group >= sums.length) {
      sums = Arrays.copyOf(sums, Math.max(group + 1, 2 * sums.length));
    }
    Sum sum = sums[group];
    if (sum == null) {
      sum = new Sum();
      sums[group] = sum;
    }
    return sum;
  }

  @Override
  public void add(Batch batch, int @Nullable [] groups, int groupCount) {
    Vector values = batch.column(value);
    for (int row = 0; row < batch.size; row++) {
      Sum sum = of(groups == null ? 0 : groups[row]);
      long bulk = batch.bulk(row);
      if (values.type.isWhole()) {
        sum.addWhole(values.bits[row], bulk, values.type == Vector.Type.LONG || isMean);
      } else if (values.type == Vector.Type.DOUBLE) {
        sum.hasDouble = true;
        sum.real += Double.longBitsToDouble(values.bits[row]) * (double) bulk;
      } else if (!add(sum, (Number) values.get(row, worker), bulk)) {
        continue;
      }
      sum.count = Batch.plus(sum.count, bulk);
    }
  }

  /** Returns false for null, which does not count. */
  private boolean add(Sum sum, @Nullable Number number, long bulk) {
    if (number instanceof Integer || number instanceof Long) {
      sum.addWhole(number.longValue(), bulk, number instanceof Long || isMean);
    } else if (number instanceof Double real) {
      sum.hasDouble = true;
      sum.real += real * (double) bulk;
    } else if (number != null) {
      sum.addOther(
          NumberHelper.mul(
              number, isMean ? (Number) bulk : NumberHelper.coerceTo(bulk, number.getClass())));
    }
    return number != null;
  }

  @Override
  public void absorb(int group, Accumulator other, int otherGroup) {
    Sum theirs = ((Sums) other).find(otherGroup);
    if (theirs == null) {
      return;
    }
    Sum sum = of(group);
    sum.count = Batch.plus(sum.count, theirs.count);
    if (theirs.hasWhole) {
      sum.addWhole(theirs.whole, 1, theirs.isLong);
      sum.carried = sum.carried.add(theirs.carried);
    }
    sum.hasDouble |= theirs.hasDouble;
    sum.real += theirs.real;
    sum.addOther(theirs.other);
  }

  private @Nullable Sum find(int group) {
    return group < sums.length ? sums[group] : null;
  }

  @Override
  public @Nullable Object result(int group) {
    Sum sum = find(group);
    if (sum == null) {
      return RowFunction.ABSENT;
    } else if (sum.count == Batch.SATURATED) {
      throw Accumulator.tooMany();
    }
    Number total = sum.total();
    return isMean && total != null ? NumberHelper.div(total, sum.count, true) : total;
  }
}
