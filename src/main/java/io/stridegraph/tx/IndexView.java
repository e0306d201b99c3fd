package io.stridegraph.tx;

import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexEntries;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.VertexRecord;
import io.stridegraph.tx.pending.KeyTree;
import io.stridegraph.value.KeyRange;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A ready index as one transaction sees it; or of an adjacency index, the part for one side of one
 * vertex. Ranges are given without that part's prefix.
 */
public final class IndexView {
  final GraphView view;
  final StoredIndex index;
  final byte[] prefix;

  private final long vertex;
  private final long vertexRef;
  private final Side side;

  public IndexView(GraphView view, StoredIndex index) {
    this(view, index, Address.NONE, Side.OUT);
  }

  public IndexView(GraphView view, StoredIndex index, long vertex, Side side) {
    this.view = view;
    this.index = index;
    this.vertex = vertex;
    this.side = side;
    vertexRef = vertex == Address.NONE ? Address.NONE : view.ref(ElementKind.VERTEX, vertex);
    prefix = vertex == Address.NONE ? IndexEntries.NO_PREFIX : IndexEntries.prefix(vertex, side);
  }

  public StoredIndex index() {
    return index;
  }

  /** Returns the same part of the same index in another view, or null if it has been dropped. */
  @Nullable IndexView in(GraphView other) {
    StoredIndex same = other.indexes().find(index.definition());
    return same == null || !same.isReady() ? null : new IndexView(other, same, vertex, side);
  }

  /** Tells whether the vertex is gone from another view, where its address may name a new one. */
  boolean isGoneFrom(GraphView other) {
    return vertex != Address.NONE && !other.exists(ElementKind.VERTEX, vertexRef);
  }

  /** Records a read of a vertex whose edges the stored adjacency index leaves out. */
  void recordChain() {
    if (view.recordsReads()
        && vertex != Address.NONE
        && !VertexRecord.isDense(view.pages(), vertex)) {
      IndexDefinition definition = index.definition();
      Labels label = view.labels(ElementKind.EDGE, Objects.requireNonNull(definition.label()));
      for (EdgeCursor edges = view.edges().start(vertex, side, label); edges.next(); ) {
        for (String key : definition.keys()) {
          view.recordValues(ElementKind.EDGE, edges.edge(), key);
        }
      }
    }
  }

  /** Returns the entries that are not stored, or null if there can be none. */
  @Nullable PendingIndex pending() {
    if (vertex != Address.NONE && !VertexRecord.isDense(view.pages(), vertex)) {
      PendingIndex pending = view.pendingIndex(index);
      pending.takeOverEdgesOf(vertex, side, index.labelToken());
      return pending;
    }
    return view.hasChanges() ? view.pendingIndex(index) : null;
  }

  /** Tells whether an element may have several values for one of the keys. */
  public boolean isMultiValued() {
    return index.multiValued() || (view.hasChanges() && view.pendingIndex(index).isMultiValued());
  }

  /** Estimates the entries in a range, with two walks down the tree. */
  public long estimate(KeyRange range) {
    KeyRange full = range.under(prefix);
    PendingIndex pending = pending();
    KeyTree entries = pending == null ? null : pending.entries();
    return index.tree().estimate(view.pages(), full.from(), full.to())
        + Math.max(0, KeyTree.rank(entries, full.to()) - KeyTree.rank(entries, full.from()));
  }

  /** Walks some ranges, which are given in ascending order and apart from one another. */
  public IndexScan scan(List<KeyRange> ranges, boolean descending) {
    return new IndexScan(this, ranges, descending);
  }
}
