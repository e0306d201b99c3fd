package io.stridegraph.tx.pending;

import com.carrotsearch.hppc.LongObjectScatterMap;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Side;
import java.util.ArrayList;
import java.util.List;

/** Everything that a transaction has changed and not yet committed. */
public final class PendingChanges {
  private final PendingElements vertices = new PendingElements();
  private final PendingElements edges = new PendingElements();
  private final LongObjectScatterMap<List<NewElement>> outEdges = new LongObjectScatterMap<>();
  private final LongObjectScatterMap<List<NewElement>> inEdges = new LongObjectScatterMap<>();

  /** How many of the new edges the two maps hold. A load never asks, and so never fills them. */
  private int attached;

  /** Heap that queries have spent on indexing these changes, and that no budget has counted yet. */
  public long uncountedIndexBytes;

  public final LostDegrees lostDegrees = new LostDegrees();
  public final PendingProperties variables = new PendingProperties();

  public PendingElements of(ElementKind kind) {
    return kind == ElementKind.VERTEX ? vertices : edges;
  }

  /** A copy of the changes to vertices and edges, which later changes leave as it is. */
  public PendingChanges copy() {
    PendingChanges copy = new PendingChanges();
    vertices.copyTo(copy.vertices);
    edges.copyTo(copy.edges);
    copy.attachNewEdges(); // Several threads may read the copy.
    lostDegrees.copyTo(copy.lostDegrees);
    return copy;
  }

  private void attachNewEdges() {
    for (; attached < edges.added.size(); attached++) {
      NewElement edge = edges.added.get(attached);
      attach(outEdges, edge.outVertex, edge);
      attach(inEdges, edge.inVertex, edge);
    }
  }

  private static void attach(
      LongObjectScatterMap<List<NewElement>> byVertex, long vertexRef, NewElement edge) {
    List<NewElement> list = byVertex.get(Ref.address(vertexRef));
    if (list == null) {
      list = new ArrayList<>(2);
      byVertex.put(Ref.address(vertexRef), list);
    }
    list.add(edge);
  }

  /** The new edges on one side of a vertex, with those removed again. The list only grows. */
  public List<NewElement> newEdges(long vertex, Side side) {
    attachNewEdges();
    return (side == Side.OUT ? outEdges : inEdges).getOrDefault(vertex, List.of());
  }
}
