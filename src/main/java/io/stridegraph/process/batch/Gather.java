package io.stridegraph.process.batch;

import com.carrotsearch.hppc.LongLongScatterMap;
import com.carrotsearch.hppc.procedures.LongLongProcedure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the bulks of all rows by vertex, and is then the source of the next part of a pipeline.
 * It is a hash map while it is small, and then an array over all addresses, which also puts the
 * vertices in the order of their columns.
 */
final class Gather implements Accumulator<Gather>, Source {
  /** Clearing and reading this much of the array costs about as much as hashing one row. */
  private static final int ADDRESSES_PER_HASHED = 32;

  private static final int STRIPE = 1 << 12;

  private final int addressCount;
  private final boolean distinct;
  private final LongLongScatterMap hashed = new LongLongScatterMap();
  private long[] byAddress = {};
  private long rows;

  /** If {@code distinct}, each vertex comes out with a bulk of one. */
  Gather(long lastAddress, boolean distinct) {
    this.addressCount = (int) lastAddress + 1;
    this.distinct = distinct;
  }

  /** Whether each core can have an array for so many addresses. */
  static boolean fits(long lastAddress) {
    Runtime runtime = Runtime.getRuntime();
    long bytes = lastAddress * Long.BYTES * runtime.availableProcessors();
    return bytes < runtime.maxMemory() / 16 && lastAddress < Integer.MAX_VALUE / 2;
  }

  @Override
  public void add(Batch batch) {
    rows += batch.size;
    if (byAddress.length == 0 && rows > addressCount / ADDRESSES_PER_HASHED) {
      useArray();
    }
    for (int row = 0; row < batch.size; row++) {
      add(batch.addresses[row], batch.bulks[row]);
    }
  }

  private void add(long address, long bulk) {
    if (address < byAddress.length) {
      byAddress[(int) address] += bulk;
    } else {
      hashed.addTo(address, bulk); // Once there is an array, only a pending vertex.
    }
  }

  private void useArray() {
    byAddress = new long[addressCount];
    LongLongScatterMap early = (LongLongScatterMap) hashed.clone();
    hashed.release();
    early.forEach((LongLongProcedure) this::add);
  }

  @Override
  public void absorb(Gather other) {
    rows += other.rows;
    if (byAddress.length < other.byAddress.length) {
      useArray();
    }
    for (int address = 0; address < other.byAddress.length; address++) {
      byAddress[address] += other.byAddress[address];
    }
    other.hashed.forEach((LongLongProcedure) this::add);
  }

  @Override
  public boolean isLarge() {
    return Math.min(rows, addressCount) >= LARGE;
  }

  @Override
  public Operator open(Worker worker, int part, int parts) {
    long[] others = part == 0 ? hashed.keys().toArray() : new long[0];
    Arrays.sort(others);
    return new Operator() {
      private final Batch out = new Batch(false);
      private int address = part * STRIPE;
      private int other;

      @Override
      public @Nullable Batch next() {
        worker.poll();
        out.clear(address > part * STRIPE || other > 0);
        while (address < byAddress.length && out.room() > 0) {
          long bulk = byAddress[address];
          out.addresses[out.size] = address;
          out.bulks[out.size] = distinct ? 1 : bulk;
          out.size += bulk == 0 ? 0 : 1;
          address += (address + 1) % STRIPE == 0 ? (parts - 1) * STRIPE + 1 : 1;
        }
        for (; other < others.length && out.room() > 0; other++) {
          out.add(others[other], distinct ? 1 : hashed.get(others[other]));
        }
        return out.size == 0 ? null : out;
      }
    };
  }
}
