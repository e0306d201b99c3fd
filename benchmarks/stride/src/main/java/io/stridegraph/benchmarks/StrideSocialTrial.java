package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Options;
import io.stridegraph.benchmarks.social.GremlinSocialTrial;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The workload on Stride. */
public final class StrideSocialTrial extends GremlinSocialTrial {
  @Override
  protected Graph openGraph(Path store, Options options) {
    return Graphs.openStride(store, options);
  }

  @Override
  protected void measureImport(Bench bench) throws IOException {
    StrideImportTrial.measure(bench, "load-csv", bench.options().scale);
  }

  @Override
  protected void createIndexes() {
    Graphs.createIndex(g(), "vertex", "person", "name");
    Graphs.createIndex(g(), "adjacency", "follows", "region");
  }

  @Override
  protected void finishLoad(Options options) {
    Graphs.refreshColumns(g(), options);
  }
}
