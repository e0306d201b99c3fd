package io.stridegraph.admin;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.check.DirectoryCheck;
import io.stridegraph.admin.copy.CopyTarget;
import io.stridegraph.admin.copy.PageSource;
import io.stridegraph.admin.socket.Holder;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.error.StrideException;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.Snapshot;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/**
 * Copies a database as of one commit, and brings such a copy back. A backup is a directory that
 * holds a cleanly closed database. The target of either copy must be a new or empty directory; it
 * is synced before the call returns, and is left as it was if the call fails.
 */
public final class Backup {
  private Backup() {}

  /** Backs up the committed state of an open graph, while writers go on. */
  public static BackupReport create(StrideGraph graph, Path target, Progress progress) {
    Database database = GraphContext.of(graph).database();
    return copy(database.store(), new CopyTarget(database.directory().path(), target), progress);
  }

  /**
   * Backs up the database in a directory. If it is open, the process that holds it hands over its
   * pages, while writers go on.
   */
  public static BackupReport create(Path directory, Path target, Progress progress) {
    CopyTarget copy = new CopyTarget(directory, target);
    try (StoreDirectory source = lockToRead(directory);
        PagedStore store = PagedStore.openToInspect(source, CopyTarget.READ_THROUGH, Set.of())) {
      return copy(store, copy, progress);
    } catch (StoreLockedException locked) {
      return new Holder(directory, locked).withPages(pages -> copy.write(pages, progress));
    } catch (IOException e) {
      throw copy.failed(e);
    }
  }

  /** Checks all of a backup, and if it is sound, makes a database of it in a directory. */
  public static BackupReport restore(Path backup, Path directory, Progress progress) {
    CopyTarget copy = new CopyTarget(backup, directory);
    try (StoreDirectory source = lockToRead(backup)) {
      CheckReport report = DirectoryCheck.run(source, progress, inspection -> {});
      if (!report.isSound()) {
        throw damaged(backup, report);
      }
      try (PagedStore store = PagedStore.openToInspect(source, CopyTarget.READ_THROUGH, Set.of())) {
        return copy(store, copy, progress);
      }
    } catch (IOException e) {
      throw copy.failed(e);
    }
  }

  private static StoreDirectory lockToRead(Path directory) throws IOException {
    return StoreDirectory.lockToInspect(LocalDisk.INSTANCE, directory);
  }

  private static BackupReport copy(PagedStore store, CopyTarget target, Progress progress) {
    try (Snapshot snapshot = store.protectedSnapshot()) {
      return target.write(PageSource.of(store, snapshot), progress);
    }
  }

  private static StrideException damaged(Path backup, CheckReport report) {
    return new StrideException(
        "The backup in %s is damaged: %s. Nothing was restored. %s"
            .formatted(
                backup,
                report.damage().get(0),
                report.repairable()
                    ? "Its data is whole: mend it with `stride check --repair`, and restore again."
                    : "Run `stride check` on it to see the extent, or use another backup."));
  }
}
