package io.stridegraph.error;

/** The data breaks a rule of an index, such as a unique key. Running again would fail again. */
public final class ConstraintException extends StrideException {
  private static final long serialVersionUID = 1L;

  public ConstraintException(String message) {
    super(message);
  }
}
