package io.stridegraph.record;

import io.stridegraph.page.PageReader;

/**
 * Brings several records into the processor's cache at once. Reaching one takes a few misses, each
 * of which waits for the last; in loops this tight, those of different records overlap. Used by one
 * thread.
 */
public final class ReadAhead {
  /** About as many misses as a core can wait for at once. */
  public static final int RECORDS = 16;

  private final PageReader pages;
  private final byte[][] found = new byte[RECORDS][];
  private final long[] chains = new long[RECORDS];

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private int touched;

  public ReadAhead(PageReader pages) {
    this.pages = pages;
  }

  /** Touches up to {@link #RECORDS} elements, and the first property record of each. */
  public void properties(ElementKind kind, long[] addresses, int from, int count) {
    touch(kind.records(), addresses, from, count);
    int chained = 0;
    for (int i = 0; i < count; i++) {
      chains[chained] =
          Cell.chain(found[i], kind.offset(addresses[from + i]) + ElementRecord.PROPERTIES);
      chained += chains[chained] == Address.NONE ? 0 : 1;
    }
    touch(ByteChain.PROPERTIES.pool().records(), chains, 0, chained);
  }

  /** Touches up to {@link #RECORDS} edges. */
  public void edges(long[] addresses, int count) {
    touch(ElementKind.EDGE.records(), addresses, 0, count);
  }

  void touch(RecordFile file, long[] addresses, int from, int count) {
    for (int i = 0; i < count; i++) {
      found[i] = file.read(pages, addresses[from + i]);
    }
    int sum = 0;
    for (int i = 0; i < count; i++) {
      int at = file.offset(addresses[from + i]);
      sum += found[i][at] + found[i][at + file.recordBytes() - 1];
    }
    touched = sum;
  }
}
