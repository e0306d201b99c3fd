package io.stridegraph.error;

import org.jspecify.annotations.Nullable;

/** The disk failed or is full. */
public final class StorageException extends StrideException {
  private static final long serialVersionUID = 1L;

  public StorageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
