package io.stridegraph.algorithm;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WholeGraphServicesTest extends GraphFixture {
  private static Map<Object, Object> byId(
      GraphTraversalSource g, String service, String key, Map<String, ?> options) {
    return g.<Map<String, Object>>call(service, options)
        .toStream()
        .collect(toMap(row -> ((Vertex) row.get("vertex")).id(), row -> row.get(key)));
  }

  @ParameterizedTest
  @EnumSource(RandomGraph.State.class)
  void ranksAndComponentsAreThoseOfJGraphT(RandomGraph.State state) {
    for (int seed = 0; seed < 6; seed++) {
      RandomGraph random = new RandomGraph(graph, seed, state);
      Direction direction = Direction.values()[seed % 3];
      List<String> labels = seed < 3 ? List.of("a") : List.of("a", "b");
      var reference = random.reference(direction, labels, null);

      Map<Object, Double> expected =
          new org.jgrapht.alg.scoring.PageRank<>(reference, 0.7, 200, 1e-13).getScores();
      Map<Object, Object> ranks =
          byId(
              g,
              PageRankService.NAME,
              "rank",
              Map.of(
                  "label",
                  labels,
                  "direction",
                  direction,
                  "damping",
                  0.7,
                  "maxIterations",
                  200,
                  "tolerance",
                  1e-13));
      assertThat(ranks.keySet()).isEqualTo(expected.keySet());
      expected.forEach(
          (id, rank) -> assertThat((Double) ranks.get(id)).isCloseTo(rank, within(1e-9)));

      Map<Object, Object> names =
          byId(g, ComponentsService.NAME, "component", Map.of("label", labels));
      Map<Object, Set<Object>> components =
          names.keySet().stream().collect(groupingBy(names::get, toSet()));
      assertThat(components.values())
          .containsExactlyInAnyOrderElementsOf(
              new ConnectivityInspector<>(reference).connectedSets());
      components.forEach((name, members) -> assertThat(members).contains(name));
    }
  }

  @Test
  void theServiceRanksAsThePageRankStepDoes() {
    load(GraphData.MODERN);
    Map<Object, Object> ranks = byId(g, PageRankService.NAME, "rank", Map.of());
    List<Map<String, Object>> rows =
        g.withComputer()
            .V()
            .pageRank()
            .with(PageRank.propertyName, "rank")
            .project("id", "rank")
            .by(__.id())
            .by("rank")
            .toList();
    assertThat(rows)
        .hasSize(6)
        .allSatisfy(
            row ->
                assertThat((Double) ranks.get(row.get("id")))
                    .isCloseTo((Double) row.get("rank"), within(1e-4)));
  }

  @Test
  void hiddenVerticesAreNeitherListedNorWalked() {
    load(GraphData.MODERN);
    GraphTraversalSource people =
        g.withStrategies(SubgraphStrategy.build().vertices(__.hasLabel("person")).create());
    assertThat(byId(people, ComponentsService.NAME, "component", Map.of()))
        .isEqualTo(Map.of(1, 1, 2, 1, 4, 1, 6, 6));
    Map<Object, Object> ranks = byId(people, PageRankService.NAME, "rank", Map.of());
    assertThat(ranks).containsOnlyKeys(1, 2, 4, 6);
    assertThat(ranks.values().stream().mapToDouble(Double.class::cast).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void anEmptyGraphGivesNothing() {
    assertThat(g.call(PageRankService.NAME).toList()).isEmpty();
    assertThat(g.call(ComponentsService.NAME).toList()).isEmpty();
  }

  @Test
  void theResultCanBeWrittenToTheGraphAsItStreams() {
    load(GraphData.MODERN);
    g.call(ComponentsService.NAME)
        .as("row")
        .select("vertex")
        .property("component", __.select("row").select("component"))
        .iterate();
    assertThat(g.V().values("component").toList()).hasSize(6).containsOnly(1);
  }

  @Test
  void misuseIsExplained() {
    load(GraphData.MODERN);
    assertThatThrownBy(() -> g.V().call(PageRankService.NAME).toList())
        .hasMessageContaining("g.call('stride.pageRank')");
    assertThatThrownBy(() -> g.call(PageRankService.NAME, Map.of("damping", 2)).toList())
        .hasMessageContaining("a number from 0 to 1 for 'damping'");
    assertThatThrownBy(() -> g.call(ComponentsService.NAME, Map.of("labels", "a")).toList())
        .hasMessageContaining("The nearest is 'label'");
  }
}
