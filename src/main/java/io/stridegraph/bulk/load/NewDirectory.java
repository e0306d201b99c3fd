package io.stridegraph.bulk.load;

import static java.util.Objects.requireNonNull;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.log.StoreDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A directory that gets its name only once it is whole. Until then it lies in a hidden folder
 * nearby. If the process is killed, the next import under that name takes the folder over.
 */
final class NewDirectory implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(NewDirectory.class);
  private static final int MOST_NAME_CHARS = 50;

  private final Disk disk;
  private final Path target;
  private final Path hidden;
  private final Closeable lock;

  NewDirectory(Disk disk, Path target) throws IOException {
    this.disk = disk;
    this.target =
        target.toAbsolutePath().endsWith(".")
            ? target.toAbsolutePath().normalize()
            : target.toAbsolutePath();
    Path parent = nearestThatExists(disk, this.target);
    String name = parent.relativize(this.target).toString().replaceAll("[/\\\\]", "-");
    hidden =
        parent.resolve(
            "."
                + (name.length() > MOST_NAME_CHARS ? Integer.toHexString(name.hashCode()) : name)
                + ".importing");
    if (!disk.exists(hidden)) {
      disk.createDirectory(hidden);
    }
    Closeable taken = disk.tryLock(hidden.resolve("lock"), false);
    if (taken == null) {
      throw new StoreLockedException(target);
    }
    lock = taken;
    try {
      StoreSwap.deleteTree(disk, path());
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  /** An absolute path itself, or the closest of its parents that is there. */
  static Path nearestThatExists(Disk disk, Path path) {
    return disk.exists(path) ? path : nearestThatExists(disk, requireNonNull(path.getParent()));
  }

  /** Where to build it. Nothing is there yet. */
  Path path() {
    return hidden.resolve("database");
  }

  /** Fails if someone else has put files under the name meanwhile. */
  void publish() throws IOException {
    Path parent = requireNonNull(target.getParent());
    StoreDirectory.createDirectories(disk, parent);
    disk.rename(path(), target);
    disk.syncDirectory(parent);
  }

  @Override
  public void close() {
    try {
      try (lock) {
        StoreSwap.deleteTree(disk, path());
      }
      disk.delete(hidden.resolve("lock"));
      disk.delete(hidden);
    } catch (IOException e) {
      LOG.warn("Could not remove {}: {}", hidden, e.toString());
    }
  }
}
