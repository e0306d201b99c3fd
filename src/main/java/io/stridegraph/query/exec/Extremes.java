package io.stridegraph.query.exec;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The least or the greatest value of each group, unboxed for as long as all are of one whole type.
 */
final class Extremes implements Accumulator {
  private final Slot value;
  private final boolean greatest;
  private final Worker worker;

  private Vector.@Nullable Type wholeType;
  private long[] wholes = Vector.NO_BITS;
  private final BitSet hasWhole = new BitSet();
  private final IntObjectHashMap<@Nullable Object> others = new IntObjectHashMap<>();

  Extremes(Slot value, boolean greatest, Worker worker) {
    this.value = value;
    this.greatest = greatest;
    this.worker = worker;
  }

  @Override
  public void add(Batch batch, int @Nullable [] groups, int groupCount) {
    Vector values = batch.column(value);
    wholeType = wholeType == null && values.type.isWhole() ? values.type : wholeType;
    if (values.type != wholeType) {
      for (int row = 0; row < batch.size; row++) {
        add(groups == null ? 0 : groups[row], values.get(row, worker));
      }
      return;
    }
    wholes = Accumulator.grown(wholes, groupCount);
    for (int row = 0; row < batch.size; row++) {
      int group = groups == null ? 0 : groups[row];
      long number = values.bits[row];
      if (!hasWhole.get(group) || (greatest ? number > wholes[group] : number < wholes[group])) {
        hasWhole.set(group);
        wholes[group] = number;
      }
    }
  }

  private void add(int group, @Nullable Object candidate) {
    others.put(group, better(others.get(group), candidate));
  }

  /** Null loses against any value. */
  private @Nullable Object better(@Nullable Object first, @Nullable Object second) {
    return (greatest
            ? org.apache.tinkerpop.gremlin.process.traversal.Operator.max
            : org.apache.tinkerpop.gremlin.process.traversal.Operator.min)
        .apply(first, second);
  }

  @Override
  public void absorb(int group, Accumulator other, int otherGroup) {
    Object theirs = other.result(otherGroup);
    if (theirs != RowFunction.ABSENT) {
      add(group, theirs);
    }
  }

  @Override
  public @Nullable Object result(int group) {
    if (wholeType == null || !hasWhole.get(group)) {
      return others.containsKey(group) ? others.get(group) : RowFunction.ABSENT;
    }
    return better(Vector.box(wholeType, wholes[group], worker), others.get(group));
  }
}
