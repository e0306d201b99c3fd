package io.stridegraph.log;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.error.StrideException;
import io.stridegraph.page.PageFiles;
import io.stridegraph.page.StoreFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Set;

/**
 * A locked directory that holds a database. Whoever holds it may open the store in it, or replace
 * the store with {@link StoreSwap}.
 */
public final class StoreDirectory implements Closeable {
  public static final String LOCK = "stride.lock";

  /** What may lie in a directory that still counts as empty. A server's users may come first. */
  private static final Set<String> HARMLESS =
      Set.of(
          LOCK,
          ControlFile.NEW_NAME,
          "lost+found",
          ".DS_Store",
          ".gitkeep",
          "users.txt",
          "users.txt.lock");

  /** What the holder may do. */
  public enum Access {
    READ,
    WRITE,
    /** Write, and create the database if it is missing. */
    CREATE
  }

  private final Disk disk;
  private final Path path;
  private final boolean readOnly;
  private final Closeable lock;

  private StoreDirectory(Disk disk, Path path, boolean readOnly, Closeable lock) {
    this.disk = disk;
    this.path = path;
    this.readOnly = readOnly;
    this.lock = lock;
  }

  /** Locks a database's directory. One that is refused is left as it was. */
  public static StoreDirectory lock(Disk disk, Path path, Access access) {
    try {
      if (holdsDatabase(disk, path)) {
        ControlFile unused = ControlFile.read(disk, path); // Refuses a newer format untouched.
      } else {
        requireRoomForDatabase(disk, path, access);
        createDirectories(disk, path.toAbsolutePath());
      }
      StoreDirectory directory =
          new StoreDirectory(disk, path, access == Access.READ, takeLock(disk, path, access));
      try {
        directory.prepare();
        return directory;
      } catch (IOException | RuntimeException e) {
        directory.close();
        throw e;
      }
    } catch (IOException e) {
      throw cannotOpen(path, e);
    }
  }

  /** Locks a database to read it, after finishing a swap that a crash cut short. */
  public static StoreDirectory lockToInspect(Disk disk, Path path) throws IOException {
    if (StoreSwap.isUnfinished(disk, path)) {
      lock(disk, path, Access.WRITE).close();
    }
    return lock(disk, path, Access.READ);
  }

  public static boolean holdsDatabase(Disk disk, Path path) {
    return disk.exists(path.resolve(ControlFile.NAME));
  }

  /** Whether a directory that holds this name, and others like it, still counts as empty. */
  public static boolean isHarmless(String name) {
    return HARMLESS.contains(name);
  }

  public static long newStoreId() {
    return new SecureRandom().nextLong();
  }

  static StorageException cannotOpen(Path path, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied for " + cause.getMessage()
            : cause.getMessage();
    return new StorageException(
        "Could not open the database in %s: %s. Check the path, its permissions and the free space. To read from a full or read-only disk, set stride.readOnly."
            .formatted(path, reason),
        cause);
  }

  private static void requireRoomForDatabase(Disk disk, Path path, Access access)
      throws IOException {
    if (disk.exists(path) && !disk.isDirectory(path)) {
      throw new StrideException(path + " is a file. A database is a directory: name one.");
    }
    List<String> names = disk.exists(path) ? disk.list(path) : List.of();
    if (names.contains(StoreFile.METADATA.fileName()) && names.contains(LOCK)) {
      throw new CorruptStoreException(
          path.resolve(ControlFile.NAME).toString(), "the file is missing");
    }
    for (String name : names) {
      if (!isHarmless(name)) {
        throw new StrideException(
            "%s is not a Stride database: it holds other files, such as %s. Name a database, or a new or empty directory."
                .formatted(path, name));
      }
    }
    if (access != Access.CREATE) {
      throw new StrideException(
          "There is no database in %s: it is missing. Check the path, or create one with `stride console`, `serve` or `import`."
              .formatted(path));
    }
  }

  /** Creates a directory and its missing parents, durably. The path is absolute. */
  public static void createDirectories(Disk disk, Path path) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      return;
    }
    if (!disk.exists(path)) {
      createDirectories(disk, parent);
      disk.createDirectory(path);
      disk.syncDirectory(parent);
      return;
    }
    try {
      // Whoever made it, the user or a process that was then killed, may not have synced its name.
      disk.syncDirectory(parent);
    } catch (IOException notOursToSync) {
      // The parent of a mount point or of a home directory may be closed to us, and needs no sync.
    }
  }

  private static Closeable takeLock(Disk disk, Path path, Access access) throws IOException {
    Path file = path.resolve(LOCK);
    if (access == Access.READ && !disk.exists(file)) {
      return () -> {}; // A copy that no writer has opened, perhaps on a read-only disk.
    }
    Closeable lock = disk.tryLock(file, access == Access.READ);
    if (lock == null) {
      throw new StoreLockedException(path);
    }
    return lock;
  }

  private void prepare() throws IOException {
    if (readOnly) {
      if (StoreSwap.isUnfinished(disk, path)) {
        throw new StrideException(
            path
                + " was being rewritten when its process ended. Open it once without"
                + " stride.readOnly to finish that.");
      }
      return;
    }
    StoreSwap.recover(disk, path);
    if (!holdsDatabase(disk, path)) {
      new ControlFile(newStoreId(), 0, true, PageFiles.noPages()).create(disk, path);
    }
  }

  public Disk disk() {
    return disk;
  }

  public Path path() {
    return path;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
