package io.stridegraph.algorithm.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.algorithm.GraphFixture;
import io.stridegraph.compliance.Samples;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;

class PathServiceTest extends GraphFixture {
  private static final Map<String, Object> WEIGHTED = Map.of("to", "d", "weight", "km");

  /** From a to d: over b for 2, or over c for 4. */
  private void diamond() {
    for (String id : List.of("a", "b", "c", "d")) {
      graph.addVertex(
          T.id, id, "part", id.equals("b") ? "secret" : "open", "x", id.charAt(0) * 100, "y", 0);
    }
    for (String road : List.of("ab", "bd", "ac", "cd")) {
      vertex(road.substring(0, 1))
          .addEdge(
              "road",
              vertex(road.substring(1)),
              T.id,
              road,
              "km",
              road.contains("b") ? 1 : 2,
              "part",
              "open");
    }
  }

  private Vertex vertex(String id) {
    return graph.vertices(id).next();
  }

  private static List<Object> ids(Traversal<?, Map<String, Object>> search) {
    return search
        .toStream()
        .flatMap(answer -> ((Path) answer.get("path")).objects().stream())
        .map(element -> ((Element) element).id())
        .toList();
  }

  private static List<Object> way(GraphTraversalSource g, Map<String, ?> options) {
    return ids(g.V("a").call(PathService.NAME, options));
  }

  private static Map<String, Object> weighted(Map<String, ?> more) {
    Map<String, Object> options = new HashMap<>(WEIGHTED);
    options.putAll(more);
    return options;
  }

  @Test
  void findsTheShortestAirRouteFromAScriptAndByCoordinates() {
    Samples.copy(TinkerFactory.createAirRoutes(), graph);
    String script =
        "g.V(3).call('stride.path', [to:65, label:'route', 'weight':'dist']).select('cost')";
    Object miles =
        ((Traversal<?, ?>) GremlinQueryParser.parse(script, new GremlinAntlrToJava(g))).next();
    Object byListing =
        g.withSack(0)
            .V(3)
            .repeat(__.outE("route").sack(Operator.sum).by("dist").inV())
            .times(2)
            .emit()
            .outE("route")
            .where(__.inV().hasId(65))
            .sack(Operator.sum)
            .by("dist")
            .sack()
            .min()
            .next();
    assertThat(miles).isEqualTo(((Number) byListing).doubleValue());
    Map<String, Object> guided =
        Map.of(
            "to",
            65,
            "label",
            "route",
            "weight",
            "dist",
            "latitude",
            "lat",
            "longitude",
            "lon",
            "unit",
            "mi");
    assertThat(g.V(3).call(PathService.NAME, guided).select("cost").next()).isEqualTo(miles);
  }

  @Test
  void theTargetIsAnIdOrAVertexOfAnyKindOrComesFromATraversal() {
    diamond();
    List<Object> expected = List.of("a", "ab", "b", "bd", "d");
    assertThat(way(g, WEIGHTED)).isEqualTo(expected);
    assertThat(way(g, weighted(Map.of("to", vertex("d"))))).isEqualTo(expected);
    assertThat(way(g, weighted(Map.of("to", new ReferenceVertex("d", "vertex")))))
        .isEqualTo(expected);
    assertThat(
            ids(
                g.V("a")
                    .<Map<String, Object>>call(PathService.NAME)
                    .with("weight", "km")
                    .with("to", __.V("d"))))
        .isEqualTo(expected);
    assertThat(way(g, weighted(Map.of("to", "nowhere")))).isEmpty();
  }

  @Test
  void aStarFallsBackWhenAWeightShowsTheEstimateToBeTooHigh() {
    diamond();
    assertThat(way(g, weighted(Map.of("x", "x", "y", "y")))).contains("b");
  }

  @Test
  void aStarAllowsForWeightsThatWereRoundedDown() {
    Vertex a = graph.addVertex(T.id, "a", "x", 0, "y", 0);
    Vertex b = graph.addVertex(T.id, "b", "x", 10.9, "y", 0);
    Vertex d = graph.addVertex(T.id, "d", "x", 21.8, "y", 0);
    a.addEdge("road", d, "km", 20.5);
    a.addEdge("road", b, "km", 10);
    b.addEdge("road", d, "km", 10);
    assertThat(way(g, weighted(Map.of("x", "x", "y", "y")))).contains("b");
  }

  @Test
  void hiddenElementsAreNeverOnAPath() {
    diamond();
    List<Object> detour = List.of("a", "ac", "c", "cd", "d");
    GraphTraversalSource partition =
        g.withStrategies(
            PartitionStrategy.build().partitionKey("part").readPartitions("open").create());
    assertThat(way(partition, WEIGHTED)).isEqualTo(detour);
    assertThat(way(partition, Map.of("to", "b"))).isEmpty();
    assertThat(ids(partition.V("a").local(__.call(PathService.NAME, WEIGHTED)))).isEqualTo(detour);
    assertThat(ids(partition.inject(vertex("b")).call(PathService.NAME, WEIGHTED))).isEmpty();
    assertThat(
            way(
                g.withStrategies(
                    SubgraphStrategy.build().vertices(__.has("part", "open")).create()),
                WEIGHTED))
        .isEqualTo(detour);
    assertThat(
            way(
                g.withStrategies(SubgraphStrategy.build().edges(__.has("km", P.gt(1))).create()),
                Map.of("to", "d")))
        .isEqualTo(detour);
  }

  @Test
  void aBadWeightIsAnErrorThatNamesTheEdge() {
    diamond();
    for (Object bad : List.of(-1, "far", Double.NaN, Double.POSITIVE_INFINITY)) {
      g.E("ac").property("km", bad).iterate();
      assertThatThrownBy(() -> way(g, WEIGHTED))
          .hasMessageContainingAll("road edge with id ac", bad.toString(), "'km'");
    }
    g.E("ac").properties("km").drop().iterate();
    assertThatThrownBy(() -> way(g, WEIGHTED)).hasMessageContaining("edge with id ac has no 'km'");
  }

  @Test
  void aBadOptionIsAnErrorThatSaysWhatWouldDo() {
    diamond();
    Map<Map<String, ?>, String> errors =
        Map.of(
            Map.of("wieght", "km"), "The nearest is 'weight'",
            Map.of("direction", "up"), "OUT, IN or BOTH for 'direction', not the String up",
            Map.of("maxHops", 1.5), "takes a whole number",
            Map.of("maxCost", -1), "a number of 0 or more",
            Map.of("label", List.of()), "at least one string",
            Map.of("to", List.of("d")), "takes a vertex or its id",
            Map.of("x", "x"), "needs the argument 'y'",
            Map.of("x", "x", "y", "z"), "vertex d has no number under 'z'",
            Map.of("latitude", "x", "longitude", "y"), "needs the argument 'unit'");
    errors.forEach(
        (options, message) ->
            assertThatThrownBy(() -> way(g, weighted(options))).hasMessageContaining(message));
    assertThatThrownBy(() -> way(g, Map.of())).hasMessageContaining("needs the argument 'to'");
    assertThatThrownBy(() -> g.call(PathService.NAME, WEIGHTED).toList())
        .hasMessageContaining("needs a vertex to start from");
    assertThatThrownBy(() -> g.E().call(PathService.NAME, WEIGHTED).toList())
        .hasMessageContaining("starts at a vertex");
    assertThatThrownBy(() -> way(g.withComputer(), WEIGHTED))
        .hasMessageContaining("without withComputer()");
  }

  @Test
  void aSearchStopsWhenItsThreadIsInterrupted() {
    diamond();
    Traversal<?, ?> interrupting =
        __.constant("d").sideEffect(unused -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> g.V("a").call(PathService.NAME).with("to", interrupting).next())
        .isInstanceOf(TraversalInterruptedException.class)
        .satisfies(
            thrown -> assertThat(thrown.getStackTrace()[0].getMethodName()).isEqualTo("moveTo"));
  }
}
