package io.stridegraph.bulk.store;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Words for failures of the file system, some of whose messages are only a path. */
public final class Failures {
  private Failures() {}

  public static String reasonOf(Exception failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied for " + cause.getMessage();
    } else if (cause instanceof NoSuchFileException) {
      return cause.getMessage() + " cannot be found or created";
    } else if (cause instanceof FileAlreadyExistsException) {
      return cause.getMessage() + " is in the way";
    }
    return String.valueOf(cause.getMessage());
  }
}
