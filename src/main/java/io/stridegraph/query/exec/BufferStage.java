package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.jspecify.annotations.Nullable;

/** Runs the nodes that only hold rows back: Eager, Collect, Tail and Discard. */
final class BufferStage implements Stage.Blocking {
  private final Node.Blocking node;
  private final Site site;

  BufferStage(Node.Blocking node, Site site) {
    this.node = node;
    this.site = site;
  }

  /** Gives batches in order, joins those that are small, and lets go of each. */
  static Operator refilled(List<Batch> batches, Site site) {
    Deque<Batch> rest = new ArrayDeque<>(batches);
    return () -> {
      List<Batch> small = new ArrayList<>();
      for (int size = 0;
          !rest.isEmpty() && size < Batch.FULL / 2;
          size += small.get(small.size() - 1).size) {
        small.add(rest.removeFirst());
      }
      return small.isEmpty() ? null : Batch.concat(small, site.slots(), site.worker());
    };
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    return PerPartition.open(input, frame, site, rows -> Blocking.super.open(rows, Frame.WHOLE));
  }

  @Override
  public Sink newSink() {
    return new Buffer();
  }

  private final class Buffer implements Sink {
    private final Worker worker = site.worker();
    private final Worker.Holding rowsHeld =
        worker.holding(
            node instanceof Node.Collect
                ? "aggregate()"
                : node instanceof Node.Tail ? "tail()" : "the search before a write");
    private final Deque<Batch> batches = new ArrayDeque<>();
    private final BulkSet<@Nullable Object> collected = new BulkSet<>();
    private long totalBulk;

    @Override
    public void add(Batch batch) {
      if (node instanceof Node.Discard) {
        return;
      } else if (node instanceof Node.Collect collect) {
        collect(batch.column(collect.value()), batch);
      }
      batches.addLast(batch);
      totalBulk = Batch.plus(totalBulk, batch.totalBulk());
      rowsHeld.add(batch.heapBytes(site.slots()));
      while (node instanceof Node.Tail tail
          && batches.size() > 1
          && totalBulk - batches.getFirst().totalBulk() >= tail.count()) {
        totalBulk -= batches.getFirst().totalBulk();
        rowsHeld.add(-batches.removeFirst().heapBytes(site.slots()));
      }
    }

    /** The side effect stays for as long as the query, and so is never given back. */
    private void collect(Vector values, Batch batch) {
      long bytes = 0;
      for (int row = 0; row < batch.size; row++) {
        Object value = values.get(row, worker);
        if (!values.isAbsent(row) && collected.add(value, batch.bulk(row))) {
          bytes += HeapSize.ENTRY + HeapSize.of(value);
        }
      }
      worker.holding("aggregate()").add(bytes);
    }

    @Override
    public Operator finish() {
      if (node instanceof Node.Collect collect && !batches.isEmpty()) {
        worker.shared.sideEffects.add(
            collect.key(), collect.counts() ? collected.asBulk() : collected);
      }
      Operator rows = rowsHeld.until(refilled(List.copyOf(batches), site));
      batches.clear();
      return node instanceof Node.Tail tail
          ? new RangeOperator(
              new Node.Range(Math.max(0, totalBulk - tail.count()), Hints.NO_LIMIT),
              site,
              rows,
              Frame.WHOLE)
          : rows;
    }
  }
}
