package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import io.stridegraph.benchmarks.harness.Unit;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/** Ordinary Gremlin, which must be no slower on Stride than in memory. */
@Command(
    name = "air-routes",
    description = "Ten ordinary queries on the air-routes sample, beside TinkerGraph.")
final class AirRoutesBenchmark extends Comparison {
  @Override
  protected List<Case> cases() {
    return AirRoutesTrial.QUERIES.stream()
        .map(query -> Case.of(query.name(), Unit.MILLISECONDS, Target.lead(1)))
        .toList();
  }

  @Override
  protected boolean hasMeanLead() {
    return true;
  }

  @Override
  protected Map<Engine, String> trials() {
    String trial = AirRoutesTrial.class.getName();
    return Map.of(Engine.STRIDE, trial, Engine.TINKERGRAPH, trial);
  }
}
