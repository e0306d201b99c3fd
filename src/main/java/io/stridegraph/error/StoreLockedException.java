package io.stridegraph.error;

import java.nio.file.Path;

/** The database is open elsewhere. */
public final class StoreLockedException extends StrideException {
  private static final long serialVersionUID = 1L;

  public StoreLockedException(Path directory) {
    super(
        directory
            + " is locked: the database is already open, in this or another process. Close it"
            + " there, or run `stride serve` to share it.");
  }
}
