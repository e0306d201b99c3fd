package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageWriter;
import java.util.Arrays;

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

  /** Returns a record that is marked as in use and is otherwise zero. */
  public long allocate(PageWriter pages) {
    long address = firstFree.get(pages);
    if (address == Address.NONE) {
      address = last.add(pages, 1);
    } else {
      firstFree.set(pages, next(records.read(pages, address), records.offset(address)));
      freeCount.add(pages, -1);
    }
    byte[] page = records.write(pages, address);
    setUsed(page, records.offset(address), 1);
    setNext(page, records.offset(address), Address.NONE);
    return address;
  }

  /** Frees a record, and returns the one that followed it. */
  public long free(PageWriter pages, long address) {
    byte[] page = records.write(pages, address);
    int at = records.offset(address);
    long next = next(page, at);
    Arrays.fill(page, at, at + records.recordBytes(), (byte) 0);
    setNext(page, at, firstFree.get(pages));
    firstFree.set(pages, address);
    freeCount.add(pages, 1);
    return next;
  }
}
