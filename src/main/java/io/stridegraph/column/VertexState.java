package io.stridegraph.column;

import io.stridegraph.record.Side;

/**
 * The bits that say how far the columns can be trusted for one vertex. A build sets them and
 * commits only clear them, so a range that was never built is trusted for nothing.
 */
public final class VertexState {
  /** The label column and the value columns are right. */
  public static final int VALUES = 1;

  private static final int OUT_LISTED = VALUES << 1;
  private static final int OUT_COMPLETE = OUT_LISTED << 1;
  private static final int IN_LISTED = OUT_COMPLETE << 1;
  private static final int IN_COMPLETE = IN_LISTED << 1;

  static final int ALL = (IN_COMPLETE << 1) - 1;

  private VertexState() {}

  /** Every edge in the lists is there and unchanged. Newer ones may head the chain. */
  public static int listed(Side side) {
    return side == Side.OUT ? OUT_LISTED : IN_LISTED;
  }

  /** The lists also hold every edge that is there. */
  public static int complete(Side side) {
    return side == Side.OUT ? OUT_COMPLETE : IN_COMPLETE;
  }
}
