package io.stridegraph.benchmarks;

import static org.apache.tinkerpop.gremlin.process.traversal.Order.desc;
import static org.apache.tinkerpop.gremlin.process.traversal.P.eq;
import static org.apache.tinkerpop.gremlin.process.traversal.P.gt;
import static org.apache.tinkerpop.gremlin.process.traversal.P.neq;
import static org.apache.tinkerpop.gremlin.process.traversal.P.without;
import static org.apache.tinkerpop.gremlin.process.traversal.TextP.containing;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Trial;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * Ten questions that a user of the air-routes sample might ask. No answer depends on store order.
 */
public final class AirRoutesTrial implements Trial {
  record Query(String name, Function<GraphTraversalSource, Traversal<?, ?>> gremlin) {}

  static final List<Query> QUERIES =
      List.of(
          new Query(
              "one-stop-paths",
              g ->
                  airport(g, "AUS")
                      .outE("route")
                      .inV()
                      .outE("route")
                      .inV()
                      .has("code", "SYD")
                      .path()
                      .by("code")
                      .by("dist")),
          new Query(
              "busiest",
              g ->
                  g.V()
                      .hasLabel("airport")
                      .project("code", "routes")
                      .by("code")
                      .by(__.outE("route").count())
                      .order()
                      .by(__.select("routes"), desc)
                      .by(__.select("code"))
                      .limit(10)),
          new Query(
              "by-country",
              g -> g.V().hasLabel("airport").group().by("country").by(__.values("runways").sum())),
          new Query(
              "repeat-until",
              g ->
                  airport(g, "SAF")
                      .repeat(__.out("route").simplePath())
                      .until(__.has("code", "LHR").or().loops().is(eq(3)))
                      .has("code", "LHR")
                      .path()
                      .by("code")),
          new Query(
              "long-routes",
              g ->
                  g.E()
                      .hasLabel("route")
                      .has("dist", gt(8000))
                      .project("from", "to", "miles")
                      .by(__.outV().values("code"))
                      .by(__.inV().values("code"))
                      .by("dist")),
          new Query(
              "details",
              g -> airport(g, "FRA").out("route").valueMap("code", "city", "runways", "elev")),
          new Query(
              "new-with-a-stop",
              g ->
                  airport(g, "AUS")
                      .as("home")
                      .out("route")
                      .aggregate("direct")
                      .out("route")
                      .where(neq("home"))
                      .where(without("direct"))
                      .dedup()
                      .values("code")),
          new Query(
              "text-search",
              g ->
                  g.V()
                      .hasLabel("airport")
                      .has("desc", containing("Regional"))
                      .order()
                      .by("code")
                      .limit(20)
                      .values("city")),
          new Query(
              "continents",
              g ->
                  g.V()
                      .hasLabel("continent")
                      .group()
                      .by("code")
                      .by(__.out("contains").outE("route").values("dist").max())),
          new Query(
              "domestic",
              g ->
                  g.V()
                      .has("airport", "country", "DE")
                      .as("from")
                      .out("route")
                      .as("to")
                      .where("from", eq("to"))
                      .by("country")
                      .select("from", "to")
                      .by("code")));

  @Override
  public void run(Bench bench) throws Exception {
    try (Graph graph = Graphs.airRoutes(bench, false)) {
      GraphTraversalSource g = graph.traversal();
      for (Query query : QUERIES) {
        bench.time(
            query.name(),
            5,
            unused -> digest(query.gremlin().apply(g).toList()),
            () -> Graphs.endRead(graph));
      }
    }
  }

  private static GraphTraversal<Vertex, Vertex> airport(GraphTraversalSource g, String code) {
    return g.V().has("airport", "code", code);
  }

  /** Ignores the order of collections and the width of numbers. */
  private static long digest(Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().mapToLong(item -> mix(digest(item))).sum();
    } else if (value instanceof Map<?, ?> map) {
      return digest(map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return 31 * digest(entry.getKey()) + digest(entry.getValue());
    } else if (value instanceof Path path) {
      return path.objects().hashCode();
    }
    return value instanceof Number number ? number.longValue() : value.hashCode();
  }

  private static long mix(long value) {
    return Long.rotateLeft(value * 0x9E3779B97F4A7C15L, 29);
  }
}
