package io.stridegraph.query.exec;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Lets an operator that knows only of whole streams run in a child: once for each partition. */
final class PerPartition extends Operator.Streaming {
  private final int[] slots;
  private final UnaryOperator<Operator> opener;

  /** Zero, or the number of partitions if the operator gives a row even for an empty one. */
  private final int partitions;

  private final Worker worker;
  private @Nullable Batch in;
  private int row;
  private boolean hasEnded;
  private int partition = -1;
  private @Nullable Operator current;

  private PerPartition(
      Operator input, int partitions, Worker worker, UnaryOperator<Operator> opener) {
    super(input);
    this.partitions = partitions;
    this.worker = worker;
    this.opener = opener;
    slots = Batch.range(0, worker.shared.slots);
  }

  static Operator open(Operator input, Frame frame, Site site, UnaryOperator<Operator> opener) {
    return frame.isPartitioned()
        ? new PerPartition(input, 0, site.worker(), opener)
        : opener.apply(input);
  }

  static Operator openEvenIfEmpty(
      Operator input, Frame frame, Site site, UnaryOperator<Operator> opener) {
    return frame.isPartitioned()
        ? new PerPartition(input, frame.partitions(), site.worker(), opener)
        : opener.apply(input);
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      Batch batch = current == null || partition <= skipped ? null : current.next();
      if (batch != null) {
        int[] own = new int[batch.size];
        Arrays.fill(own, partition);
        return batch.with(batch.bulks, own);
      }
      current = null;
      int done = Math.max(partition, skipped);
      input.skipThrough(done);
      Batch rows = advanceBeyond(done);
      if (partitions > 0 ? done + 1 >= partitions : rows == null) {
        return null;
      }
      partition = partitions > 0 || rows == null ? done + 1 : rows.partition(row);
      worker.worked(1);
      current = opener.apply(this::nextOfPartition);
    }
  }

  /** Goes to the first row after a partition, and returns its batch. */
  private @Nullable Batch advanceBeyond(int done) {
    while (!hasEnded) {
      if (in == null || row == in.size) {
        in = input.next();
        row = 0;
        hasEnded = in == null;
      } else if (in.partition(row) <= done) {
        row++;
      } else {
        return in;
      }
    }
    return null;
  }

  private @Nullable Batch nextOfPartition() {
    Batch rows = advanceBeyond(partition - 1);
    int from = row;
    while (rows != null && row < rows.size && rows.partition(row) == partition) {
      row++;
    }
    if (rows == null || row == from) {
      return null;
    }
    Batch slice = rows.slice(from, row, slots);
    return slice.with(slice.bulks, null);
  }
}
