package io.stridegraph.benchmarks;

import static java.util.Objects.requireNonNull;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Options;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** Opens the graphs that several benchmarks use. */
final class Graphs {
  private Graphs() {}

  /** Stride with the user's cache size and settings. */
  static Graph openStride(Path store, Options options) {
    Map<String, Object> settings = new HashMap<>();
    settings.put(Graph.GRAPH, "io.stridegraph.StrideGraph");
    settings.put("stride.directory", store.toString());
    settings.put("stride.cacheSize", options.cache);
    settings.putAll(options.settings);
    return GraphFactory.open(settings);
  }

  static boolean columnsOn(Options options) {
    return Boolean.parseBoolean(options.settings.getOrDefault("stride.columns", "true"));
  }

  static void createIndex(GraphTraversalSource g, String on, String label, String key) {
    g.call("stride.index.create", Map.of("on", on, "label", label, "keys", List.of(key))).iterate();
    g.tx().commit();
  }

  static void refreshColumns(GraphTraversalSource g, Options options) {
    if (columnsOn(options)) {
      g.call("stride.columns.refresh").iterate();
      g.tx().commit();
    }
  }

  /**
   * The air-routes sample in the bench's engine, Stride or TinkerGraph, with or without an index on
   * codes.
   */
  static Graph airRoutes(Bench bench, boolean indexed) {
    TinkerGraph sample = TinkerFactory.createAirRoutes();
    if (bench.engine() == Engine.TINKERGRAPH) {
      if (indexed) {
        sample.createIndex("code", Vertex.class);
      }
      return sample;
    }
    Graph graph = openStride(bench.scratch().resolve("air-routes"), bench.options());
    if (indexed) {
      createIndex(graph.traversal(), "vertex", "airport", "code");
    }
    Map<Vertex, Vertex> copies = new HashMap<>();
    sample
        .vertices()
        .forEachRemaining(
            vertex -> {
              Vertex copy = graph.addVertex(T.id, vertex.id(), T.label, vertex.label());
              vertex
                  .properties()
                  .forEachRemaining(property -> copy.property(property.key(), property.value()));
              copies.put(vertex, copy);
            });
    sample
        .edges()
        .forEachRemaining(
            edge -> {
              Edge copy =
                  requireNonNull(copies.get(edge.outVertex()))
                      .addEdge(edge.label(), copies.get(edge.inVertex()), T.id, edge.id());
              edge.properties()
                  .forEachRemaining(property -> copy.property(property.key(), property.value()));
            });
    graph.tx().commit();
    refreshColumns(graph.traversal(), bench.options());
    return graph;
  }

  /** Ends this thread's transaction, on an engine that has them. */
  static void endRead(Graph graph) {
    if (graph.features().graph().supportsTransactions()) {
      graph.tx().rollback();
    }
  }
}
