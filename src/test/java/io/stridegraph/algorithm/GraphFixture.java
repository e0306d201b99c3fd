package io.stridegraph.algorithm;

import io.stridegraph.StrideGraph;
import io.stridegraph.compliance.Samples;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty database. */
public abstract class GraphFixture {
  protected StrideGraph graph;
  protected GraphTraversalSource g;

  @BeforeEach
  void open(@TempDir Path directory) {
    graph = StrideGraph.open(directory);
    g = graph.traversal();
  }

  @AfterEach
  void close() {
    graph.close();
  }

  protected final void load(GraphData sample) {
    Samples.load(sample, graph);
    graph.tx().commit();
  }
}
