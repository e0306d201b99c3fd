package io.stridegraph.admin.copy;

import io.stridegraph.admin.BackupReport;
import io.stridegraph.admin.Progress;
import io.stridegraph.disk.Disk;
import io.stridegraph.log.NewStoreWriter;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.record.ElementKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Writes one committed state as a database of its own: closed cleanly, with a new store id, and
 * outside any cluster. The control file comes last, so an unfinished copy never opens.
 */
public final class StoreCopy {
  private static final long BUFFER_BYTES = 4 << 20;
  private static final int PAGES_PER_UPDATE = 256;

  private StoreCopy() {}

  /** Copies a state into an empty directory. */
  public static BackupReport write(PageSource source, Disk disk, Path directory, Progress progress)
      throws IOException {
    try (NewStoreWriter target = new NewStoreWriter(disk, directory, BUFFER_BYTES)) {
      copyFiles(source, List.of(StoreFile.values()), target, progress);
      ClusterMark.NONE.write(target);
      BackupReport report =
          new BackupReport(
              ElementKind.VERTEX.count().get(target),
              ElementKind.EDGE.count().get(target),
              Arrays.stream(source.pageCounts()).asLongStream().sum() * Page.SIZE);
      target.finish();
      return report;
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
