package io.stridegraph.record;

import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.value.ByteReader;
import java.util.Arrays;

/** Bytes of any length, laid across a chain of records. */
public record ByteChain(RecordPool pool) {
  /** Holds elements' lists of properties. */
  public static final ByteChain PROPERTIES =
      of(
          StoreFile.PROPERTIES,
          64,
          Counter.LAST_PROPERTY,
          Counter.FIRST_FREE_PROPERTY,
          Counter.FREE_PROPERTIES);

  /** Holds large values, long ids and long names, so that reading the others skips them. */
  public static final ByteChain DYNAMIC =
      of(
          StoreFile.DYNAMIC,
          136,
          Counter.LAST_DYNAMIC,
          Counter.FIRST_FREE_DYNAMIC,
          Counter.FREE_DYNAMIC);

  private static final int PAYLOAD = RecordPool.HEADER_BYTES;

  private static ByteChain of(
      StoreFile file, int recordBytes, Counter last, Counter firstFree, Counter freeCount) {
    return new ByteChain(
        new RecordPool(RecordFile.of(file, recordBytes), last, firstFree, freeCount));
  }

  /** The most bytes that one record holds. */
  public int payloadBytes() {
    return pool.records().recordBytes() - PAYLOAD;
  }

  /** Reads a chain. One of a single record is read in place. */
  public ByteReader read(PageReader pages, long first) {
    RecordFile records = pool.records();
    byte[] page = records.read(pages, first);
    int at = records.offset(first);
    if (RecordPool.next(page, at) == Address.NONE) {
      return new ByteReader(page, at + PAYLOAD, at + PAYLOAD + RecordPool.used(page, at));
    }
    return join(pages, first, page, at);
  }

  private ByteReader join(PageReader pages, long first, byte[] firstPage, int firstAt) {
    RecordFile records = pool.records();
    int recordBytes = records.recordBytes();
    byte[] all = new byte[4 * recordBytes];
    int size = 0;
    byte[] page = firstPage;
    int at = firstAt;
    for (long address = first; ; ) {
      int used = RecordPool.used(page, at);
      if (size + used > all.length) {
        all = Arrays.copyOf(all, 2 * all.length);
      }
      System.arraycopy(page, at + PAYLOAD, all, size, used);
      size += used;
      long next = RecordPool.next(page, at);
      if (next == Address.NONE) {
        return new ByteReader(all, 0, size);
      }
      // A chain that was written in one go mostly runs on in the same page.
      boolean adjacent = next == address + 1 && at + 2 * recordBytes <= Page.SIZE;
      page = adjacent ? page : records.read(pages, next);
      at = adjacent ? at + recordBytes : records.offset(next);
      address = next;
    }
  }

  /** Writes at least one byte over a chain, or to a new one for NONE, and returns its start. */
  public long write(PageWriter pages, long existing, byte[] bytes) {
    RecordFile records = pool.records();
    int capacity = payloadBytes();
    long first =
        existing == Address.NONE ? pool.allocate(pages, recordsFor(bytes.length)) : existing;
    long address = first;
    for (int from = 0; from < bytes.length; from += capacity) {
      int length = Math.min(capacity, bytes.length - from);
      byte[] page = records.write(pages, address);
      int at = records.offset(address);
      RecordPool.setUsed(page, at, length);
      System.arraycopy(bytes, from, page, at + PAYLOAD, length);
      Arrays.fill(page, at + PAYLOAD + length, at + PAYLOAD + capacity, (byte) 0);
      address = RecordPool.next(page, at);
      if (from + length == bytes.length) {
        RecordPool.setNext(page, at, Address.NONE);
      } else if (address == Address.NONE) {
        address = pool.allocate(pages, recordsFor(bytes.length - from - length));
        RecordPool.setNext(page, at, address);
      }
    }
    free(pages, address);
    return first;
  }

  public void free(PageWriter pages, long first) {
    pool.freeChain(pages, first);
  }

  private int recordsFor(int bytes) {
    return (bytes + payloadBytes() - 1) / payloadBytes();
  }
}
