package io.stridegraph.compliance;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoReader;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoResourceAccess;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** TinkerPop's sample graphs, each read once and then copied with its ids. */
public final class Samples {
  private static final Map<GraphData, Graph> ORIGINALS = new EnumMap<>(GraphData.class);

  private Samples() {}

  /** Adds the sample in the current transaction. */
  public static void load(GraphData sample, Graph target) {
    copy(ORIGINALS.computeIfAbsent(sample, Samples::read), target);
  }

  /** Adds any graph's elements in the current transaction. */
  public static void copy(Graph source, Graph target) {
    source
        .vertices()
        .forEachRemaining(
            vertex -> {
              Vertex copy = target.addVertex(T.id, vertex.id(), T.label, vertex.label());
              vertex
                  .properties()
                  .forEachRemaining(
                      property ->
                          copyProperties(
                              property,
                              copy.property(
                                  Cardinality.list,
                                  property.key(),
                                  property.value(),
                                  T.id,
                                  property.id())));
            });
    source
        .edges()
        .forEachRemaining(
            edge -> {
              Vertex from = target.vertices(edge.outVertex().id()).next();
              Vertex to = target.vertices(edge.inVertex().id()).next();
              copyProperties(edge, from.addEdge(edge.label(), to, T.id, edge.id()));
            });
  }

  /** Indexes of every kind on the keys that the suites search by most. */
  static void createIndexes(Graph graph) {
    GraphTraversalSource g = graph.traversal();
    for (String key : List.of("name", "age", "location")) {
      createIndex(g, "vertex", "person", key);
    }
    createIndex(g, "vertex", "person", "name", "age");
    createIndex(g, "vertex", "software", "lang");
    createIndex(g, "vertex", "song", "performances");
    for (String label : List.of("software", "song", "artist")) {
      createIndex(g, "vertex", label, "name");
    }
    for (String label : List.of("knows", "created", "followedBy")) {
      createIndex(g, "edge", label, "weight");
      createIndex(g, "adjacency", label, "weight");
    }
    graph.tx().commit();
  }

  private static void createIndex(GraphTraversalSource g, String on, String label, String... keys) {
    g.call("stride.index.create", Map.of("on", on, "label", label, "keys", List.of(keys)))
        .iterate();
  }

  private static void copyProperties(Element from, Element to) {
    from.properties().forEachRemaining(property -> to.property(property.key(), property.value()));
  }

  private static Graph read(GraphData sample) {
    Graph graph =
        TinkerGraph.open(
            new MapConfiguration(
                Map.of(
                    TinkerGraph.GREMLIN_TINKERGRAPH_DEFAULT_VERTEX_PROPERTY_CARDINALITY, "list")));
    String file = Path.of(sample.location()).getFileName().toString();
    try (InputStream bytes = GryoResourceAccess.class.getResourceAsStream(file)) {
      GryoReader.build().create().readGraph(bytes, graph);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return graph;
  }
}
