package io.stridegraph.record;

import com.carrotsearch.hppc.LongArrayList;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import java.util.function.LongPredicate;

/**
 * A store of singly linked records: groups, properties or dynamic records. Each starts with a byte
 * that is zero while it is free, and the address of the next one, in its chain or in the free list.
 */
public record RecordPool(RecordFile records, Counter last, Counter firstFree, Counter freeCount) {
  /** Not zero in a record that is in use. A chain of bytes keeps its length here. */
  private static final int USED = 0;

  private static final int NEXT = USED + Byte.BYTES;
  static final int HEADER_BYTES = NEXT + Address.BYTES;

  public static int used(byte[] page, int at) {
    return Bytes.get8(page, at + USED);
  }

  static void setUsed(byte[] page, int at, int used) {
    page[at + USED] = (byte) used;
  }

  public static long next(byte[] page, int at) {
    return Bytes.get40(page, at + NEXT);
  }

  public static void setNext(byte[] page, int at, long next) {
    Bytes.put40(page, at + NEXT, next);
  }

  /**
   * Returns the first of a new chain of records, which are marked as in use and are otherwise zero.
   */
  public long allocate(PageWriter pages, int count) {
    long[] chain = new FreeRuns(this, pages).take(count);
    for (int i = 0; i < count; i++) {
      byte[] page = records.write(pages, chain[i]);
      setUsed(page, records.offset(chain[i]), 1);
      setNext(page, records.offset(chain[i]), i + 1 < count ? chain[i + 1] : Address.NONE);
    }
    return chain[0];
  }

  /** Frees a record, and returns the one that followed it. */
  public long free(PageWriter pages, long address) {
    long next = next(records.read(pages, address), records.offset(address));
    new FreeRuns(this, pages).give(new long[] {address}, 0, 1);
    return next;
  }

  /** Frees a chain, which may be empty. */
  void freeChain(PageWriter pages, long first) {
    if (first == Address.NONE) {
      return;
    }
    LongArrayList chain = new LongArrayList();
    for (long address = first;
        address != Address.NONE;
        address = next(records.read(pages, address), records.offset(address))) {
      chain.add(address);
    }
    new FreeRuns(this, pages).give(chain.buffer, 0, chain.size());
  }

  /** Makes the free list anew, of the records that pass a test. */
  public void rebuildFreeList(PageWriter pages, LongPredicate isFree) {
    FreeRuns runs = new FreeRuns(this, pages);
    runs.forget();
    long[] batch = new long[Page.SIZE];
    int size = 0;
    for (long address = 1, end = last.get(pages); address <= end; address++) {
      if (isFree.test(address)) {
        batch[size++] = address;
      }
      if (size == batch.length || address == end) {
        runs.give(batch, 0, size);
        size = 0;
      }
    }
  }
}
