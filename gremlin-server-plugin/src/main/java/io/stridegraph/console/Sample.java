package io.stridegraph.console;

import io.stridegraph.StrideGraph;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;

/** TinkerPop's sample graphs. Elements keep their ids, which the tutorials quote. */
@SuppressWarnings("ImmutableEnumChecker") // The suppliers have no state.
public enum Sample {
  AIR_ROUTES(TinkerFactory::createAirRoutes),
  MODERN(TinkerFactory::createModern),
  CREW(TinkerFactory::createTheCrew),
  GRATEFUL_DEAD(TinkerFactory::createGratefulDead);

  private final Supplier<Graph> source;

  Sample(Supplier<Graph> source) {
    this.source = source;
  }

  /** Loads the sample in one transaction unless there is data already, and says which it was. */
  public String loadIfEmpty(StrideGraph graph) {
    GraphTraversalSource g = graph.traversal();
    try {
      if (g.V().hasNext()) {
        return "The database already holds data, so " + this + " was not loaded.";
      }
      copy(source.get(), graph);
      graph.tx().commit();
      return String.format(
          Locale.ROOT,
          "Loaded %s: %,d vertices and %,d edges.",
          this,
          g.V().count().next(),
          g.E().count().next());
    } finally {
      graph.tx().close();
    }
  }

  /** Adds all of one graph to another, in the calling thread's transaction. */
  public static void copy(Graph from, Graph to) {
    Map<Object, Vertex> copies = new HashMap<>();
    from.vertices().forEachRemaining(vertex -> copies.put(vertex.id(), copy(vertex, to)));
    from.edges()
        .forEachRemaining(
            edge -> {
              Vertex out = Objects.requireNonNull(copies.get(edge.outVertex().id()));
              Edge copy =
                  out.addEdge(edge.label(), copies.get(edge.inVertex().id()), T.id, edge.id());
              copyProperties(edge, copy);
            });
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Vertex copy(Vertex vertex, Graph to) {
    Vertex copy = to.addVertex(T.id, vertex.id(), T.label, vertex.label());
    vertex
        .properties()
        .forEachRemaining(
            property ->
                copyProperties(
                    property,
                    copy.property(
                        VertexProperty.Cardinality.list,
                        property.key(),
                        property.value(),
                        T.id,
                        property.id())));
    return copy;
  }

  private static void copyProperties(Element from, Element to) {
    from.properties().forEachRemaining(property -> to.property(property.key(), property.value()));
  }
}
