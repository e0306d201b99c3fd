package io.stridegraph.benchmarks.paths;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/** A kind of path search on one of the two graphs, between seeded pairs of vertices. */
public enum Search {
  AIR_HOPS(500),
  AIR_DIJKSTRA(50),
  AIR_ASTAR(50),
  SOCIAL_HOPS(200),
  SOCIAL_DIJKSTRA(20);

  public static final List<Search> ON_AIR_ROUTES = List.of(AIR_HOPS, AIR_DIJKSTRA, AIR_ASTAR);
  public static final List<Search> ON_SOCIAL_GRAPH = List.of(SOCIAL_HOPS, SOCIAL_DIJKSTRA);

  /** The cost that stands for "no path". */
  public static final long NO_WAY = -1;

  /** The sample's airports have the ids from 1 to this. */
  public static final int AIRPORTS = 3504;

  private final int pairs;

  Search(int pairs) {
    this.pairs = pairs;
  }

  public String caseName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static boolean anyWanted(List<Search> searches, Options options) {
    return searches.stream().anyMatch(search -> options.wants(search.caseName()));
  }

  /** Lines of "id latitude longitude", for an engine that cannot read TinkerPop's sample. */
  public static Path airportsFile(Options options) {
    return options.directory().resolve("airports.txt");
  }

  /** Lines of "from to miles". */
  public static Path routesFile(Options options) {
    return options.directory().resolve("routes.txt");
  }

  /** Starts and targets in turn, as numbers from 0 below the given count. */
  public int[] ends(int vertices) {
    return new SplittableRandom(pairs).ints(2L * pairs, 0, vertices).toArray();
  }

  /** Times the search, given the cost of each pair's path. */
  public void time(Bench bench, IntToLongFunction cost, Runnable endRead) {
    if (this != AIR_ASTAR) {
      bench.time(caseName(), pairs, cost, endRead);
    } else if (bench.options().wants(caseName())) {
      // A few of the sample's routes are shorter than the straight line, so two A* may differ.
      bench.record(bench.timeUnchecked(caseName(), pairs, cost));
      endRead.run();
    }
  }
}
