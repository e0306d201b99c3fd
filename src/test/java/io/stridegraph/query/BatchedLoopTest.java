package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A loop that changes what it finds by index, and commits as it goes, meets each element once. */
class BatchedLoopTest extends GraphFixture {
  private static final int ITEMS = 600;

  private Vertex load(boolean commit) {
    graph.createIndex("vertex item n");
    graph.createIndex("adjacency has n");
    Vertex hub = graph.graph().addVertex();
    for (int i = 0; i < ITEMS; i++) {
      hub.addEdge("has", graph.graph().addVertex(T.label, "item", "n", i), "n", i);
    }
    if (commit) {
      graph.commit();
    }
    return hub;
  }

  private void assertEachComesOnce(Iterator<? extends Element> elements, Runnable alsoAdd) {
    List<Object> ids = new ArrayList<>();
    while (elements.hasNext() && ids.size() <= ITEMS) {
      Element element = elements.next();
      ids.add(element.id());
      element.property("n", element.<Integer>value("n") + 100);
      alsoAdd.run();
      if (ids.size() % 70 == 0) {
        graph.commit();
      }
    }
    assertThat(ids).hasSize(ITEMS).doesNotHaveDuplicates();
    graph.commit();
    assertStoreIsSound();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void overAPropertyIndex(boolean startsCommitted) {
    load(startsCommitted);
    assertEachComesOnce(
        graph.g().V().has("item", "n", P.gte(0)),
        () -> graph.graph().addVertex(T.label, "item", "n", 9999));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void overAnAdjacencyIndex(boolean startsCommitted) {
    Vertex hub = load(startsCommitted);
    assertEachComesOnce(
        graph.g().V(hub).outE("has").has("n", P.gte(0)), () -> hub.addEdge("has", hub, "n", 9999));
  }
}
