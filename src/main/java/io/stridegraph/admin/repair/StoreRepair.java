package io.stridegraph.admin.repair;

import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.Progress;
import io.stridegraph.admin.check.DirectoryCheck;
import io.stridegraph.admin.check.Inspection;
import io.stridegraph.disk.Disk;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.log.NewStoreWriter;
import io.stridegraph.log.StoreDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Checks a store, rebuilds it beside the old one, checks that, and only then swaps the two. */
public final class StoreRepair {
  private static final int HEAP_SHARES = 4;

  private final Disk disk;
  private final Path path;
  private final Progress progress;

  private StoreRepair(Disk disk, Path path, Progress progress) {
    this.disk = disk;
    this.path = path;
    this.progress = progress;
  }

  /** Returns what was found. All of it is mended if it is repairable, and none of it otherwise. */
  public static CheckReport run(Disk disk, Path path, Progress progress) {
    StoreDirectory directory;
    try {
      directory = StoreDirectory.lock(disk, path, StoreDirectory.Access.WRITE);
    } catch (CorruptStoreException e) {
      return DirectoryCheck.cannotOpen(e);
    }
    try (directory) {
      return new StoreRepair(disk, path, progress).run(directory);
    } catch (IOException | UncheckedIOException e) {
      throw new StorageException(
          "Could not repair %s: %s. Nothing is lost. A repair needs room for a second copy: free space or check the disk, and try again."
              .formatted(path, e.getMessage()),
          e);
    }
  }

  private CheckReport run(StoreDirectory directory) throws IOException {
    CheckReport found;
    try {
      found = DirectoryCheck.run(directory, progress, this::stageIfWorthwhile);
      if (!isWorthwhile(found)) {
        return found;
      }
      requireSound(DirectoryCheck.run(disk, path.resolve(StoreSwap.STAGING), progress));
    } catch (RuntimeException e) {
      StoreSwap.recover(disk, path);
      throw e;
    }
    StoreSwap.commit(disk, path);
    return found;
  }

  private static boolean isWorthwhile(CheckReport report) {
    return !report.isSound() && report.repairable();
  }

  private void stageIfWorthwhile(Inspection inspection) {
    if (!isWorthwhile(inspection.report())) {
      return;
    }
    long memoryBytes = Runtime.getRuntime().maxMemory() / HEAP_SHARES;
    try (NewStoreWriter staged =
        new NewStoreWriter(disk, StoreSwap.begin(disk, path), memoryBytes)) {
      new Rebuild(inspection, staged, progress).run();
      staged.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Damage to the records can hide behind a damaged index, as two elements with one id do. */
  private void requireSound(CheckReport rebuilt) {
    if (!rebuilt.isSound()) {
      throw new StrideException(
          "%s cannot be repaired, since its records contradict each other: %s. Nothing was changed. Restore a backup."
              .formatted(path, rebuilt.damage().get(0)));
    }
  }
}
