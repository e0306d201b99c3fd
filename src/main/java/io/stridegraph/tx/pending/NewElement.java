package io.stridegraph.tx.pending;

import io.stridegraph.record.Identity;
import io.stridegraph.record.Side;

/** A vertex or an edge that a transaction has added. Its properties are kept beside it. */
public final class NewElement {
  public final Identity identity;
  public final boolean idSupplied;

  /** The refs of an edge's ends. */
  public final long outVertex;

  public final long inVertex;

  /** Removed again by the same transaction. */
  public boolean removed;

  public NewElement(Identity identity, boolean idSupplied, long outVertex, long inVertex) {
    this.identity = identity;
    this.idSupplied = idSupplied;
    this.outVertex = outVertex;
    this.inVertex = inVertex;
  }

  public long vertex(Side side) {
    return side == Side.OUT ? outVertex : inVertex;
  }
}
