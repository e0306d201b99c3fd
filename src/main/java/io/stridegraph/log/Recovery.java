package io.stridegraph.log;

import io.stridegraph.disk.DiskFile;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.page.Draft;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/**
 * Replays the log into the cache.
 *
 * <p>The log holds every byte that changed since the checkpoint in the control file. So whether a
 * page on disk is old, new or a torn mix of both, replay ends at the same page, and the logged
 * checksum proves it.
 */
final class Recovery {
  /** A checkpoint under way at the crash had begun one generation past the control file's. */
  static final int GENERATIONS = 2;

  private Recovery() {}

  static void replay(
      StoreDirectory directory, ControlFile control, PageCache cache, Set<StoreFile> leftOut)
      throws IOException {
    long generation = control.generation();
    try (DiskFile olderFile = open(directory, generation);
        DiskFile newerFile = open(directory, generation + 1);
        Draft draft = cache.replayDraft()) {
      LogReader older = scan(directory, olderFile, control.storeId(), generation);
      LogReader newer = scan(directory, newerFile, control.storeId(), generation + 1);
      if (!newer.isEmpty() && !older.isEnded()) {
        throw older.damaged();
      }
      older.replay(without(leftOut, draft));
      newer.replay(without(leftOut, draft));
      draft.verify();
      if (!directory.isReadOnly()) {
        older.makeDurable();
        newer.makeDurable();
      }
      cache.makeVisible(draft.publish());
    }
  }

  /** Discards what is written to some files. */
  private static PageWriter without(Set<StoreFile> leftOut, PageWriter pages) {
    return new PageWriter() {
      @Override
      public byte[] read(StoreFile file, int page) {
        return pages.read(file, page);
      }

      @Override
      public byte[] write(StoreFile file, int page) {
        return leftOut.contains(file) ? new byte[Page.SIZE] : pages.write(file, page);
      }
    };
  }

  private static LogReader scan(
      StoreDirectory directory, DiskFile file, long storeId, long generation) throws IOException {
    String name = path(directory, generation).toString();
    LogReader reader = new LogReader(file, name, Fragment.salt(storeId, generation));
    reader.scan();
    return reader;
  }

  private static DiskFile open(StoreDirectory directory, long generation) throws IOException {
    Path path = path(directory, generation);
    if (!directory.disk().exists(path)) {
      throw new CorruptStoreException(
          path.toString(), "the file is missing, and it may hold the latest commits");
    }
    return directory.isReadOnly()
        ? directory.disk().openReadOnly(path)
        : directory.disk().open(path);
  }

  private static Path path(StoreDirectory directory, long generation) {
    return directory.path().resolve(Fragment.fileName(generation));
  }
}
