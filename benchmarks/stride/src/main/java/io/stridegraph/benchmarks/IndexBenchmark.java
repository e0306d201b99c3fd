package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import io.stridegraph.benchmarks.harness.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/** Shows that finding a few elements costs about the same however many others there are. */
@Command(
    name = "indexes",
    description =
        "Seeks as the graph grows tenfold, and hub queries as the degree grows a thousandfold.")
final class IndexBenchmark extends Comparison {
  /** Room for the noise between two cases that do the same work. */
  private static final double SAME_COST = 1.25;

  @Override
  protected List<Case> cases() {
    double people = IndexTrial.SMALL_GRAPH * options.scale;
    double logGrowth = Math.log(people * IndexTrial.GROWTH) / Math.log(people);
    List<Case> cases = new ArrayList<>();
    addPair(cases, "seek", logGrowth);
    addPair(cases, "rare-label", SAME_COST);
    addPair(cases, "newest-ten", SAME_COST);
    addPair(cases, "edge-between", SAME_COST);
    cases.add(Case.of("build-large", Unit.SECONDS));
    return cases;
  }

  private static void addPair(List<Case> cases, String name, double mostGrowth) {
    cases.add(Case.of(name + "-small", Unit.MICROSECONDS));
    cases.add(
        Case.of(name + "-large", Unit.MICROSECONDS, Target.atMost(mostGrowth, name + "-small")));
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(Engine.STRIDE, IndexTrial.class.getName());
  }
}
