package io.stridegraph.process.batch;

import io.stridegraph.StrideGraph;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;

/** Builds and changes a seeded graph that has every form of column and list, and a hub, id 0. */
final class RandomGraph {
  private final StrideGraph graph;
  private final Random random;
  private final int vertices;

  RandomGraph(StrideGraph graph, long seed, int vertices) {
    this.graph = graph;
    this.random = new Random(seed);
    this.vertices = vertices;
  }

  void build() {
    for (long id = 0; id < vertices; id++) {
      vertex(id);
    }
    for (long id = 0; id < vertices; id++) {
      fill(vertex(id).addEdge("one", anyVertex()));
      addEdge();
    }
    graph.tx().commit();
  }

  /** Makes one change of any kind, and leaves it pending. */
  void change() {
    Vertex vertex = anyVertex();
    Iterator<Edge> edges = vertex.edges(Direction.BOTH);
    Element element = edges.hasNext() && random.nextBoolean() ? edges.next() : vertex;
    switch (random.nextInt(6)) {
      case 0 -> fill(element);
      case 1 -> element.properties("small", "word").forEachRemaining(Property::remove);
      case 2 -> {
        if (!element.id().equals(0L)) {
          element.remove();
        }
      }
      default -> addEdge();
    }
  }

  void addEdge() {
    Vertex from = random.nextInt(vertices) < 80 ? vertex(0) : anyVertex();
    fill(
        from.addEdge(
            random.nextInt(3) == 0 ? "y" : "x", random.nextInt(50) == 0 ? from : anyVertex()));
  }

  private Vertex anyVertex() {
    return vertex(random.nextInt(vertices));
  }

  private Vertex vertex(long id) {
    Iterator<Vertex> found = graph.vertices(id);
    if (found.hasNext()) {
      return found.next();
    }
    String label = List.of("a", "b", "a::b", "c").get(random.nextInt(4));
    Vertex vertex = graph.addVertex(T.id, id, T.label, label);
    fill(vertex);
    return vertex;
  }

  private void fill(Element element) {
    int number = random.nextInt(10);
    maybeSet(element, "small", number);
    maybeSet(element, "short", (short) (3000 * random.nextInt(10)));
    maybeSet(
        element,
        "wide",
        List.of(Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE - 1, 5L).get(number % 4));
    maybeSet(element, "real", random.nextInt(40) / 4.0);
    maybeSet(element, "word", "w" + random.nextInt(12));
    maybeSet(element, "unique", "u" + random.nextLong());
    List<Object> mixed =
        List.of(1, 1L, 2.5f, Double.NaN, -0.0, "w1", true, List.of(1), "x".repeat(200));
    maybeSet(element, "mixed", mixed.get(random.nextInt(mixed.size())));
    maybeSet(element, "many", number);
    if (element instanceof Vertex vertex && random.nextInt(5) == 0) {
      vertex.property(Cardinality.list, "many", random.nextInt(10));
    }
  }

  private void maybeSet(Element element, String key, Object value) {
    if (random.nextInt(5) > 0) {
      element.property(key, value);
    }
  }
}
