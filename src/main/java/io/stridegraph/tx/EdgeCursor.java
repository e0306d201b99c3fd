package io.stridegraph.tx;

import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Side;
import io.stridegraph.tx.pending.NewElement;
import io.stridegraph.tx.pending.PendingChanges;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks the edges on one side of a vertex as a transaction sees them: the pending ones, then the
 * stored ones. It allocates nothing, and does not see edges that are added after its start.
 */
public final class EdgeCursor {
  private final GraphView view;
  private final ChainCursor stored;
  private Side side = Side.OUT;
  private Labels labels = Labels.ANY;
  private List<NewElement> added = List.of();
  private int addedEnd;
  private int addedIndex;
  private @Nullable NewElement current;

  EdgeCursor(GraphView view) {
    this.view = view;
    stored = new ChainCursor(view.pages());
  }

  public EdgeCursor start(long vertex, Side side, Labels labels) {
    this.side = side;
    this.labels = labels;
    view.recordEdges(vertex, side, labels);
    PendingChanges pending = view.pending();
    added = pending == null ? List.of() : pending.newEdges(vertex, side);
    addedEnd = added.size();
    addedIndex = 0;
    stored.start(vertex, side, labels.tokens());
    return this;
  }

  /** Right after {@link #start}, leaves out the pending edges and the stored ones before this. */
  public void skipTo(long storedEdge) {
    addedIndex = addedEnd;
    stored.skipTo(storedEdge);
  }

  public boolean next() {
    while (addedIndex < addedEnd) {
      NewElement edge = added.get(addedIndex++);
      if (!edge.removed && labels.names().test(edge.identity.label())) {
        current = edge;
        return true;
      }
    }
    current = null;
    while (stored.next()) {
      if (!view.isRemoved(ElementKind.EDGE, stored.edge())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the edge was added by this transaction. */
  public boolean isPending() {
    return current != null;
  }

  public long edge() {
    return current == null ? stored.edge() : current.identity.address();
  }

  public long ref() {
    return current == null ? stored.ref() : current.identity.ref();
  }

  /** The address of the vertex at the edge's other end. */
  public long neighbour() {
    return current == null ? stored.neighbour() : Ref.address(current.vertex(side.opposite()));
  }
}
