package io.stridegraph.tx;

/** Walks vertices or edges by address, for one thread. */
public interface AddressCursor {
  /** Returns the next address, or NONE at the end. */
  long next();

  /** Goes on in a later transaction, so that a loop may commit in batches. */
  void continueIn(GraphView later);
}
