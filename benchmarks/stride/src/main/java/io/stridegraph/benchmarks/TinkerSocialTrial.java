package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Options;
import io.stridegraph.benchmarks.social.GremlinSocialTrial;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** The workload on TinkerGraph, which has no adjacency index, no disk and no concurrent writers. */
public final class TinkerSocialTrial extends GremlinSocialTrial {
  private final TinkerGraph graph = TinkerGraph.open();

  @Override
  protected Graph openGraph(Path store, Options options) {
    return graph;
  }

  @Override
  protected void createIndexes() {
    graph.createIndex("name", Vertex.class);
  }

  @Override
  protected boolean durable() {
    return false;
  }
}
