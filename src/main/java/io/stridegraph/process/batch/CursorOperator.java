package io.stridegraph.process.batch;

import io.stridegraph.record.Address;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Fills batches with the addresses of a supplier, up to its first NONE. */
final class CursorOperator implements Operator {
  private final Worker worker;
  private final LongSupplier addresses;
  private final Batch batch = new Batch(false);
  private long left;
  private boolean started;

  CursorOperator(Worker worker, LongSupplier addresses, long limit) {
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
    for (; left > 0 && batch.room() > 0; left--) {
      long address = addresses.getAsLong();
      if (address == Address.NONE) {
        left = 0;
        break;
      }
      batch.add(address, 1);
    }
    return batch.size == 0 ? null : batch;
  }
}
