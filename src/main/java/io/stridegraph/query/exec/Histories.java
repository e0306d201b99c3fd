package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Slot;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates what is asked of the paths of rows. */
final class Histories {
  private Histories() {}

  private static @Nullable PathNode at(@Nullable Vector histories, int row) {
    return histories == null ? null : (PathNode) histories.object(row);
  }

  static Vector extend(Expr.History history, Batch batch, Worker worker) {
    Vector earlier = history.earlier() == null ? null : batch.column(history.earlier());
    @Nullable PathNode[] nodes = new PathNode[batch.size];
    Arrays.setAll(nodes, row -> at(earlier, row));
    for (Expr.History.Entry entry : history.entries()) {
      Vector values = entry.slot() == null ? null : batch.column(entry.slot());
      for (int row = 0; row < batch.size; row++) {
        nodes[row] =
            values == null
                ? Objects.requireNonNull(nodes[row]).withLabels(entry.labels())
                : PathNode.extend(nodes[row], values, row, entry.labels(), worker);
      }
    }
    return Vector.of(nodes);
  }

  static Vector labelled(Expr.Labelled labelled, Batch batch, Worker worker) {
    Vector histories = batch.column(labelled.history());
    VectorBuilder values = new VectorBuilder(worker, batch.size);
    for (int row = 0; row < batch.size; row++) {
      PathNode node = at(histories, row);
      if (node == null) {
        values.addAbsent();
      } else {
        node.addLabelled(labelled.label(), values, worker);
      }
    }
    return values.build();
  }

  /** Where the new entries are elements, this makes no node for a row that fails. */
  static Selector simple(Expr.History history, Worker worker) {
    List<Slot> slots =
        history.entries().stream().map(Expr.History.Entry::slot).filter(Objects::nonNull).toList();
    boolean areElements = slots.stream().allMatch(slot -> slot.kind().isElement());
    return batch -> {
      Vector earlier = history.earlier() == null ? null : batch.column(history.earlier());
      PathNode first = at(earlier, 0);
      if (!areElements || (first != null && first.hasOrigin())) {
        Vector whole = extend(history, batch, worker);
        return Selection.of(
            batch.size, row -> Objects.requireNonNull(at(whole, row)).isSimple(worker));
      }
      Vector[] entries = slots.stream().map(batch::column).toArray(Vector[]::new);
      int[] rows = new int[batch.size];
      int count = 0;
      for (int row = 0; row < batch.size; row++) {
        rows[count] = row;
        count += isSimple(at(earlier, row), entries, row, worker) ? 1 : 0;
      }
      return new Selection(rows, count);
    };
  }

  private static boolean isSimple(
      @Nullable PathNode earlier, Vector[] entries, int row, Worker worker) {
    for (int i = 0; i < entries.length; i++) {
      long address = entries[i].bits[row];
      for (int k = 0; k < i; k++) {
        if (entries[k].bits[row] == address && entries[k].type == entries[i].type) {
          return false;
        }
      }
      if (earlier != null && earlier.contains(entries[i].type.element(), address, null)) {
        return false;
      }
    }
    return earlier == null || earlier.isSimple(worker);
  }
}
