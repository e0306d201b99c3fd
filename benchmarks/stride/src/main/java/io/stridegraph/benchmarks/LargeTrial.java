package io.stridegraph.benchmarks;

import io.stridegraph.StrideGraph;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Folders;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.SocialGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Every query starts from a newly drawn person, so that no round finds its pages cached. */
public final class LargeTrial implements Trial {
  private static final int QUERIES_PER_ROUND = 200;

  private final SplittableRandom random = new SplittableRandom(1);

  @Override
  public void run(Bench bench) throws IOException {
    Path store = StrideImportTrial.load(bench, "load-csv", bench.options().scale);
    bench.record(Result.of("disk", (double) Folders.sizeBytes(store)));

    Map<String, Object> settings = new HashMap<>(bench.options().settings);
    settings.put("stride.directory", store.toString());
    settings.put("stride.cacheSize", bench.options().cache);
    try (StrideGraph graph = StrideGraph.open(new MapConfiguration(settings))) {
      time(bench, graph, "seek", start -> start.<Long>values("age").next());
      time(bench, graph, "hop1", start -> start.out("knows").values("name").toList().size());
      time(bench, graph, "hop2", start -> start.out("knows").out("knows").dedup().count().next());
    }
  }

  private void time(
      Bench bench,
      StrideGraph graph,
      String name,
      ToLongFunction<GraphTraversal<Vertex, Vertex>> query) {
    int people = new SocialGraph(bench.options().scale).people();
    var g = graph.traversal();
    bench.record(
        bench.timeUnchecked(
            name,
            QUERIES_PER_ROUND,
            unused -> query.applyAsLong(g.V(SocialGraph.name(random.nextInt(people))))));
  }
}
