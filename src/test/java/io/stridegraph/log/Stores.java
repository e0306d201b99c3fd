package io.stridegraph.log;

import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/** Stores of bare pages, each filled with one number, for tests below the records. */
public final class Stores {
  public static final StoreFile FILE = StoreFile.VERTICES;

  private Stores() {}

  public static PagedStore open(SimulatedDisk disk) {
    return open(disk, 1000, 1000, Runnable::run);
  }

  public static PagedStore open(SimulatedDisk disk, int cached, int old, Executor background) {
    var limits = new PageCache.Limits((long) cached * Page.SIZE, (long) old * Page.SIZE);
    return PagedStore.open(
        StoreDirectory.lock(disk, Graphs.DIRECTORY, StoreDirectory.Access.CREATE),
        new PagedStore.Options(limits, 1 << 20, background));
  }

  /** Commits a value to each of the first pages. */
  public static void fill(PagedStore store, int pageCount, int value) {
    store.commit(pages -> fill(pages, pageCount, value));
  }

  public static void fill(PageWriter pages, int pageCount, int value) {
    for (int page = Page.FIRST; page <= pageCount; page++) {
      byte[] bytes = pages.write(FILE, page);
      Arrays.fill(bytes, Page.BODY, Page.SIZE, (byte) value);
      Bytes.putInt(bytes, Page.BODY, value);
    }
  }

  /** The distinct values of the first pages. */
  public static int[] values(PageReader pages, int pageCount) {
    return IntStream.rangeClosed(Page.FIRST, pageCount)
        .map(page -> Bytes.getInt(pages.read(FILE, page), Page.BODY))
        .distinct()
        .toArray();
  }

  public static int[] values(PagedStore store, int pageCount) {
    try (var snapshot = store.snapshot()) {
      return values(snapshot, pageCount);
    }
  }
}
