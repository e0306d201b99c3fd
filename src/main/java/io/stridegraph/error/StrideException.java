package io.stridegraph.error;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user. */
public class StrideException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StrideException(String message) {
    super(message);
  }

  public StrideException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
