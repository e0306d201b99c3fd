package io.stridegraph.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Snapshot;
import io.stridegraph.structure.GraphContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

/** Counts the records read, with columns off so that the chains alone answer. */
class HopCostTest {
  private static final int DEGREE = 5;

  private static long reads(StrideGraph graph, Runnable work) {
    Snapshot pages = GraphContext.of(graph).view().pages();
    long before = pages.reads();
    work.run();
    return pages.reads() - before;
  }

  private static long readsForTwoHops(int size) {
    try (StrideGraph graph = Graphs.inMemory("columns=false")) {
      List<Vertex> vertices = new ArrayList<>();
      for (int i = 0; i < size; i++) {
        vertices.add(graph.addVertex());
      }
      for (int i = 0; i < size * DEGREE; i++) {
        vertices.get(i / DEGREE).addEdge("knows", vertices.get((i * 7 + 1) % size));
      }
      graph.tx().commit();
      Object start = vertices.get(size / 2).id();
      return reads(
          graph,
          () ->
              assertThat(graph.traversal().V(start).out().out().toList()).hasSize(DEGREE * DEGREE));
    }
  }

  private static long readsAtAHub(int degree, Consumer<Edge> work) {
    try (StrideGraph graph = Graphs.inMemory("columns=false")) {
      Vertex hub = graph.addVertex();
      List<Edge> edges = new ArrayList<>();
      for (int i = 0; i < degree; i++) {
        edges.add(hub.addEdge("knows", graph.addVertex()));
      }
      hub.addEdge("likes", hub);
      graph.tx().commit();
      return reads(
          graph,
          () -> {
            work.accept(edges.get(degree / 2));
            graph.tx().commit();
          });
    }
  }

  @Test
  void twoHopsReadTheSameRecordsAtTenTimesTheSize() {
    assertThat(readsForTwoHops(5000)).isPositive().isEqualTo(readsForTwoHops(500));
  }

  @Test
  void removingAnEdgeReadsTheSameRecordsAtTenTimesTheDegree() {
    assertThat(readsAtAHub(2000, Edge::remove))
        .isPositive()
        .isEqualTo(readsAtAHub(200, Edge::remove));
  }

  @Test
  void aHopByLabelReadsNoEdgeOfAnotherLabelOrDirection() {
    Consumer<Edge> hop =
        edge -> {
          assertThat(edge.outVertex().vertices(Direction.OUT, "likes")).toIterable().hasSize(1);
          assertThat(edge.outVertex().vertices(Direction.IN)).toIterable().hasSize(1);
        };

    assertThat(readsAtAHub(2000, hop)).isPositive().isEqualTo(readsAtAHub(200, hop));
  }
}
