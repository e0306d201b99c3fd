package io.stridegraph.index;

import io.stridegraph.error.ConstraintException;
import org.jspecify.annotations.Nullable;

/**
 * What a unique index refused, attached to the public error so that an import can find the rows. It
 * is suppressed there, not the cause, since servers show clients the root cause.
 */
public final class DuplicateKey extends Exception {
  private static final long serialVersionUID = 1L;

  private final String indexName;
  private final transient UniqueKeys.Duplicate duplicate;

  private DuplicateKey(String indexName, UniqueKeys.Duplicate duplicate) {
    super(duplicate.toString(), null, false, false);
    this.indexName = indexName;
    this.duplicate = duplicate;
  }

  public static ConstraintException error(
      String indexName, UniqueKeys.Duplicate duplicate, String message) {
    ConstraintException error = new ConstraintException(message);
    error.addSuppressed(new DuplicateKey(indexName, duplicate));
    return error;
  }

  /** Returns null if the error is about another rule. */
  public static @Nullable DuplicateKey of(ConstraintException error) {
    for (Throwable detail : error.getSuppressed()) {
      if (detail instanceof DuplicateKey key) {
        return key;
      }
    }
    return null;
  }

  public String indexName() {
    return indexName;
  }

  public UniqueKeys.Duplicate duplicate() {
    return duplicate;
  }
}
