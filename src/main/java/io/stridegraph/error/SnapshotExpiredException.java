package io.stridegraph.error;

/** A transaction stayed open while so much changed that its view of the graph was given up. */
public final class SnapshotExpiredException extends StrideException {
  private static final long serialVersionUID = 1L;

  public SnapshotExpiredException() {
    super(
        "This transaction is too old: more has changed since it began than stride.maxSnapshotSize"
            + " lets Stride keep. Roll it back and start again, or raise that setting.");
  }
}
