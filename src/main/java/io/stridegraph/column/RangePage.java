package io.stridegraph.column;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.Counter;

/** Layout of the page that says where a range's columns lie, and for which vertices they hold. */
public final class RangePage {
  private static final int RANGE_BITS = 11;
  public static final int VERTICES = 1 << RANGE_BITS;

  private static final int FIRST_PAGE = Page.BODY;
  private static final int PAGE_COUNT = FIRST_PAGE + Integer.BYTES;
  private static final int DIRECTORY = PAGE_COUNT + Integer.BYTES;
  private static final int DIRECTORY_ENTRIES = DIRECTORY + Integer.BYTES;

  /** How many vertices and edges the last build read. */
  private static final int COST = DIRECTORY_ENTRIES + Integer.BYTES;

  /** How many vertices had too many edges to be listed. */
  private static final int SKIPPED = COST + Integer.BYTES;

  /** One {@link VertexState} byte for each vertex. */
  private static final int STATES = SKIPPED + Integer.BYTES;

  /** Grows with each build. */
  private static final int BUILD = STATES + VERTICES;

  private RangePage() {}

  public static int range(long vertex) {
    return (int) (vertex >>> RANGE_BITS);
  }

  public static int slot(long vertex) {
    return (int) vertex & (VERTICES - 1);
  }

  static long vertex(int range, int slot) {
    return (long) range << RANGE_BITS | slot;
  }

  /** How many ranges hold vertices. */
  public static int count(PageReader pages) {
    long last = Counter.LAST_VERTEX.get(pages);
    return last == 0 ? 0 : range(last) + 1;
  }

  /** How many pages of the file of columns belong to some range. */
  public static long pagesInUse(PageReader pages) {
    long inUse = 0;
    for (int range = count(pages) - 1; range >= 0; range--) {
      inUse += pageCount(read(pages, range));
    }
    return inUse;
  }

  /** How many slots of a range lie at or below the last address. */
  static int slotsInUse(PageReader pages, int range) {
    return (int) Math.min(VERTICES, Counter.LAST_VERTEX.get(pages) + 1 - vertex(range, 0));
  }

  static byte[] read(PageReader pages, int range) {
    return pages.read(StoreFile.COLUMN_RANGES, Page.FIRST + range);
  }

  static byte[] write(PageWriter pages, int range) {
    return pages.write(StoreFile.COLUMN_RANGES, Page.FIRST + range);
  }

  static int firstPage(byte[] page) {
    return Bytes.getInt(page, FIRST_PAGE);
  }

  static int pageCount(byte[] page) {
    return Bytes.getInt(page, PAGE_COUNT);
  }

  static int directory(byte[] page) {
    return Bytes.getInt(page, DIRECTORY);
  }

  static int directoryEntries(byte[] page) {
    return Bytes.getInt(page, DIRECTORY_ENTRIES);
  }

  static int build(byte[] page) {
    return Bytes.getInt(page, BUILD);
  }

  static int cost(byte[] page) {
    return Bytes.getInt(page, COST);
  }

  static int state(byte[] page, int slot) {
    return page[STATES + slot];
  }

  static void clearState(byte[] page, int slot, int bits) {
    page[STATES + slot] &= (byte) ~bits;
  }

  /** How many vertices a build would bring up to date. */
  static int outdated(byte[] page, int slots) {
    int outdated = -Bytes.getInt(page, SKIPPED);
    for (int slot = 0; slot < slots; slot++) {
      outdated += state(page, slot) == VertexState.ALL ? 0 : 1;
    }
    return outdated;
  }

  static void install(byte[] page, int firstPage, BuiltRange built) {
    Bytes.putInt(page, FIRST_PAGE, firstPage);
    Bytes.putInt(page, PAGE_COUNT, built.extent().pageCount());
    Bytes.putInt(page, DIRECTORY, built.directory());
    Bytes.putInt(page, DIRECTORY_ENTRIES, built.extent().entryCount());
    Bytes.putInt(page, COST, built.cost());
    Bytes.putInt(page, BUILD, build(page) + 1);
    Bytes.putInt(page, SKIPPED, built.skipped());
    System.arraycopy(built.states(), 0, page, STATES, VERTICES);
  }
}
