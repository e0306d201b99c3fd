package io.stridegraph.process.batch;

import io.stridegraph.tx.AddressCursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fills batches with the addresses of a cursor. */
final class CursorOperator implements Operator {
  /** As {@link AddressCursor#fill}. */
  interface Addresses {
    int fill(long[] into, int at, int end);
  }

  private final Worker worker;
  private final Addresses addresses;
  private final Batch batch = new Batch(false);
  private long left;
  private boolean started;

  CursorOperator(Worker worker, Addresses addresses, long limit) {
    this.worker = worker;
    this.addresses = addresses;
    left = limit;
  }

  @Override
  public @Nullable Batch next() {
    if (left == 0) {
      return null;
    }
    worker.poll();
    batch.clear(started);
    started = true;
    int wanted = (int) Math.min(left, batch.room());
    batch.size = addresses.fill(batch.addresses, 0, wanted);
    Arrays.fill(batch.bulks, 0, batch.size, 1);
    left = batch.size < wanted ? 0 : left - wanted;
    return batch.size == 0 ? null : batch;
  }
}
