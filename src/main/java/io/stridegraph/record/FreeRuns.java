package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.util.Arrays;

/**
 * Keeps the free list of a pool sorted into runs of 1, 2, 4 and up to 64 neighbouring records, so
 * that a long chain lies on few pages however often records change hands.
 *
 * <p>It is one list, with a section for each length, shortest first. The metadata page names the
 * last record of each section but the final one. Those are only hints: every free record is
 * somewhere in the list, so it is safe to link or unlink behind any of them.
 */
final class FreeRuns {
  private static final int LONGEST = 6;

  /** Where the hints lie in the metadata page, by the number of the pool's file. */
  private static final int HINTS = 576;

  /** A file grows rather than scatter a chain only while less than this part of it is free. */
  private static final int MAX_FREE_SHARE = 8;

  private final RecordPool pool;
  private final RecordFile records;
  private final PageWriter pages;

  FreeRuns(RecordPool pool, PageWriter pages) {
    this.pool = pool;
    this.records = pool.records();
    this.pages = pages;
  }

  /** Takes records, which still read as free until the caller has written them. */
  long[] take(int count) {
    long[] taken = new long[count];
    for (int at = 0; at < count; ) {
      int section = sectionFor(count - at);
      int end = at + (1 << section);
      int from = pool.firstFree().get(pages) == Address.NONE ? -1 : nearestFilled(section);
      if (from < 0) {
        long last = pool.last().add(pages, end - at);
        for (; at < end; at++) {
          taken[at] = last - (end - at - 1);
        }
        continue;
      }
      long[] run = unlink(from);
      int used = Math.min(run.length, count - at);
      System.arraycopy(run, 0, taken, at, used);
      at += used;
      give(run, used, run.length);
    }
    return taken;
  }

  private static int sectionFor(int count) {
    return Math.min(LONGEST, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(count));
  }

  /** The section to take a run from, or -1 if the file is to grow. */
  private int nearestFilled(int wanted) {
    for (int section = wanted; section < LONGEST; section++) {
      if (lastOf(section) != Address.NONE) {
        return section;
      }
    }
    if (after(before(LONGEST)) != Address.NONE) {
      return LONGEST;
    }
    if (pool.freeCount().get(pages) * MAX_FREE_SHARE > pool.last().get(pages)) {
      for (int section = wanted - 1; section >= 0; section--) {
        if (lastOf(section) != Address.NONE) {
          return section;
        }
      }
    }
    return -1;
  }

  /** Takes the first run out of a section. */
  private long[] unlink(int section) {
    long before = before(section);
    long[] run = new long[1 << section];
    int length = 0;
    long next = after(before);
    boolean emptied = false;
    while (length < run.length && next != Address.NONE && !emptied) {
      run[length++] = next;
      emptied = section < LONGEST && next == hint(section);
      next = after(next);
    }
    link(before, next);
    pool.freeCount().add(pages, -length);
    // A hint may be out of place, and must never name a record that has left the list.
    for (int other = 0; other < LONGEST; other++) {
      long hint = hint(other);
      boolean gone = other == section && length == 0;
      for (int i = 0; i < length; i++) {
        gone |= run[i] == hint;
      }
      if (gone) {
        setHint(other, Address.NONE);
      }
    }
    return length == run.length ? run : Arrays.copyOf(run, length);
  }

  /** Clears some records and puts them in the list. */
  void give(long[] addresses, int from, int to) {
    for (int at = from; at < to; ) {
      int neighbours = 1;
      while (neighbours < 1 << LONGEST
          && at + neighbours < to
          && addresses[at + neighbours] == addresses[at] + neighbours) {
        neighbours++;
      }
      int section = sectionFor(neighbours);
      giveRun(addresses[at], section);
      at += 1 << section;
    }
  }

  private void giveRun(long first, int section) {
    long last = first + (1 << section) - 1;
    long before = before(section);
    long next = after(before);
    if (section < LONGEST && lastOf(section) == Address.NONE) {
      setHint(section, last);
    }
    for (long address = first; address <= last; address++) {
      byte[] page = records.write(pages, address);
      int at = records.offset(address);
      Arrays.fill(page, at, at + records.recordBytes(), (byte) 0);
      RecordPool.setNext(page, at, address == last ? next : address + 1);
    }
    link(before, first);
    pool.freeCount().add(pages, 1 << section);
  }

  /** Empties the list, for a caller that will give every free record again. */
  void forget() {
    pool.firstFree().set(pages, Address.NONE);
    pool.freeCount().set(pages, 0);
    for (int section = 0; section < LONGEST; section++) {
      setHint(section, Address.NONE);
    }
  }

  /** The record that a section follows, or NONE if it starts the list. */
  private long before(int section) {
    long before = Address.NONE;
    for (int earlier = section - 1; earlier >= 0 && before == Address.NONE; earlier--) {
      before = lastOf(earlier);
    }
    return before;
  }

  /** The first release keeps no hints, and may have used the record that one names. */
  private long lastOf(int section) {
    long hint = hint(section);
    boolean isFree =
        hint != Address.NONE
            && hint <= pool.last().get(pages)
            && RecordPool.used(records.read(pages, hint), records.offset(hint)) == 0;
    if (!isFree && hint != Address.NONE) {
      setHint(section, Address.NONE);
    }
    return isFree ? hint : Address.NONE;
  }

  private long after(long record) {
    return record == Address.NONE
        ? pool.firstFree().get(pages)
        : RecordPool.next(records.read(pages, record), records.offset(record));
  }

  private void link(long record, long next) {
    if (record == Address.NONE) {
      pool.firstFree().set(pages, next);
    } else {
      RecordPool.setNext(records.write(pages, record), records.offset(record), next);
    }
  }

  private long hint(int section) {
    return Bytes.get40(pages.peek(StoreFile.METADATA, Page.FIRST), hintOffset(section));
  }

  private void setHint(int section, long record) {
    Bytes.put40(pages.write(StoreFile.METADATA, Page.FIRST), hintOffset(section), record);
  }

  private int hintOffset(int section) {
    return HINTS
        + ((records.file().ordinal() - StoreFile.GROUPS.ordinal()) * LONGEST + section)
            * Address.BYTES;
  }
}
