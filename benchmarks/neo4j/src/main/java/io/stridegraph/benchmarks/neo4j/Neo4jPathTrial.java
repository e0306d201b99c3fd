package io.stridegraph.benchmarks.neo4j;

import static io.stridegraph.benchmarks.neo4j.Neo4jStore.id;
import static io.stridegraph.benchmarks.neo4j.Neo4jStore.node;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.paths.Search;
import io.stridegraph.benchmarks.social.SocialGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.neo4j.graphalgo.CommonEvaluators;
import org.neo4j.graphalgo.EstimateEvaluator;
import org.neo4j.graphalgo.EvaluationContext;
import org.neo4j.graphalgo.GraphAlgoFactory;
import org.neo4j.graphalgo.PathFinder;
import org.neo4j.graphalgo.WeightedPath;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.PathExpander;
import org.neo4j.graphdb.PathExpanders;
import org.neo4j.graphdb.RelationshipType;

/** The path searches with the finders of Neo4j's {@link GraphAlgoFactory}. */
public final class Neo4jPathTrial implements Trial {
  private static final RelationshipType ROUTE = RelationshipType.withName("route");
  private static final double METRES_PER_MILE = 1609.344;
  private static final int MAX_HOPS = 1000;

  @Override
  public void run(Bench bench) throws IOException {
    if (Search.anyWanted(Search.ON_AIR_ROUTES, bench.options())) {
      try (Neo4jStore store =
          new Neo4jStore(bench.scratch().resolve("air-routes"), bench.options())) {
        long[] airports = loadAirRoutes(store, bench);
        Search.ON_AIR_ROUTES.forEach(
            search -> time(bench, store, search, airports.length, airport -> airports[airport]));
      }
    }
    if (Search.anyWanted(Search.ON_SOCIAL_GRAPH, bench.options())) {
      Neo4jSocialTrial social = new Neo4jSocialTrial();
      social.loadAndOpen(bench);
      int people = new SocialGraph(bench.options().scale).people();
      Search.ON_SOCIAL_GRAPH.forEach(
          search ->
              time(
                  bench,
                  social.store(),
                  search,
                  people,
                  person -> social.personId(SocialGraph.name(person))));
      social.close();
    }
  }

  private static void time(
      Bench bench, Neo4jStore store, Search search, int vertices, IntToLongFunction idOf) {
    long[] ends = Arrays.stream(search.ends(vertices)).mapToLong(idOf).toArray();
    search.time(
        bench,
        pair -> {
          Path path =
              finder(search, store.evaluationContext())
                  .findSinglePath(
                      node(store.tx(), ends[2 * pair]), node(store.tx(), ends[2 * pair + 1]));
          return path instanceof WeightedPath weighted
              ? Math.round(weighted.weight())
              : path == null ? Search.NO_WAY : path.length();
        },
        store::commit);
  }

  private static PathFinder<? extends Path> finder(Search search, EvaluationContext context) {
    boolean air = Search.ON_AIR_ROUTES.contains(search);
    PathExpander<Double> along =
        PathExpanders.forTypeAndDirection(air ? ROUTE : Neo4jSocialTrial.KNOWS, Direction.OUTGOING);
    return switch (search) {
      case AIR_HOPS, SOCIAL_HOPS -> GraphAlgoFactory.shortestPath(context, along, MAX_HOPS);
      case AIR_DIJKSTRA, SOCIAL_DIJKSTRA ->
          GraphAlgoFactory.dijkstra(context, along, air ? "dist" : "since");
      case AIR_ASTAR -> {
        EstimateEvaluator<Double> metres = CommonEvaluators.geoEstimateEvaluator("lat", "lon");
        yield GraphAlgoFactory.aStar(
            context,
            along,
            CommonEvaluators.doubleCostEvaluator("dist"),
            (from, to) -> metres.getCost(from, to) / METRES_PER_MILE);
      }
    };
  }

  /** Returns the node of each airport, at the airport's id less 1. */
  private static long[] loadAirRoutes(Neo4jStore store, Bench bench) throws IOException {
    long[] airports = new long[Search.AIRPORTS];
    for (String line : Files.readAllLines(Search.airportsFile(bench.options()))) {
      String[] fields = line.split(" ");
      Node airport = store.tx().createNode();
      airport.setProperty("lat", Double.valueOf(fields[1]));
      airport.setProperty("lon", Double.valueOf(fields[2]));
      airports[Integer.parseInt(fields[0]) - 1] = id(airport);
    }
    for (String line : Files.readAllLines(Search.routesFile(bench.options()))) {
      int[] route = Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray();
      node(store.tx(), airports[route[0] - 1])
          .createRelationshipTo(node(store.tx(), airports[route[1] - 1]), ROUTE)
          .setProperty("dist", route[2]);
    }
    store.commit();
    return airports;
  }
}
