package io.stridegraph.disk;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Replaces a database's files in one crash-safe step. The caller holds the directory's lock, with
 * the database closed.
 *
 * <p>The new store is built in a staging folder. Renaming that folder is the commit point: before
 * it, the next open discards the folder; after it, the next open finishes moving the files.
 */
public final class StoreSwap {
  public static final String STAGING = "staging";
  private static final String READY = "staged";

  private StoreSwap() {}

  /** Returns an empty folder to build the new store in. */
  public static Path begin(Disk disk, Path directory) throws IOException {
    recover(disk, directory);
    Path staging = directory.resolve(STAGING);
    disk.createDirectory(staging);
    return staging;
  }

  /** Makes the staged store, whose files are synced and closed, the database. */
  public static void commit(Disk disk, Path directory) throws IOException {
    Path staging = directory.resolve(STAGING);
    // An old file without a successor is replaced by an empty one, which gives its space back.
    for (String name : disk.list(directory)) {
      if (isStoreFile(name) && !disk.exists(staging.resolve(name))) {
        disk.open(staging.resolve(name)).close();
      }
    }
    disk.syncDirectory(staging);
    disk.rename(staging, directory.resolve(READY));
    recover(disk, directory);
  }

  /** Whether a swap was committed but is not finished, so that the files are a mix. */
  public static boolean isUnfinished(Disk disk, Path directory) {
    return disk.exists(directory.resolve(READY));
  }

  /** Finishes a committed swap, and discards one that was not committed. */
  public static void recover(Disk disk, Path directory) throws IOException {
    Path ready = directory.resolve(READY);
    if (disk.exists(ready)) {
      // A killed process may have left the commit point unsynced, and no file may move before it.
      disk.syncDirectory(directory);
      for (String name : disk.list(ready)) {
        if (isStoreFile(name)) {
          disk.rename(ready.resolve(name), directory.resolve(name));
        }
      }
      disk.syncDirectory(directory);
      disk.syncDirectory(ready);
      deleteTree(disk, ready);
      disk.syncDirectory(directory);
    }
    deleteTree(disk, directory.resolve(STAGING));
  }

  /** Whether a name in a database's directory is part of the stored graph. */
  public static boolean isStoreFile(String name) {
    return name.endsWith(".db") || name.endsWith(".wal") || name.endsWith(".meta");
  }

  public static void deleteTree(Disk disk, Path path) throws IOException {
    if (disk.isDirectory(path)) {
      for (String name : disk.list(path)) {
        deleteTree(disk, path.resolve(name));
      }
    }
    if (disk.exists(path)) {
      disk.delete(path);
    }
  }
}
