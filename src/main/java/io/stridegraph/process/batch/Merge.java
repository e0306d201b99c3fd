package io.stridegraph.process.batch;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntScatterMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the bulks of equal vertices within a window of rows, in the order of first sight. The
 * first window is small and each is larger, so the first result comes early, and yet many hops cost
 * their sum and not their product.
 */
record Merge() implements Stage {
  private static final int FIRST_WINDOW_ROWS = 32;
  private static final int MAX_DISTINCT = 1 << 16;

  @Override
  public Operator open(Worker worker, Operator input) {
    return new Windows(input);
  }

  @Override
  public String toString() {
    return "merge";
  }

  private static final class Windows implements Operator {
    private final Operator input;
    private final LongIntScatterMap places = new LongIntScatterMap(FIRST_WINDOW_ROWS);
    private final LongArrayList addresses = new LongArrayList(FIRST_WINDOW_ROWS);
    private final LongArrayList bulks = new LongArrayList(FIRST_WINDOW_ROWS);
    private final Batch out = new Batch(false);
    private long windowRows = FIRST_WINDOW_ROWS;
    private int emitted;

    Windows(Operator input) {
      this.input = input;
    }

    @Override
    public @Nullable Batch next() {
      out.clear(emitted < addresses.size());
      if (emitted == addresses.size()) {
        fillWindow();
      }
      for (; emitted < addresses.size() && out.room() > 0; emitted++) {
        out.add(addresses.get(emitted), bulks.get(emitted));
      }
      return out.size == 0 ? null : out;
    }

    private void fillWindow() {
      places.clear();
      addresses.clear();
      bulks.clear();
      emitted = 0;
      Batch batch;
      for (long rows = 0;
          rows < windowRows && places.size() < MAX_DISTINCT && (batch = input.next()) != null;
          rows += batch.size) {
        for (int row = 0; row < batch.size; row++) {
          add(batch.addresses[row], batch.bulks[row]);
        }
      }
      windowRows = Math.min(Integer.MAX_VALUE, 4 * windowRows);
    }

    private void add(long address, long bulk) {
      int index = places.indexOf(address);
      if (places.indexExists(index)) {
        bulks.buffer[places.indexGet(index)] += bulk;
      } else {
        places.indexInsert(index, address, addresses.size());
        addresses.add(address);
        bulks.add(bulk);
      }
    }
  }
}
