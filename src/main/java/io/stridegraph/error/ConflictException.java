package io.stridegraph.error;

import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;

/** Another transaction got there first. Nothing was changed, and running again is safe. */
public final class ConflictException extends StrideException implements TemporaryException {
  private static final long serialVersionUID = 1L;

  /** Reports what the other transaction did, such as {@code removed vertex 7}. */
  public ConflictException(String whatTheOtherDid) {
    super(
        "Conflict: another transaction "
            + whatTheOtherDid
            + ". Nothing was committed. Run the transaction again; graph.transact() does so for you.");
  }
}
