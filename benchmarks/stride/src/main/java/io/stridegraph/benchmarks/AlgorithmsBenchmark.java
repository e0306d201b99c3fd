package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import io.stridegraph.benchmarks.harness.Unit;
import io.stridegraph.benchmarks.paths.Search;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import picocli.CommandLine.Command;

/** The searches and algorithms, each beside the peer that has it built in. */
@Command(
    name = "algorithms",
    description = "Shortest paths beside Neo4j's finders, and PageRank beside TinkerGraph.")
final class AlgorithmsBenchmark extends Comparison {
  @Override
  protected List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (Search search : Search.values()) {
      cases.add(Case.of(search.caseName(), Unit.MILLISECONDS, Target.lead(3)));
    }
    for (String graph : List.of("air", "social")) {
      cases.add(Case.of(graph + AlgorithmsTrial.RANK_STEP, Unit.SECONDS, Target.lead(1)));
      cases.add(Case.of(graph + AlgorithmsTrial.RANK_SERVICE, Unit.SECONDS, Target.lead(20)));
    }
    for (Search search : Search.values()) {
      cases.add(Case.of(search.caseName() + AlgorithmsTrial.READS, Unit.COUNT));
    }
    return cases;
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(
        Engine.STRIDE, AlgorithmsTrial.class.getName(),
        Engine.TINKERGRAPH, AlgorithmsTrial.class.getName(),
        Engine.NEO4J, "io.stridegraph.benchmarks.neo4j.Neo4jPathTrial");
  }

  @Override
  protected void prepare() throws IOException {
    GraphTraversalSource g = TinkerFactory.createAirRoutes().traversal();
    Files.write(
        Search.airportsFile(options),
        g.V()
            .hasLabel("airport")
            .toStream()
            .map(airport -> airport.id() + " " + airport.value("lat") + " " + airport.value("lon"))
            .toList());
    Files.write(
        Search.routesFile(options),
        g.E()
            .hasLabel("route")
            .toStream()
            .map(
                route ->
                    route.outVertex().id()
                        + " "
                        + route.inVertex().id()
                        + " "
                        + route.value("dist"))
            .toList());
  }
}
