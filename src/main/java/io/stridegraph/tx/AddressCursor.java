package io.stridegraph.tx;

import io.stridegraph.record.Address;

/** Walks vertices or edges by address, for one thread. */
public interface AddressCursor {
  /** Returns the next address, or NONE at the end. */
  long next();

  /** Goes on in a later transaction, so that a loop may commit in batches. */
  void continueIn(GraphView later);

  /**
   * Puts the next addresses into an array from {@code at} on, and returns where they end. That is
   * before {@code end} only if the cursor has ended.
   */
  default int fill(long[] into, int at, int end) {
    for (long next; at < end && (next = next()) != Address.NONE; ) {
      into[at++] = next;
    }
    return at;
  }
}
