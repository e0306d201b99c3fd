package io.stridegraph.admin.check;

import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.Damage;
import io.stridegraph.admin.Progress;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.Disk;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import io.stridegraph.log.ControlFile;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.StoreFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks a database that nobody has open, including the damage that would stop it from opening. */
public final class DirectoryCheck {
  private static final String NAME = "files";

  private DirectoryCheck() {}

  public static CheckReport run(Disk disk, Path path, Progress progress) {
    try (StoreDirectory directory = StoreDirectory.lockToInspect(disk, path)) {
      return run(directory, progress, inspection -> {});
    } catch (CorruptStoreException e) {
      return cannotOpen(e);
    } catch (IOException e) {
      throw cannotRead(path, e);
    }
  }

  /**
   * Checks a directory that the caller has locked.
   *
   * @param sequel gets the finished inspection while the store is open, if it can be opened
   */
  public static CheckReport run(
      StoreDirectory directory, Progress progress, Consumer<Inspection> sequel) {
    Findings findings = new Findings();
    try (PagedStore store = openWhatIsLeft(directory, findings)) {
      if (store == null) {
        return withoutStore(findings);
      }
      for (int copy : ControlFile.damagedCopies(directory.disk(), directory.path())) {
        String finding = "this copy has a wrong checksum, and the other one is whole";
        findings.add(new Damage(NAME, ControlFile.NAME, copy, Damage.NOWHERE, finding, true));
      }
      return StoreCheck.run(directory, store, findings, progress, sequel);
    } catch (IOException e) {
      throw cannotRead(directory.path(), e);
    }
  }

  /** The report on a database whose control file is missing or destroyed. */
  public static CheckReport cannotOpen(CorruptStoreException cause) {
    Findings findings = new Findings();
    findings.add(fatal(cause));
    return withoutStore(findings);
  }

  /** Leaves out one damaged file after another. A damaged log or control file gives null. */
  private static @Nullable PagedStore openWhatIsLeft(StoreDirectory directory, Findings findings) {
    Settings settings = Settings.of(directory.path());
    var limits = new PageCache.Limits(settings.cacheSizeBytes(), settings.maxSnapshotBytes());
    while (true) {
      try {
        return PagedStore.openToInspect(directory, limits, findings.unreadable());
      } catch (CorruptStoreException e) {
        StoreFile file = pagedFile(e);
        if (file == null || findings.unreadable().contains(file)) {
          findings.add(fatal(e));
          return null;
        }
        findings.addUnreadable(NAME, file, Damage.NOWHERE, e.finding());
      }
    }
  }

  private static @Nullable StoreFile pagedFile(CorruptStoreException e) {
    for (StoreFile file : StoreFile.values()) {
      if (file.fileName().equals(fileName(e))) {
        return file;
      }
    }
    return null;
  }

  private static Damage fatal(CorruptStoreException e) {
    return new Damage(NAME, fileName(e), Damage.NOWHERE, Damage.NOWHERE, e.finding(), false);
  }

  private static String fileName(CorruptStoreException e) {
    return String.valueOf(Path.of(e.file()).getFileName());
  }

  private static CheckReport withoutStore(Findings findings) {
    StoreCheck.names().forEach(findings::skip);
    return findings.report(0, 0, 0);
  }

  private static StorageException cannotRead(Path path, IOException cause) {
    return new StorageException(
        "Could not read the files in %s: %s. Check the disk, and try again."
            .formatted(path, cause.getMessage()),
        cause);
  }
}
