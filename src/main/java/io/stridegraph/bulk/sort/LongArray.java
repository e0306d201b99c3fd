package io.stridegraph.bulk.sort;

import io.stridegraph.disk.DiskFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * An array of longs with no fixed length, zero until set. It lives in memory while its {@link
 * Scratch} has any, and from then on swaps pages with a file.
 */
public final class LongArray {
  private static final int PAGE_SHIFT = 10;
  private static final int PAGE_LONGS = 1 << PAGE_SHIFT;
  private static final int PAGE_BYTES = PAGE_LONGS * Long.BYTES;

  /** What an array gets however little is left, so that a scan does not thrash. */
  private static final int LEAST_PAGES = 8;

  private final Scratch scratch;
  private final boolean grows;
  private final BitSet resident = new BitSet();
  private final BitSet onDisk = new BitSet();
  private final ByteBuffer transfer = ByteBuffer.allocate(PAGE_BYTES);
  private long[][] pages = new long[0][];
  private boolean[] dirty = new boolean[0];
  private int pageCount;
  private int hand;
  private @Nullable DiskFile file;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private long readAheadSum;

  LongArray(Scratch scratch, boolean grows) {
    this.grows = grows;
    this.scratch = scratch;
  }

  public long get(long index) {
    return page((int) (index >>> PAGE_SHIFT))[(int) index & (PAGE_LONGS - 1)];
  }

  /** Reads those of the entries that are in memory. In a loop this tight, cache misses overlap. */
  public void readAhead(long[] indexes) {
    long sum = 0;
    for (long index : indexes) {
      int number = (int) (index >>> PAGE_SHIFT);
      long[] page = number < pages.length ? pages[number] : null;
      sum += page == null ? 0 : page[(int) index & (PAGE_LONGS - 1)];
    }
    readAheadSum = sum;
  }

  public void set(long index, long value) {
    getAndSet(index, value);
  }

  public long getAndSet(long index, long value) {
    int number = (int) (index >>> PAGE_SHIFT);
    long[] page = page(number);
    int slot = (int) index & (PAGE_LONGS - 1);
    long old = page[slot];
    page[slot] = value;
    dirty[number] = true;
    return old;
  }

  /** Gives back the memory and the file. All is zero again. */
  public void clear() {
    scratch.release((long) Math.max(0, pageCount - LEAST_PAGES) * PAGE_BYTES);
    pageCount = 0;
    pages = new long[0][];
    dirty = new boolean[0];
    resident.clear();
    onDisk.clear();
    if (file != null) {
      scratch.discard(file);
      file = null;
    }
  }

  private long[] page(int number) {
    long[] page = number < pages.length ? pages[number] : null;
    return page != null ? page : load(number);
  }

  private long[] load(int number) {
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, Math.max(number + 1, pages.length * 2));
      dirty = Arrays.copyOf(dirty, pages.length);
    }
    try {
      long[] page;
      if (pageCount < LEAST_PAGES || (grows && scratch.reserve(PAGE_BYTES))) {
        page = new long[PAGE_LONGS];
        pageCount++;
      } else {
        page = evict();
      }
      if (onDisk.get(number)) {
        file().read((long) number * PAGE_BYTES, transfer.array(), 0, PAGE_BYTES);
        transfer.asLongBuffer().get(page);
      } else {
        Arrays.fill(page, 0);
      }
      resident.set(number);
      pages[number] = page;
      return page;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Access is either a scan or random, and neither gains from knowing which page is recent. */
  private long[] evict() throws IOException {
    hand = resident.nextSetBit(hand + 1);
    hand = hand < 0 ? resident.nextSetBit(0) : hand;
    long[] page = pages[hand];
    if (dirty[hand]) {
      transfer.asLongBuffer().put(page);
      file().write((long) hand * PAGE_BYTES, transfer.array(), 0, PAGE_BYTES);
      onDisk.set(hand);
      dirty[hand] = false;
    }
    pages[hand] = null;
    resident.clear(hand);
    return page;
  }

  private DiskFile file() throws IOException {
    if (file == null) {
      file = scratch.openFile();
    }
    return file;
  }
}
