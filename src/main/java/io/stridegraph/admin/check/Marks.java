package io.stridegraph.admin.check;

import io.stridegraph.bulk.sort.LongArray;

/** One bit for each record or page. Past its share of the heap it lives in a temporary file. */
public final class Marks {
  private static final int WORD_SHIFT = 6;

  private final LongArray words;

  Marks(LongArray words) {
    this.words = words;
  }

  /** Sets a mark, and tells whether it is new. */
  boolean add(long address) {
    long word = words.get(address >>> WORD_SHIFT);
    words.set(address >>> WORD_SHIFT, word | 1L << address);
    return (word & 1L << address) == 0;
  }

  public boolean contains(long address) {
    return (words.get(address >>> WORD_SHIFT) & 1L << address) != 0;
  }

  void release() {
    words.clear();
  }
}
