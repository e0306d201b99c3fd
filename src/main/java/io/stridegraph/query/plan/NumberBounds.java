package io.stridegraph.query.plan;

import io.stridegraph.column.ColumnType;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.jspecify.annotations.Nullable;

/**
 * The interval of a predicate that compares with whole numbers or doubles. It decides only for a
 * number that, rounded to a double, is clearly inside or outside. Rounding keeps order, so that is
 * exact, and the fine points at the bounds and of NaN are left to the predicate itself.
 */
public record NumberBounds(double low, double high) {
  private static final NumberBounds UNKNOWN = new NumberBounds(Double.NaN, Double.NaN);

  /** Up to here, a double holds a whole number and a half exactly. */
  private static final double MAX_EXACT = 1L << 51;

  /** If only {@code whole} numbers are tested, the bounds lie between two, and always decide. */
  public static NumberBounds of(P<?> predicate, boolean whole) {
    if (predicate instanceof AndP<?> and) {
      NumberBounds all = new NumberBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      for (P<?> part : and.getPredicates()) {
        NumberBounds one = of(part, whole);
        all = new NumberBounds(Math.max(all.low, one.low), Math.min(all.high, one.high));
      }
      return all;
    }
    if (predicate.getClass() != P.class
        || !(predicate.getBiPredicate() instanceof Compare compare)
        || !(predicate.getValue() instanceof Number operand)
        || !(operand instanceof Double || ColumnType.of(operand).isWhole())
        || Double.isNaN(operand.doubleValue())) {
      return UNKNOWN;
    }
    double bound = operand.doubleValue();
    // Not for a double: Gremlin puts -0.0 below a whole zero.
    boolean shifts = whole && !(operand instanceof Double) && Math.abs(bound) < MAX_EXACT;
    double justBelow = shifts ? Math.ceil(bound) - 0.5 : bound;
    double justAbove = shifts ? Math.floor(bound) + 0.5 : bound;
    return switch (compare) {
      case eq -> new NumberBounds(justBelow, justAbove);
      case gt -> new NumberBounds(justAbove, Double.POSITIVE_INFINITY);
      case gte -> new NumberBounds(justBelow, Double.POSITIVE_INFINITY);
      case lt -> new NumberBounds(Double.NEGATIVE_INFINITY, justBelow);
      case lte -> new NumberBounds(Double.NEGATIVE_INFINITY, justAbove);
      case neq -> UNKNOWN;
    };
  }

  /** The whole numbers that are inside, both ends included. */
  public record WholeRange(long low, long high) {
    @SuppressWarnings("ShortCircuitBoolean") // A branch would be mispredicted half the time.
    public boolean contains(long number) {
      return (number >= low) & (number <= high);
    }
  }

  /** Returns null unless the bounds decide for every whole number. */
  public @Nullable WholeRange wholeRange() {
    boolean decides =
        (low == Double.NEGATIVE_INFINITY || Math.ceil(low) > low)
            && (high == Double.POSITIVE_INFINITY || Math.floor(high) < high);
    return decides ? new WholeRange((long) Math.ceil(low), (long) Math.floor(high)) : null;
  }

  public boolean decides(double number) {
    return Math.abs(number - low) > 0 && Math.abs(number - high) > 0;
  }

  @SuppressWarnings("ShortCircuitBoolean") // A branch here would be mispredicted half the time.
  public boolean contains(double number) {
    return number > low & number < high;
  }
}
