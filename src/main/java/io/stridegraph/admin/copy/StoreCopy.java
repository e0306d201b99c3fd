package io.stridegraph.admin.copy;

import io.stridegraph.admin.Progress;
import io.stridegraph.disk.Disk;
import io.stridegraph.log.NewStoreWriter;
import io.stridegraph.log.PagedStore;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.Snapshot;
import io.stridegraph.page.StoreFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes one committed state as a database of its own, closed cleanly and with a new store id. The
 * control file comes last, so an unfinished copy is never taken for a database.
 */
public final class StoreCopy {
  private static final long BUFFER_BYTES = 4 << 20;
  private static final int PAGES_PER_UPDATE = 256;

  private StoreCopy() {}

  /** Copies the newest committed state into an empty directory, while commits go on. */
  public static void write(PagedStore store, Disk disk, Path directory, Progress progress)
      throws IOException {
    try (Snapshot snapshot = store.protectedSnapshot()) {
      write(PageSource.of(store, snapshot), disk, directory, progress);
    }
  }

  /** Copies a state into an empty directory. */
  public static void write(PageSource source, Disk disk, Path directory, Progress progress)
      throws IOException {
    try (NewStoreWriter target = new NewStoreWriter(disk, directory, BUFFER_BYTES)) {
      copyFiles(source, List.of(StoreFile.values()), target, progress);
      target.finish();
    }
  }

  /** Copies some files, asking for each page once, in the order of files and pages. */
  public static void copyFiles(
      PageSource source, List<StoreFile> files, PageWriter target, Progress progress) {
    long total = files.stream().mapToLong(file -> Math.max(0, source.pageCount(file) - 1)).sum();
    long done = 0;
    for (StoreFile file : files) {
      for (int page = Page.FIRST; page < source.pageCount(file); page++) {
        byte[] bytes = source.pages().read(file, page);
        System.arraycopy(bytes, Page.BODY, target.write(file, page), Page.BODY, Page.BODY_SIZE);
        if (++done % PAGES_PER_UPDATE == 0 || done == total) {
          progress.update("Copying pages", done, total);
        }
      }
    }
  }
}
