package io.stridegraph.record;

import com.carrotsearch.hppc.LongLongScatterMap;
import java.util.Arrays;

/** A set of addresses that takes about a bit for each where they lie close together. */
public final class AddressSet {
  private static final int WORD_SHIFT = 6;

  private final LongLongScatterMap words = new LongLongScatterMap();
  private int size;

  /** Returns whether the address is new. */
  public boolean add(long address) {
    long word = words.get(address >>> WORD_SHIFT);
    if ((word & (1L << address)) != 0) {
      return false;
    }
    words.put(address >>> WORD_SHIFT, word | (1L << address));
    size++;
    return true;
  }

  public boolean contains(long address) {
    return size > 0 && (words.get(address >>> WORD_SHIFT) & (1L << address)) != 0;
  }

  /** The last address such that all after {@code from} up to it are in the set. */
  public long endOfRun(long from) {
    long next = from + 1;
    for (; size > 0; next = (next | (Long.SIZE - 1)) + 1) {
      long absent = ~words.get(next >>> WORD_SHIFT) >>> next;
      if (absent != 0) {
        return next + Long.numberOfTrailingZeros(absent) - 1;
      }
    }
    return from;
  }

  public int size() {
    return size;
  }

  public long heapBytes() {
    return (long) words.keys.length * 2 * Long.BYTES;
  }

  /** The addresses in rising order. */
  public long[] toArray() {
    long[] indexes = words.keys().toArray();
    Arrays.sort(indexes);
    long[] addresses = new long[size];
    int count = 0;
    for (long index : indexes) {
      for (long bits = words.get(index); bits != 0; bits &= bits - 1) {
        addresses[count++] = index << WORD_SHIFT | Long.numberOfTrailingZeros(bits);
      }
    }
    return addresses;
  }
}
