package io.stridegraph.structure;

import io.stridegraph.tx.GraphView;

/** Makes the handle of the vertex or edge at an address. */
@FunctionalInterface
public interface Handles<E> {
  E at(GraphView view, long address);
}
