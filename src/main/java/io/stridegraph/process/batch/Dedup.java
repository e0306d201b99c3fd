package io.stridegraph.process.batch;

import com.carrotsearch.hppc.LongScatterSet;
import io.stridegraph.record.ElementKind;
import java.util.Arrays;

/** Keeps the first row of each element, with a bulk of one. */
record Dedup(ElementKind kind) implements Stage {
  @Override
  public Operator open(Worker worker, Operator input) {
    return new Narrowing(input, new Seen(kind.lastAddress().get(worker.view().pages()))::keepNew);
  }

  @Override
  public boolean splits() {
    return false;
  }

  @Override
  public String toString() {
    return "dedup";
  }

  /** A hash set while it is small, and then a bitmap over all addresses. */
  private static final class Seen {
    /** Clearing a bitmap for this many addresses costs about as much as hashing one. */
    private static final int ADDRESSES_PER_HASHED = 2048;

    private static final int WORD_SHIFT = 6;

    private final long lastAddress;
    private final LongScatterSet hashed = new LongScatterSet(16);
    private long[] words = {};

    Seen(long lastAddress) {
      this.lastAddress = lastAddress;
    }

    void keepNew(Batch batch) {
      if (words.length == 0 && hashed.size() + batch.size > lastAddress / ADDRESSES_PER_HASHED) {
        words = new long[(int) (lastAddress >>> WORD_SHIFT) + 1];
        for (long address : hashed.toArray()) {
          mark(address);
        }
        hashed.release();
      }
      int kept = 0;
      for (int row = 0; row < batch.size; row++) {
        long address = batch.addresses[row];
        int isNew = words.length > 0 ? mark(address) : hashed.add(address) ? 1 : 0;
        batch.copy(batch, row, kept);
        kept += isNew;
      }
      batch.size = kept;
      Arrays.fill(batch.bulks, 0, kept, 1);
    }

    /** Returns 1 if the address is new, and else 0. */
    private int mark(long address) {
      int index = (int) (address >>> WORD_SHIFT);
      if (index >= words.length) {
        words = Arrays.copyOf(words, index + 1 + index / 8); // A pending element.
      }
      long word = words[index];
      words[index] = word | (1L << address);
      return (int) (~word >>> address) & 1;
    }
  }
}
