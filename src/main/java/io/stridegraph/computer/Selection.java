package io.stridegraph.computer;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;

/**
 * The part of a snapshot that graph filters let through. A null set lets everything through. An
 * edge filter is asked at each vertex, so an edge may be visible from only one of its ends.
 *
 * @param properties the ids of the stored vertex properties that are visible, with their vertices
 */
record Selection(
    @Nullable BitSet vertices,
    @Nullable BitSet edgesFromOut,
    @Nullable BitSet edgesFromIn,
    @Nullable Set<PropertyAt> properties) {
  static final Selection ALL = new Selection(null, null, null, null);

  record PropertyAt(int vertex, Object id) {}

  /** Runs the filter once over the graph, whose own selection still applies. */
  static Selection of(ComputedGraph graph, GraphFilter filter) {
    Selection earlier = graph.selection();
    boolean byEdge = filter.hasEdgeFilter();
    BitSet vertices = new BitSet();
    BitSet fromOut = new BitSet();
    BitSet fromIn = new BitSet();
    Set<PropertyAt> properties = new HashSet<>();
    for (int address = 1; address < graph.vertexEnd(); address++) {
      if (Thread.interrupted()) {
        throw new TraversalInterruptedException();
      }
      ComputedVertex vertex = graph.vertexAt(address);
      if (vertex == null || !filter.legalVertex(vertex)) {
        continue;
      }
      vertices.set(address);
      if (byEdge) {
        filter
            .legalEdges(vertex)
            .forEachRemaining(
                legal -> {
                  ComputedEdge edge = (ComputedEdge) legal;
                  if (edge.end(Direction.OUT) == vertex.address()) {
                    fromOut.set(Math.toIntExact(edge.address()));
                  }
                  if (edge.end(Direction.IN) == vertex.address()) {
                    fromIn.set(Math.toIntExact(edge.address()));
                  }
                });
      }
      if (filter.hasVertexPropertyFilter()) {
        filter
            .legalVertexProperties(vertex)
            .forEachRemaining(
                legal ->
                    properties.add(
                        new PropertyAt(vertex.address(), ((VertexProperty<?>) legal).id())));
      }
    }
    return new Selection(
        vertices,
        byEdge ? fromOut : earlier.edgesFromOut,
        byEdge ? fromIn : earlier.edgesFromIn,
        filter.hasVertexPropertyFilter() ? properties : earlier.properties);
  }

  Selection withoutEdges() {
    return new Selection(vertices, new BitSet(), new BitSet(), properties);
  }

  boolean hasVertex(int address) {
    return vertices == null || vertices.get(address);
  }

  /** Whether an edge is visible from its OUT or IN end. */
  boolean hasEdge(long address, Direction end) {
    BitSet edges = end == Direction.OUT ? edgesFromOut : edgesFromIn;
    return edges == null || (address < edges.length() && edges.get((int) address));
  }

  /** Whether an edge is visible from where it starts, and both its ends are too. */
  boolean hasWhole(ComputedEdge edge) {
    return hasEdge(edge.address(), Direction.OUT)
        && hasVertex(edge.end(Direction.OUT))
        && hasVertex(edge.end(Direction.IN));
  }

  boolean hasProperty(int vertex, VertexValue stored) {
    return properties == null || properties.contains(new PropertyAt(vertex, stored.id()));
  }
}
