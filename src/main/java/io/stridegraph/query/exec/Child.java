package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a child plan for all rows of a batch at once, and reads no more than the first result of
 * each.
 */
final class Child {
  private final Worker worker;
  private final Chain chain;
  private final @Nullable Slot result;

  Child(List<Node> nodes, @Nullable Slot result, Worker worker) {
    this.worker = worker;
    this.result = result;
    chain = new Chain(nodes, new Site(worker, Liveness.reads(result), false));
  }

  Vector firstResults(Batch batch) {
    return firstResults(Operator.of(batch.asArguments()), batch.size);
  }

  /**
   * One value for each partition, which is absent if the child gives no row, and zero if there is
   * no result slot.
   */
  Vector firstResults(Operator arguments, int partitions) {
    VectorBuilder values = new VectorBuilder(worker, partitions);
    long mark = worker.heldBytes();
    Operator rows = chain.open(arguments, Frame.ofChild(partitions));

    int last = -1;

    for (Batch batch;
        last < partitions - 1 && (batch = rows.next()) != null;
        rows.skipThrough(last)) {
      Vector results = result == null ? null : batch.column(result);
      for (int row = 0; row < batch.size; row++) {
        int partition = batch.partition(row);
        assert partition >= last;
        if (partition == last) {
          continue;
        }
        last = partition;
        values.fillAbsent(partition);
        if (results == null) {
          values.add(Vector.Type.INT, 0);
        } else {
          values.add(results, row);
        }
      }
    }
    worker.releaseTo(mark);
    values.fillAbsent(partitions);
    return values.build();
  }
}
