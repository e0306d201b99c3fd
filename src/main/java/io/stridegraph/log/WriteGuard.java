package io.stridegraph.log;

import io.stridegraph.error.StorageException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Stops all writing after a failure that leaves the disk's state unknown. A system may drop the
 * data of a failed sync and report success for the next, so only recovery can tell what is there.
 */
final class WriteGuard {
  private record Failure(String what, Throwable cause) {}

  private final Path directory;
  private volatile @Nullable Failure failure;

  WriteGuard(Path directory) {
    this.directory = directory;
  }

  synchronized void fail(String what, Throwable cause) {
    if (failure == null) {
      failure = new Failure(what, cause);
    }
  }

  boolean hasFailed() {
    return failure != null;
  }

  void requireSound() {
    if (hasFailed()) {
      throw error("Nothing was committed");
    }
  }

  StorageException outcomeUnknown() {
    return error("This commit may or may not be stored");
  }

  private StorageException error(String outcome) {
    Failure known = failure;
    String reason =
        known == null ? "a write failed" : known.what() + ": " + known.cause().getMessage();
    return new StorageException(
        "The database in %s refuses writes, since %s. %s; earlier commits are safe. Check the disk, then close the database and open it again."
            .formatted(directory, reason, outcome),
        known == null ? null : known.cause());
  }
}
