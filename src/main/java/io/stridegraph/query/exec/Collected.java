package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Reducer;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The reducers that keep their values: lists, trees, and the last value. They see the order of the
 * rows.
 */
final class Collected implements Accumulator {
  private static final int MAX_LIST = Integer.MAX_VALUE - 8;

  private final Reducer reducer;
  private final Slot value;
  private final Worker worker;
  private final Worker.Holding holding;
  private final List<@Nullable Object> results = new ArrayList<>();

  Collected(Reducer reducer, Slot value, Worker worker, Worker.Holding holding) {
    this.reducer = reducer;
    this.value = value;
    this.worker = worker;
    this.holding = holding;
  }

  @Override
  @SuppressWarnings("unchecked") // Each result has the type that its reducer has made.
  public void add(Batch batch, int @Nullable [] groups, int groupCount) {
    Vector values = batch.column(value);
    for (int row = 0; row < batch.size; row++) {
      int group = groups == null ? 0 : groups[row];
      Object known = result(group);
      Object item = values.get(row, worker);
      if (reducer == Reducer.FOLD) {
        append((List<@Nullable Object>) Objects.requireNonNull(known), item, batch.bulk(row));
      } else if (reducer == Reducer.TREE) {
        insert(
            (Tree<@Nullable Object>) Objects.requireNonNull(known),
            (List<?>) Objects.requireNonNull(item));
      } else if (item != null || known == RowFunction.ABSENT) {
        results.set(group, item);
      }
    }
  }

  private void append(List<@Nullable Object> list, @Nullable Object item, long bulk) {
    // A growing list holds its old and its new array for a moment.
    holding.add(Batch.plus(HeapSize.of(item), Batch.times(bulk, 3 * Integer.BYTES)));
    if (bulk > MAX_LIST - list.size()) {
      throw new IllegalStateException(
          "fold() was given more values than a list can hold. Put dedup() or limit() before it, or use groupCount().");
    }
    for (long copy = 0; copy < bulk; copy++) {
      list.add(item);
    }
  }

  private void insert(Tree<@Nullable Object> root, List<?> path) {
    Tree<@Nullable Object> tree = root;
    for (Object item : path) {
      tree =
          tree.computeIfAbsent(
              item,
              added -> {
                holding.add(3 * HeapSize.ENTRY + HeapSize.of(added));
                return new Tree<>();
              });
    }
  }

  @Override
  public void absorb(int group, Accumulator other, int otherGroup) {
    throw new AssertionError("A reducer that sees order is never split.");
  }

  @Override
  public @Nullable Object result(int group) {
    while (results.size() <= group) {
      results.add(
          reducer == Reducer.FOLD
              ? new ArrayList<>()
              : reducer == Reducer.TREE ? new Tree<>() : RowFunction.ABSENT);
    }
    return results.get(group);
  }
}
