package io.stridegraph.algorithm;

import io.stridegraph.StrideGraph;
import io.stridegraph.structure.GraphContext;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/**
 * A seeded graph with loops, parallel edges, zero weights, a dense vertex, holes and parts out of
 * reach, and JGraphT's copy of it. Edges have the labels a and b. Their {@code weight} is random,
 * and their {@code length} is no less than the distance between their ends' {@code x} and {@code
 * y}.
 */
public final class RandomGraph {
  /** Where a reader has to find the graph. */
  public enum State {
    PENDING,
    RECORDS,
    COLUMNS,
    OUTDATED_COLUMNS,
    COLUMNS_UNDER_PENDING
  }

  private final StrideGraph graph;
  private final Random random;

  /** Replaces whatever the graph holds. */
  public RandomGraph(StrideGraph graph, long seed, State state) {
    this.graph = graph;
    this.random = new Random(seed);
    graph.tx().rollback();
    graph.traversal().V().drop().iterate();
    graph.tx().commit();
    change(40, 40 + random.nextInt(120));
    if (state != State.PENDING) {
      graph.tx().commit();
    }
    if (state.compareTo(State.COLUMNS) >= 0) {
      GraphContext.of(graph).database().columns().refresh(range -> {});
    }
    if (state.compareTo(State.OUTDATED_COLUMNS) >= 0) {
      change(3, 10);
    }
    if (state == State.OUTDATED_COLUMNS) {
      graph.tx().commit();
    }
  }

  private void change(int newVertices, int newEdges) {
    for (int i = 0; i < newVertices; i++) {
      graph.addVertex("x", random.nextInt(100), "y", random.nextDouble() * 100);
    }
    List<Vertex> vertices = vertices();
    for (int i = 0; i < newEdges; i++) {
      Vertex from = random.nextInt(3) == 0 ? vertices.get(0) : pick(vertices);
      Vertex to = random.nextInt(20) == 0 ? from : pick(vertices);
      double straight =
          Math.hypot(
              from.<Integer>value("x") - to.<Integer>value("x"),
              from.<Double>value("y") - to.<Double>value("y"));
      for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
        from.addEdge(
            random.nextBoolean() ? "a" : "b",
            to,
            "weight",
            weight(),
            "length",
            straight * (1 + random.nextDouble()));
      }
    }
    List<Edge> edges = graph.traversal().E().toList();
    pick(edges).property("weight", weight());
    if (random.nextBoolean()) {
      pick(edges).remove();
      pick(vertices).remove();
    }
  }

  private Number weight() {
    return random.nextInt(8) == 0
        ? (Number) (random.nextInt(40) / 4.0)
        : (Number) random.nextInt(6);
  }

  public <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  public List<Vertex> vertices() {
    return graph.traversal().V().toList();
  }

  /** The same graph for JGraphT, with ids as vertices. With no key, every edge weighs 1. */
  public Graph<Object, DefaultWeightedEdge> reference(
      Direction direction, List<String> labels, String weightKey) {
    Graph<Object, DefaultWeightedEdge> copy =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    vertices().forEach(vertex -> copy.addVertex(vertex.id()));
    graph
        .edges()
        .forEachRemaining(
            edge -> {
              double weight = weightKey == null ? 1 : edge.<Number>value(weightKey).doubleValue();
              if (labels.contains(edge.label()) && direction != Direction.IN) {
                copy.setEdgeWeight(
                    copy.addEdge(edge.outVertex().id(), edge.inVertex().id()), weight);
              }
              if (labels.contains(edge.label()) && direction != Direction.OUT) {
                copy.setEdgeWeight(
                    copy.addEdge(edge.inVertex().id(), edge.outVertex().id()), weight);
              }
            });
    return copy;
  }
}
