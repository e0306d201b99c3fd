package io.stridegraph.benchmarks;

import io.stridegraph.Metrics;
import io.stridegraph.StrideGraph;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.paths.Search;
import io.stridegraph.benchmarks.social.GremlinSocialTrial;
import io.stridegraph.benchmarks.social.SocialGraph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The path searches on Stride, and PageRank on Stride or TinkerGraph. */
public final class AlgorithmsTrial implements Trial {
  static final String RANK_STEP = "-rank-step";
  static final String RANK_SERVICE = "-rank-service";
  static final String READS = "-reads";
  private static final int COUNTED_PAIRS = 10;
  private static final Map<Search, Map<String, Object>> OPTIONS =
      Map.of(
          Search.AIR_HOPS, Map.of("label", "route"),
          Search.AIR_DIJKSTRA, Map.of("label", "route", "weight", "dist"),
          Search.AIR_ASTAR,
              Map.of(
                  "label",
                  "route",
                  "weight",
                  "dist",
                  "latitude",
                  "lat",
                  "longitude",
                  "lon",
                  "unit",
                  "mi"),
          Search.SOCIAL_HOPS, Map.of("label", "knows"),
          Search.SOCIAL_DIJKSTRA, Map.of("label", "knows", "weight", "since"));

  @Override
  public void run(Bench bench) throws Exception {
    if (wanted(bench, "air", Search.ON_AIR_ROUTES)) {
      measure(
          bench,
          "air",
          Graphs.airRoutes(bench, true),
          Search.ON_AIR_ROUTES,
          Search.AIRPORTS,
          airport -> airport + 1);
    }
    if (wanted(bench, "social", Search.ON_SOCIAL_GRAPH)) {
      GremlinSocialTrial social =
          bench.engine() == Engine.STRIDE ? new StrideSocialTrial() : new TinkerSocialTrial();
      social.loadAndOpen(bench);
      int people = new SocialGraph(bench.options().scale).people();
      measure(
          bench,
          "social",
          social.g().getGraph(),
          Search.ON_SOCIAL_GRAPH,
          people,
          person -> social.personId(SocialGraph.name(person)));
    }
  }

  private static boolean wanted(Bench bench, String graph, List<Search> searches) {
    Stream<String> paths =
        searches.stream()
            .flatMap(search -> Stream.of(search.caseName(), search.caseName() + READS));
    return Stream.of(graph + RANK_STEP, graph + RANK_SERVICE).anyMatch(bench.options()::wants)
        || (bench.engine() == Engine.STRIDE && paths.anyMatch(bench.options()::wants));
  }

  private static void measure(
      Bench bench,
      String name,
      Graph graph,
      List<Search> searches,
      int vertices,
      IntFunction<Object> idOf)
      throws Exception {
    GraphTraversalSource g = graph.traversal();
    Map<Search, Object[]> ends = new HashMap<>();
    if (bench.engine() == Engine.STRIDE) {
      for (Search search : searches) {
        Object[] ids = Arrays.stream(search.ends(vertices)).mapToObj(idOf).toArray();
        ends.put(search, ids);
        search.time(bench, pair -> cost(g, search, ids, pair), () -> Graphs.endRead(graph));
      }
    }
    rank(bench, name, g);
    graph.close();
    ends.forEach((search, ids) -> countReads(bench, graph.configuration(), search, ids));
  }

  private static long cost(GraphTraversalSource g, Search search, Object[] ends, int pair) {
    Map<String, Object> options = new HashMap<>(OPTIONS.get(search));
    options.put("to", ends[2 * pair + 1]);
    return g.V(ends[2 * pair])
        .<Map<String, Number>>call("stride.path", options)
        .tryNext()
        .map(answer -> answer.getOrDefault("cost", Search.NO_WAY).longValue())
        .orElse(Search.NO_WAY);
  }

  /**
   * The answer is the highest rank, to a thousandth. TinkerGraph has only the step for both rows.
   */
  private static void rank(Bench bench, String graph, GraphTraversalSource g) {
    LongSupplier step =
        () ->
            thousandths(
                g.withComputer()
                    .V()
                    .pageRank()
                    .with(PageRank.propertyName, "rank")
                    .values("rank")
                    .<Double>max()
                    .next());
    LongSupplier service =
        () -> thousandths(g.call("stride.pageRank").select("rank").<Double>max().next());
    if (bench.engine() == Engine.STRIDE) {
      timeLongRuns(bench, step, graph + RANK_STEP);
      timeLongRuns(bench, service, graph + RANK_SERVICE);
    } else {
      timeLongRuns(bench, step, graph + RANK_STEP, graph + RANK_SERVICE);
    }
  }

  private static long thousandths(double rank) {
    return Math.round(rank * 1000);
  }

  /** The best of three runs, or of as many as start within a minute. No budget cuts one short. */
  private static void timeLongRuns(Bench bench, LongSupplier run, String... names) {
    if (Arrays.stream(names).noneMatch(bench.options()::wants)) {
      return;
    }
    double best = Double.POSITIVE_INFINITY;
    long answer = 0;
    long first = System.nanoTime();
    for (int runs = 0;
        (runs < 3 && Bench.secondsSince(first) < 60) || Bench.secondsSince(first) < 5;
        runs++) {
      long start = System.nanoTime();
      answer = run.getAsLong();
      best = Math.min(best, Bench.secondsSince(start));
    }
    for (String name : names) {
      bench.record(Result.of(name, best).withAnswer(answer));
    }
  }

  /** Runs each of a few searches on a freshly opened database, and then again. */
  private static void countReads(
      Bench bench, Configuration settings, Search search, Object[] ends) {
    if (!bench.options().wants(search.caseName() + READS)) {
      return;
    }
    double[] reads = new double[2];
    double[] fromDisk = new double[2];
    for (int pair = 0; pair < COUNTED_PAIRS; pair++) {
      try (StrideGraph graph = StrideGraph.open(settings)) {
        for (int run = 0; run < 2; run++) {
          Metrics before = graph.metrics();
          cost(graph.traversal(), search, ends, pair);
          graph.tx().rollback();
          long misses = graph.metrics().cacheMisses() - before.cacheMisses();
          fromDisk[run] += (double) misses / COUNTED_PAIRS;
          reads[run] +=
              (double) (graph.metrics().cacheHits() - before.cacheHits() + misses) / COUNTED_PAIRS;
        }
      }
    }
    bench.record(
        Result.of(search.caseName() + READS, reads[1])
            .withNote(
                "reads of a record or a column page for one search: cold %.0f, with %.0f pages from disk; warm %.0f, with %.0f"
                    .formatted(reads[0], fromDisk[0], reads[1], fromDisk[1])));
  }
}
