package io.stridegraph.query.gremlin;

import org.apache.tinkerpop.gremlin.process.traversal.traverser.B_O_Traverser;
import org.jspecify.annotations.Nullable;

/**
 * A result of a query that sorts. It equals only itself, because a Gremlin Server merges equal
 * traversers before it sends them, which would move a later result up beside an earlier one.
 */
final class SortedTraverser extends B_O_Traverser<Object> {
  private static final long serialVersionUID = 1L;

  SortedTraverser(@Nullable Object value, long bulk) {
    super(value, bulk);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
