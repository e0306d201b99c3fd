package io.stridegraph.tx;

import io.stridegraph.record.Side;

/** A vertex or an edge that a transaction has added. Its properties are kept beside it. */
final class NewElement {
  final Identity identity;
  final boolean idSupplied;

  /** The refs of an edge's ends. */
  final long outVertex;

  final long inVertex;

  /** Removed again by the same transaction. */
  boolean removed;

  NewElement(Identity identity, boolean idSupplied, long outVertex, long inVertex) {
    this.identity = identity;
    this.idSupplied = idSupplied;
    this.outVertex = outVertex;
    this.inVertex = inVertex;
  }

  long vertex(Side side) {
    return side == Side.OUT ? outVertex : inVertex;
  }
}
