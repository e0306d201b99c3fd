package io.stridegraph.algorithm.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stridegraph.algorithm.GraphFixture;
import io.stridegraph.algorithm.RandomGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PathComparisonTest extends GraphFixture {
  private static final double NO_WAY = Double.POSITIVE_INFINITY;

  // The last one is A* with all slack, which must cope with any weights.
  private static final List<Map<String, Object>> SEARCHES =
      List.of(
          Map.of(),
          Map.of("weight", "weight"),
          Map.of("weight", "length", "x", "x", "y", "y"),
          Map.of("weight", "weight", "x", "x", "y", "y", "slack", 1));

  @ParameterizedTest
  @EnumSource(RandomGraph.State.class)
  void everySearchCostsWhatJGraphTFinds(RandomGraph.State state) {
    int found = 0;
    int unreachable = 0;
    for (int seed = 0; seed < 12; seed++) {
      RandomGraph random = new RandomGraph(graph, seed, state);
      List<Vertex> vertices = random.vertices();
      Direction direction = Direction.values()[seed % 3];
      List<String> labels = seed % 4 == 0 ? List.of("a") : List.of("a", "b");
      for (Map<String, Object> search : SEARCHES) {
        var reference = random.reference(direction, labels, (String) search.get("weight"));
        for (int pair = 0; pair < 25; pair++) {
          Vertex from = random.pick(vertices);
          Vertex to = random.pick(vertices);
          Map<String, Object> options = new HashMap<>(search);
          options.putAll(Map.of("to", to.id(), "direction", direction, "label", labels));
          double best = new DijkstraShortestPath<>(reference).getPathWeight(from.id(), to.id());
          check(from, to, options, best);
          found += best < NO_WAY ? 1 : 0;
          unreachable += best < NO_WAY ? 0 : 1;

          int maxHops = random.pick(List.of(0, 1, 2, 3, 4));
          int maxCost = random.pick(List.of(0, 2, 5, 100, 1000));
          options.putAll(Map.of("maxHops", maxHops, "maxCost", maxCost));
          double limited = cheapestWithin(reference, from.id(), to.id(), maxHops);
          check(from, to, options, limited <= maxCost ? limited : NO_WAY);
        }
      }
    }
    assertThat(found).isGreaterThan(100);
    assertThat(unreachable).isGreaterThan(100);
  }

  /** JGraphT has no search within a number of hops, so this extends every walk hop by hop. */
  private static double cheapestWithin(
      Graph<Object, DefaultWeightedEdge> graph, Object from, Object to, int hops) {
    Map<Object, Double> costs = new HashMap<>(Map.of(from, 0.0));
    for (int hop = 0; hop < hops; hop++) {
      Map.copyOf(costs)
          .forEach(
              (vertex, cost) ->
                  graph
                      .outgoingEdgesOf(vertex)
                      .forEach(
                          edge ->
                              costs.merge(
                                  graph.getEdgeTarget(edge),
                                  cost + graph.getEdgeWeight(edge),
                                  Math::min)));
    }
    return costs.getOrDefault(to, NO_WAY);
  }

  private void check(Vertex from, Vertex to, Map<String, Object> options, double expected) {
    Optional<Map<String, Object>> answer =
        g.V(from).<Map<String, Object>>call(PathService.NAME, options).tryNext();
    assertThat(answer.isPresent())
        .as("from %s with %s", from, options)
        .isEqualTo(expected < NO_WAY);
    if (answer.isEmpty()) {
      return;
    }
    Path path = (Path) answer.get().get("path");
    assertThat(path.objects()).startsWith(from).endsWith(to);
    double cost = 0;
    for (int i = 1; i < path.size(); i += 2) {
      Edge edge = path.get(i);
      List<Object> ends = List.of(path.get(i - 1), path.get(i + 1));
      boolean forward =
          options.get("direction") != Direction.IN
              && ends.equals(List.of(edge.outVertex(), edge.inVertex()));
      boolean backward =
          options.get("direction") != Direction.OUT
              && ends.equals(List.of(edge.inVertex(), edge.outVertex()));
      assertThat(forward || backward).as("%s joins %s", edge, ends).isTrue();
      assertThat(edge.label()).isIn((List<?>) options.get("label"));
      cost +=
          options.get("weight") instanceof String key ? edge.<Number>value(key).doubleValue() : 1;
    }
    assertThat(path.size() / 2)
        .isLessThanOrEqualTo((Integer) options.getOrDefault("maxHops", Integer.MAX_VALUE));
    assertThat(cost).as("from %s with %s", from, options).isCloseTo(expected, within(1e-9));
    assertThat(((Number) answer.get().get("cost")).doubleValue()).isCloseTo(expected, within(1e-9));
  }
}
