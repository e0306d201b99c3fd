package io.stridegraph.structure;

import io.stridegraph.tx.GraphView;

/** Chooses edges by address, before a handle is made. */
@FunctionalInterface
public interface EdgeTest {
  EdgeTest ANY = (view, edge) -> true;

  boolean passes(GraphView view, long edge);
}
