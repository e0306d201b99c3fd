package io.stridegraph.record;

/**
 * The stored edges on one side of one vertex after another, each label's in the order of its chain.
 */
public interface EdgeWalk {
  /** Starts before the first edge of a vertex. */
  EdgeWalk start(long vertex, Side side, TokenSet labels);

  boolean next();

  long edge();

  int label();

  /** The vertex at the edge's other end. */
  long neighbour();

  PropertyCursor properties();
}
