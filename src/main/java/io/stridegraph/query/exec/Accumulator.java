package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Reducer;
import io.stridegraph.query.plan.Slot;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reduces the values of each of some groups, which are numbered from zero up. */
interface Accumulator {
  /**
   * Takes the rows of a batch.
   *
   * @param groups the group of each row, or null if all belong to the first
   * @param groupCount all groups so far are below this
   */
  void add(Batch batch, int @Nullable [] groups, int groupCount);

  /** Adds one group of another accumulator of the same class to one of this. */
  void absorb(int group, Accumulator other, int otherGroup);

  /** The value of a group, which may have had no row, or {@link RowFunction#ABSENT}. */
  @Nullable Object result(int group);

  static Accumulator of(
      Reducer reducer, @Nullable Slot value, Worker worker, Worker.Holding holding) {
    return switch (reducer) {
      case COUNT -> new Counts();
      case SUM, MEAN -> new Sums(Objects.requireNonNull(value), reducer == Reducer.MEAN, worker);
      case MIN, MAX -> new Extremes(Objects.requireNonNull(value), reducer == Reducer.MAX, worker);
      case FOLD, LAST, TREE ->
          new Collected(reducer, Objects.requireNonNull(value), worker, holding);
    };
  }

  static long[] grown(long[] array, int length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, Math.max(length, 2 * array.length));
  }

  /** The error of a count or a sum over more traversers than a long can count. */
  static ArithmeticException tooMany() {
    return new ArithmeticException(
        "long overflow: 2^63 or more traversers reach a count() or a sum(). Put dedup() or limit() before it, or take fewer hops.");
  }

  final class Counts implements Accumulator {
    private long[] counts = new long[1];

    @Override
    public void add(Batch batch, int @Nullable [] groups, int groupCount) {
      counts = grown(counts, groupCount);
      if (groups == null) {
        counts[0] = Batch.plus(counts[0], batch.totalBulk());
        return;
      }
      for (int row = 0; row < batch.size; row++) {
        counts[groups[row]] = Batch.plus(counts[groups[row]], batch.bulk(row));
      }
    }

    private long count(int group) {
      return group < counts.length ? counts[group] : 0;
    }

    @Override
    public void absorb(int group, Accumulator other, int otherGroup) {
      counts = grown(counts, group + 1);
      counts[group] = Batch.plus(counts[group], ((Counts) other).count(otherGroup));
    }

    @Override
    public Long result(int group) {
      if (count(group) == Batch.SATURATED) {
        throw tooMany();
      }
      return count(group);
    }
  }
}
