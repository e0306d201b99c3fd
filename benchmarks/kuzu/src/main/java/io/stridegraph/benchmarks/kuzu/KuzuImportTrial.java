package io.stridegraph.benchmarks.kuzu;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.SocialGraph;
import java.io.IOException;

/** Kuzu's load of the social graph from CSV, and no query. */
public final class KuzuImportTrial implements Trial {
  @Override
  public void run(Bench bench) throws IOException {
    measure(bench, "load-csv", bench.options().scale);
    measure(bench, "load-csv-10x", 10 * bench.options().scale);
  }

  private static void measure(Bench bench, String name, double scale) throws IOException {
    if (bench.options().wants(name)) {
      KuzuSocialTrial kuzu = new KuzuSocialTrial();
      kuzu.open(bench.scratch().resolve(name), bench.options());
      bench.record(Result.of(name, kuzu.load(new SocialGraph(scale), bench).value()));
      kuzu.close();
    }
  }
}
