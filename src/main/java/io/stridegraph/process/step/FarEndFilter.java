package io.stridegraph.process.step;

import io.stridegraph.tx.GraphView;

/**
 * The {@code has()} tests that a hop's far end meets next, tried before a traverser and its path
 * are made. They are made again by their own step, so this gives up where it drops too few.
 */
final class FarEndFilter {
  private static final int TRIAL = 256;
  private static final int MOST_TESTS_PER_DROP = 4;

  private final ElementFilter filter;
  private long tested;
  private long dropped;

  FarEndFilter(ElementFilter filter) {
    this.filter = filter;
  }

  FarEndFilter afresh() {
    return new FarEndFilter(filter);
  }

  boolean isWorthwhile() {
    return tested < TRIAL || tested <= dropped * MOST_TESTS_PER_DROP;
  }

  boolean passes(GraphView view, long vertex) {
    boolean passes = filter.passes(view, vertex);
    tested++;
    dropped += passes ? 0 : 1;
    return passes;
  }
}
