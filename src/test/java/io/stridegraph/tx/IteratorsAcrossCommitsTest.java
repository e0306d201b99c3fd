package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.model.Graphs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class IteratorsAcrossCommitsTest {
  private final StrideGraph graph = Graphs.inMemory();
  private final GraphTraversalSource g = graph.traversal();
  private final Vertex hub = graph.addVertex("hub");

  enum Walk {
    VERTICES(hub -> hub.graph().vertices()),
    EDGES(hub -> hub.graph().edges()),
    VERTICES_BY_LABEL(hub -> hub.graph().traversal().V().hasLabel("leaf0", "leaf2")),
    EDGES_BY_LABEL(hub -> hub.graph().traversal().E().hasLabel("link1")),
    INCIDENT(hub -> hub.edges(Direction.BOTH)),
    INCIDENT_BY_LABEL(hub -> hub.edges(Direction.OUT, "link0", "link2")),
    ADJACENT(hub -> hub.vertices(Direction.OUT)),
    TRAVERSAL(hub -> hub.graph().traversal().V(hub).out().inE());

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold nothing.
    private final Function<Vertex, Iterator<? extends Element>> start;

    Walk(Function<Vertex, Iterator<? extends Element>> start) {
      this.start = start;
    }
  }

  @AfterEach
  void close() {
    graph.close();
  }

  private void addLeaves(int count) {
    for (int i = 0; i < count; i++) {
      hub.addEdge("link" + i % 3, graph.addVertex("leaf" + i % 3));
    }
  }

  private List<Object> visit(Iterator<? extends Element> walk, int batch, Consumer<Element> work) {
    List<Object> ids = new ArrayList<>();
    while (walk.hasNext()) {
      Element element = walk.next();
      ids.add(element.id());
      work.accept(element);
      if (ids.size() % batch == 0) {
        graph.tx().commit();
      }
    }
    return ids;
  }

  private List<Object> idsOf(Walk walk) {
    return visit(walk.start.apply(hub), Integer.MAX_VALUE, element -> {});
  }

  @ParameterizedTest
  @EnumSource
  void aLoopThatCommitsInBatchesSeesEachStoredAndPendingElementOnce(Walk walk) {
    addLeaves(400);
    graph.tx().commit();
    addLeaves(100);
    List<Object> expected = idsOf(walk);

    List<Object> seen = visit(walk.start.apply(hub), 7, element -> element.property("seen", true));

    assertThat(seen).hasSizeGreaterThan(150).containsExactlyInAnyOrderElementsOf(expected);
  }

  @ParameterizedTest
  @EnumSource
  void aLoopMayRemoveWhatItVisits(Walk walk) {
    addLeaves(500);
    graph.tx().commit();
    List<Object> expected = idsOf(walk);

    List<Object> seen = visit(walk.start.apply(hub), 7, Element::remove);

    assertThat(seen).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(idsOf(walk)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 64, 65, 66, 300})
  void aLoopThatCopiesEachEdgeEndsEvenIfTheVertexBecomesDense(int degree) {
    addLeaves(degree);
    graph.tx().commit();

    List<Object> seen = visit(hub.edges(Direction.OUT), 3, edge -> hub.addEdge(edge.label(), hub));

    assertThat(seen).hasSize(degree).doesNotHaveDuplicates();
  }

  @Test
  void aScanThatAddsVerticesEnds() {
    addLeaves(99);
    graph.tx().commit();

    assertThat(visit(graph.vertices(), 10, vertex -> graph.addVertex())).hasSize(100);
  }

  @Test
  void afterARollbackALoopSkipsWhatWasRolledBack() {
    addLeaves(5);
    graph.tx().commit();
    Set<Edge> stored = g.E().toSet();
    addLeaves(5);
    Iterator<Edge> scan = graph.edges();
    Iterator<Edge> incident = hub.edges(Direction.OUT);

    graph.tx().rollback();

    assertThat(scan).toIterable().containsExactlyInAnyOrderElementsOf(stored);
    assertThat(incident).toIterable().containsExactlyInAnyOrderElementsOf(stored);
  }

  @Test
  void afterACommitALoopSkipsWhatOthersHaveRemovedAndWhatTookItsSlot() {
    addLeaves(300);
    graph.tx().commit();
    Set<Edge> kept = new HashSet<>(g.E().hasLabel("link0", "link2").toList());
    Iterator<Edge> incident = hub.edges(Direction.OUT);
    graph.tx().commit();

    Graphs.commitElsewhere(graph, other -> other.E().hasLabel("link1").drop().iterate());
    Graphs.commitElsewhere(graph, other -> other.V().hasLabel("leaf1").addE("link1").iterate());

    assertThat(incident).toIterable().containsExactlyInAnyOrderElementsOf(kept);
  }
}
