package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Reducer;
import io.stridegraph.query.plan.RowFunction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Node.Group}. */
final class GroupStage implements Stage.Splitting<GroupStage.Groups> {
  private final Node.Group group;
  private final Site site;
  private final Worker worker;

  /** One of the two runs the child: for each row if there is a reducer, and else for each key. */
  private final @Nullable Chain perRow;

  private final @Nullable Child perKey;
  private final int[] childReads;

  GroupStage(Node.Group group, Site site) {
    this.group = group;
    this.site = site;
    worker = site.worker();
    BitSet value = Liveness.reads(group.value());
    perRow =
        group.reducer() == null || group.child().isEmpty()
            ? null
            : new Chain(group.child(), new Site(worker, value, false));
    perKey = group.reducer() == null ? new Child(group.child(), group.value(), worker) : null;
    childReads = Batch.slots(Liveness.before(group.child(), value));
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    return PerPartition.openEvenIfEmpty(
        input, frame, site, rows -> Splitting.super.open(rows, Frame.WHOLE));
  }

  @Override
  public Groups newSink() {
    return new Groups();
  }

  @Override
  public boolean splits() {
    return group.reducer() != null && group.reducer().splits();
  }

  @Override
  public void absorb(Groups sink, Groups other) {
    int[] numbers = sink.number(other.keys.build(), other.keys.size());
    for (int theirs = 0; theirs < numbers.length; theirs++) {
      Objects.requireNonNull(sink.values)
          .absorb(numbers[theirs], Objects.requireNonNull(other.values), theirs);
    }
  }

  final class Groups implements Sink {
    private final Worker.Holding holding =
        worker.holding(
            group.reducer() == Reducer.COUNT && group.child().isEmpty()
                ? "groupCount()"
                : "group()");
    private final KeyTable table = new KeyTable(1, worker, holding);
    private final VectorBuilder keys = new VectorBuilder(worker, 16);
    private final @Nullable Accumulator values =
        group.reducer() == null
            ? null
            : Accumulator.of(group.reducer(), group.value(), worker, holding);
    private final List<Batch> rows = new ArrayList<>();

    private int[] number(Vector someKeys, int size) {
      int[] numbers = table.numbers(someKeys, size);
      int known = keys.size();
      for (int row = 0; row < size; row++) {
        if (numbers[row] == keys.size()) {
          keys.add(someKeys, row);
        }
      }
      // An entry of the map, a handle or a box for its key, and its value.
      holding.add((keys.size() - known) * 3L * HeapSize.ENTRY);
      return numbers;
    }

    @Override
    public void add(Batch batch) {
      int[] numbers = number(batch.column(group.key()), batch.size);
      if (values == null) {
        rows.add(batch.with(batch.bulks, numbers));
        holding.add(3 * batch.heapBytes(childReads));
      } else if (perRow == null) {
        values.add(batch, numbers, keys.size());
      } else {
        Operator results =
            perRow.open(
                Operator.of(batch.with(batch.bulks, Batch.range(0, batch.size))),
                Frame.ofChild(batch.size));
        for (Batch some; (some = results.next()) != null; ) {
          values.add(
              some,
              Vector.gather(numbers, Objects.requireNonNull(some.partitions), some.size),
              keys.size());
        }
      }
    }

    @Override
    public Operator finish() {
      int count = keys.size();
      Vector firsts = null;
      if (perKey != null && count > 0) {
        Batch all = Batch.concat(rows, childReads, worker).byPartition(childReads);
        rows.clear();
        firsts =
            perKey.firstResults(Operator.slicing(Operator.of(all), Batch.FULL, childReads), count);
      }
      Vector allKeys = keys.build();
      Map<@Nullable Object, @Nullable Object> map = new HashMap<>();
      for (int number = 0; number < count; number++) {
        Object value =
            firsts != null
                ? firsts.get(number, worker)
                : Objects.requireNonNull(values).result(number);
        if (value != RowFunction.ABSENT) {
          map.put(allKeys.get(number, worker), value);
        }
      }
      holding.release();
      return Operator.of(
          Batch.ofOneRow(worker.shared.slots).set(group.result(), Vector.of(new Object[] {map})));
    }
  }
}
