package io.stridegraph.admin.copy;

import io.stridegraph.admin.BackupReport;
import io.stridegraph.admin.Progress;
import io.stridegraph.disk.Disk;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.log.ControlFile;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.PageCache;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** The directory that a backup or a restore writes. It never holds anything to overwrite. */
public final class CopyTarget {
  /** The cache for a store that is read once, from start to end. */
  public static final PageCache.Limits READ_THROUGH =
      new PageCache.Limits(32 << 20, Long.MAX_VALUE);

  private static final Disk DISK = LocalDisk.INSTANCE;

  private final Path source;
  private final Path target;

  /** Refuses an unfit target at once, before any long work. */
  public CopyTarget(Path source, Path target) {
    this.source = source;
    this.target = target;
    try {
      requireEmpty();
      if (Files.exists(source) && existingPart(target).startsWith(source.toRealPath())) {
        throw new StrideException(
            "%s lies inside %s, and would be lost with it. Name a directory outside."
                .formatted(target, source));
      }
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private static Path existingPart(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    return parent == null || Files.exists(absolute) ? absolute.toRealPath() : existingPart(parent);
  }

  private void requireEmpty() throws IOException {
    if (StoreDirectory.holdsDatabase(DISK, target)) {
      throw refuse("already holds a database or a backup, and Stride never overwrites one");
    }
    if (Files.isDirectory(target)) {
      for (String name : DISK.list(target)) {
        if (!StoreDirectory.isHarmless(name)) {
          throw refuse("is not empty: it holds " + name);
        }
      }
    } else if (Files.exists(target)) {
      throw refuse("is a file");
    }
  }

  private StrideException refuse(String reason) {
    return new StrideException(target + " " + reason + ". Name a new or empty directory.");
  }

  /** Writes the copy. After a failure, none of it is left. */
  public BackupReport write(PageSource pages, Progress progress) {
    try {
      boolean isNew = !Files.exists(target);
      if (isNew) {
        create();
      }
      try (Closeable lock = DISK.tryLock(target.resolve(StoreDirectory.LOCK), false)) {
        if (lock == null) {
          throw refuse("is in use");
        }
        requireEmpty(); // Again, now that nobody else can fill it.
        try {
          return StoreCopy.write(pages, DISK, target, progress);
        } catch (IOException | RuntimeException e) {
          discard(isNew, e);
          throw e;
        }
      }
    } catch (IOException e) {
      throw failed(e);
    }
  }

  /** The copy is open to nobody to whom the original is not. */
  private void create() throws IOException {
    StoreDirectory.createDirectories(DISK, target.toAbsolutePath());
    var original = Files.getFileAttributeView(source, PosixFileAttributeView.class);
    var copy = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (original != null && copy != null) {
      Set<PosixFilePermission> allowed = PosixFilePermissions.fromString("rwx------");
      allowed.addAll(original.readAttributes().permissions());
      Set<PosixFilePermission> permissions = copy.readAttributes().permissions();
      if (permissions.retainAll(allowed)) {
        copy.setPermissions(permissions);
      }
    }
  }

  private void discard(boolean directoryToo, Exception failure) {
    try {
      DISK.delete(target.resolve(ControlFile.NAME));
      for (String name : DISK.list(target)) {
        if (StoreSwap.isStoreFile(name) || name.startsWith("stride.")) {
          DISK.delete(target.resolve(name));
        }
      }
      if (directoryToo) {
        DISK.delete(target);
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  /** Words a failure of the file system for the user. */
  public StorageException failed(IOException cause) {
    String reason =
        (cause instanceof AccessDeniedException ? "permission denied for " : "")
            + cause.getMessage();
    return new StorageException(
        "Could not copy %s to %s: %s. The original is unchanged. Check the path, its permissions and the free space."
            .formatted(source, target, reason),
        cause);
  }
}
