package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;

/**
 * The free vertex or edge slots below the last address, as a bitmap. Transactions choose their
 * slots before they commit, and commit in any order, so a slot must be takeable from anywhere.
 */
public record FreeSlots(RecordFile words, Counter count, Counter last) {
  private static final int WORD_SHIFT = 6;

  private static final FreeSlots VERTICES =
      new FreeSlots(
          RecordFile.of(StoreFile.FREE_VERTICES, Long.BYTES),
          Counter.FREE_VERTICES,
          Counter.LAST_VERTEX);
  private static final FreeSlots EDGES =
      new FreeSlots(
          RecordFile.of(StoreFile.FREE_EDGES, Long.BYTES), Counter.FREE_EDGES, Counter.LAST_EDGE);

  public static FreeSlots of(ElementKind kind) {
    return kind == ElementKind.VERTEX ? VERTICES : EDGES;
  }

  public boolean isFree(PageReader pages, long address) {
    long word = address >>> WORD_SHIFT;
    return (Bytes.getLong(words.read(pages, word), words.offset(word)) & (1L << address)) != 0;
  }

  /** The first free slot from an address on and before an end, a multiple of 64, or NONE. */
  public long next(PageReader pages, long from, long end) {
    long endWord = count.get(pages) == 0 ? 0 : Math.min(end - 1, last.get(pages)) / Long.SIZE + 1;
    long mask = -1L << from;
    long word = from >>> WORD_SHIFT;
    while (word < endWord) {
      byte[] page = words.read(pages, word);
      for (int at = words.offset(word);
          at < Page.SIZE && word < endWord;
          at += Long.BYTES, word++) {
        long bits = Bytes.getLong(page, at) & mask;
        if (bits != 0) {
          return word << WORD_SHIFT | Long.numberOfTrailingZeros(bits);
        }
        mask = -1L;
      }
    }
    return Address.NONE;
  }

  /** The last address, up to a limit, such that all slots after {@code from} up to it are free. */
  public long endOfGap(PageReader pages, long from, long limit) {
    long mask = -1L << (from + 1);
    for (long word = (from + 1) >>> WORD_SHIFT; word <= limit >>> WORD_SHIFT; ) {
      byte[] page = words.read(pages, word);
      for (int at = words.offset(word); at < Page.SIZE; at += Long.BYTES, word++) {
        long taken = ~Bytes.getLong(page, at) & mask;
        if (taken != 0) {
          return Math.min(limit, (word << WORD_SHIFT | Long.numberOfTrailingZeros(taken)) - 1);
        }
        mask = -1L;
      }
    }
    return limit;
  }

  /** Takes a free slot, or one past the last address, which frees those in between. */
  void take(PageWriter pages, long address) {
    long lastAddress = last.get(pages);
    if (address <= lastAddress) {
      set(pages, address, false);
      return;
    }
    for (long skipped = lastAddress + 1; skipped < address; skipped++) {
      set(pages, skipped, true);
    }
    last.set(pages, address);
  }

  /** Marks a slot that is in the other state. */
  public void set(PageWriter pages, long address, boolean free) {
    long word = address >>> WORD_SHIFT;
    byte[] page = words.write(pages, word);
    long bits = Bytes.getLong(page, words.offset(word));
    Bytes.putLong(
        page, words.offset(word), free ? bits | (1L << address) : bits & ~(1L << address));
    count.add(pages, free ? 1 : -1);
  }
}
