package io.stridegraph.btree;

import static io.stridegraph.page.StoreFile.INDEXES;

import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import java.util.function.IntConsumer;

/**
 * Hands out the pages of the index file. Free pages are listed in a chain of trunk pages, which are
 * themselves free, so freeing a large tree writes one page in a thousand.
 */
public final class TreePages {
  public static final int FIXED_ROOTS = 8;

  private static final int HEADER_PAGE = Page.FIRST;

  /** The first page that can belong to a tree: the root of fixed slot 0. */
  public static final int FIRST_ROOT = HEADER_PAGE + 1;

  static final int FIRST_ALLOCATED = FIRST_ROOT + FIXED_ROOTS;

  private static final int HEADER_ALLOCATED = Page.BODY;
  private static final int HEADER_FIRST_TRUNK = HEADER_ALLOCATED + Integer.BYTES;

  private static final int TRUNK_NEXT = Page.BODY;
  private static final int TRUNK_COUNT = TRUNK_NEXT + Integer.BYTES;
  private static final int TRUNK_PAGES = TRUNK_COUNT + Integer.BYTES;
  private static final int TRUNK_CAPACITY = (Page.SIZE - TRUNK_PAGES) / Integer.BYTES;

  private static final int NONE = 0;

  private TreePages() {}

  /** Returns the first page never handed out. Each before it is in one tree, or free. */
  public static int end(PageReader pages) {
    return FIRST_ALLOCATED + Bytes.getInt(pages.read(INDEXES, HEADER_PAGE), HEADER_ALLOCATED);
  }

  /** Lists the free pages. */
  public static void forEachFree(PageReader pages, IntConsumer action) {
    int end = end(pages);
    int trunks = 0;
    int page = Bytes.getInt(pages.read(INDEXES, HEADER_PAGE), HEADER_FIRST_TRUNK);
    while (page != NONE) {
      if (page < FIRST_ALLOCATED || page >= end || ++trunks > end) {
        throw brokenFreeList(page);
      }
      byte[] trunk = pages.read(INDEXES, page);
      int count = Bytes.getInt(trunk, TRUNK_COUNT);
      if (count < 0 || count > TRUNK_CAPACITY) {
        throw brokenFreeList(page);
      }
      action.accept(page);
      for (int i = 0; i < count; i++) {
        action.accept(Bytes.getInt(trunk, TRUNK_PAGES + i * Integer.BYTES));
      }
      page = Bytes.getInt(trunk, TRUNK_NEXT);
    }
  }

  /** Returns a page that may hold anything. */
  static int allocate(PageWriter pages) {
    int trunkPage = Bytes.getInt(pages.read(INDEXES, HEADER_PAGE), HEADER_FIRST_TRUNK);
    if (trunkPage == NONE) {
      int page = end(pages);
      Bytes.putInt(pages.write(INDEXES, HEADER_PAGE), HEADER_ALLOCATED, page + 1 - FIRST_ALLOCATED);
      return page;
    }
    byte[] trunk = pages.write(INDEXES, trunkPage);
    int count = Bytes.getInt(trunk, TRUNK_COUNT);
    if (count == 0) {
      setFirstTrunk(pages, Bytes.getInt(trunk, TRUNK_NEXT));
      return trunkPage;
    }
    Bytes.putInt(trunk, TRUNK_COUNT, count - 1);
    return Bytes.getInt(trunk, TRUNK_PAGES + (count - 1) * Integer.BYTES);
  }

  static void free(PageWriter pages, int page) {
    int trunkPage = Bytes.getInt(pages.read(INDEXES, HEADER_PAGE), HEADER_FIRST_TRUNK);
    int count =
        trunkPage == NONE
            ? TRUNK_CAPACITY
            : Bytes.getInt(pages.read(INDEXES, trunkPage), TRUNK_COUNT);
    if (count < TRUNK_CAPACITY) {
      byte[] trunk = pages.write(INDEXES, trunkPage);
      Bytes.putInt(trunk, TRUNK_PAGES + count * Integer.BYTES, page);
      Bytes.putInt(trunk, TRUNK_COUNT, count + 1);
    } else {
      byte[] trunk = pages.write(INDEXES, page);
      Bytes.putInt(trunk, TRUNK_NEXT, trunkPage);
      Bytes.putInt(trunk, TRUNK_COUNT, 0);
      setFirstTrunk(pages, page);
    }
  }

  private static void setFirstTrunk(PageWriter pages, int page) {
    Bytes.putInt(pages.write(INDEXES, HEADER_PAGE), HEADER_FIRST_TRUNK, page);
  }

  private static CorruptStoreException brokenFreeList(int page) {
    return new CorruptStoreException(INDEXES.fileName(), "the free list breaks at page " + page);
  }
}
