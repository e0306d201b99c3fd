package io.stridegraph.query.plan;

import static java.util.Arrays.compareUnsigned;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.stridegraph.value.AwkwardValues;
import io.stridegraph.value.KeyRange;
import io.stridegraph.value.KeyRanges;
import io.stridegraph.value.SortKeys;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.junit.jupiter.api.Test;

class PredicateRangesTest {
  private static final List<Function<Object, P<Object>>> COMPARISONS =
      List.of(P::eq, P::neq, P::lt, P::lte, P::gt, P::gte);

  private final List<Object> values = new ArrayList<>(AwkwardValues.all());
  private final List<byte[]> keys;

  PredicateRangesTest() {
    values.add(null);
    values.add(new int[] {2});
    keys = values.stream().map(SortKeys::of).toList();
  }

  private static long rangesHolding(KeyRanges ranges, byte[] key) {
    return ranges.ranges().stream()
        .filter(
            range ->
                compareUnsigned(range.from(), key) <= 0 && compareUnsigned(key, range.to()) < 0)
        .count();
  }

  private void assertMissesNothing(P<Object> predicate) {
    KeyRanges ranges = PredicateRanges.of(predicate);
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      if (predicate.test(value)) {
        assertEquals(1, rangesHolding(ranges, keys.get(i)), () -> predicate + " passes " + value);
      }
    }
  }

  @Test
  void everyValueThatPassesAComparisonLiesInOneRange() {
    for (Function<Object, P<Object>> comparison : COMPARISONS) {
      values.forEach(bound -> assertMissesNothing(comparison.apply(bound)));
      assertMissesNothing(comparison.apply(new Timestamp(0)));
    }
  }

  @Test
  void everyValueThatPassesACombinationLiesInOneRange() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      Object first = values.get(random.nextInt(values.size()));
      Object second = values.get(random.nextInt(values.size()));
      P<Object> a = COMPARISONS.get(random.nextInt(COMPARISONS.size())).apply(first);
      P<Object> b = COMPARISONS.get(random.nextInt(COMPARISONS.size())).apply(second);
      assertMissesNothing(a.and(b));
      assertMissesNothing(a.or(b));
      assertMissesNothing(P.not(a).and(b));
      assertMissesNothing(P.within(Arrays.asList(first, second, first)).and(b));
    }
  }

  @Test
  void everyStringLiesInTheRangeOfEachOfItsPrefixes() {
    for (Object value : AwkwardValues.strings()) {
      String text = (String) value;
      for (int length = 0; length <= text.length(); length++) {
        assertEquals(
            1,
            rangesHolding(
                PredicateRanges.of(TextP.startingWith(text.substring(0, length))),
                SortKeys.of(text)));
      }
    }
  }

  @Test
  void outsideItsTiesAValueSortsAsItsKey() {
    for (Object value : values) {
      KeyRange ties = KeyRanges.tiesWith(value);
      for (int i = 0; i < values.size(); i++) {
        Object other = values.get(i);
        int order = Order.asc.compare(other, value);
        boolean agrees;
        if (compareUnsigned(keys.get(i), ties.from()) < 0) {
          agrees = order < 0;
        } else if (compareUnsigned(keys.get(i), ties.to()) >= 0) {
          agrees = order > 0;
        } else {
          agrees = order == 0 || !SortKeys.isExact(value);
        }
        assertTrue(agrees, () -> other + " against " + value);
      }
    }
  }

  @Test
  void closeLongsAndLongStringsKeepKeysOfTheirOwn() {
    String stem = "x".repeat(5000);
    assertThat(rangesHolding(KeyRanges.equalTo(stem + 1), SortKeys.of(stem + 2))).isZero();
    assertThat(rangesHolding(KeyRanges.equalTo((1L << 62) + 1), SortKeys.of((1L << 62) + 2)))
        .isZero();
    assertThat(rangesHolding(PredicateRanges.of(P.gt(40)), SortKeys.of(40))).isZero();
    assertThat(keys).allSatisfy(key -> assertThat(key).hasSizeLessThanOrEqualTo(112));
  }
}
