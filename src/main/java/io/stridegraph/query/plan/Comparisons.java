package io.stridegraph.query.plan;

import java.util.Objects;
import java.util.function.BiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.jspecify.annotations.Nullable;

/** Gremlin's comparisons and its order, with a short way for the commonest types. */
public final class Comparisons {
  /** How {@code where()} and {@code match()} compare the end of a child with a label. */
  public static final BiPredicate<@Nullable Object, @Nullable Object> JAVA_EQUALS = Objects::equals;

  private static final int UNKNOWN = Integer.MIN_VALUE;

  private Comparisons() {}

  /** As the predicate itself, which is given values of any type. */
  @SuppressWarnings("unchecked")
  public static boolean test(
      BiPredicate<?, ?> test, @Nullable Object left, @Nullable Object right) {
    if (test instanceof Compare compare) {
      int sign = quickly(left, right);
      if (sign != UNKNOWN) {
        return holds(compare, sign);
      }
    } else if (test instanceof Text.RegexPredicate regex && left instanceof String text) {
      return StoppableRegex.test(regex, text);
    }
    return ((BiPredicate<@Nullable Object, @Nullable Object>) test).test(left, right);
  }

  /** Whether a comparison holds for two comparable values, given the sign of their difference. */
  public static boolean holds(Compare compare, int sign) {
    return switch (compare) {
      case eq -> sign == 0;
      case neq -> sign != 0;
      case gt -> sign > 0;
      case gte -> sign >= 0;
      case lt -> sign < 0;
      case lte -> sign <= 0;
    };
  }

  /** The order of {@code order()}, in which any two values can be compared. */
  public static int order(@Nullable Object left, @Nullable Object right) {
    int sign = quickly(left, right);
    return sign != UNKNOWN ? sign : Order.asc.compare(left, right);
  }

  private static int quickly(@Nullable Object left, @Nullable Object right) {
    if (left instanceof String first && right instanceof String second) {
      return first.compareTo(second);
    } else if ((left instanceof Long || left instanceof Integer)
        && (right instanceof Long || right instanceof Integer)) {
      return Long.compare(((Number) left).longValue(), ((Number) right).longValue());
    } else if (left instanceof Double first && right instanceof Double second) {
      // NaN, and zeros of either sign, are left to TinkerPop.
      return first < second ? -1 : first > second ? 1 : UNKNOWN;
    }
    return UNKNOWN;
  }
}
