package io.stridegraph.benchmarks.kuzu;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Trial;
import java.io.IOException;

/** Kuzu's load of the social graph from CSV, and no query. */
public final class KuzuImportTrial implements Trial {
  @Override
  public void run(Bench bench) throws IOException {
    KuzuSocialTrial kuzu = new KuzuSocialTrial();
    kuzu.loadAndOpen(bench);
    kuzu.close();
  }
}
