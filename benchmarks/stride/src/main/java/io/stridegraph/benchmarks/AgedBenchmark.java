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

/** Whether a graph stays fast and small when it is written to all day. */
@Command(
    name = "aged",
    description =
        "Times the workload's reads on a fresh graph, and again after ten million changes.")
final class AgedBenchmark extends Comparison {
  private static final double MAX_DECLINE = 1.5;

  @Override
  protected List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (String read : AgedTrial.READS) {
      cases.add(Case.of(read + "-fresh", Unit.MICROSECONDS));
      cases.add(
          Case.of(read + "-aged", Unit.MICROSECONDS, Target.atMost(MAX_DECLINE, read + "-fresh")));
    }
    cases.add(Case.of("disk", Unit.MEGABYTES));
    cases.add(Case.of("disk-aged", Unit.MEGABYTES, Target.atMost(MAX_DECLINE, "disk")));
    cases.add(Case.of("aging", Unit.SECONDS));
    cases.add(Case.of("commit-median", Unit.MICROSECONDS));
    cases.add(Case.of("commit-p99", Unit.MICROSECONDS));
    cases.add(Case.of("commit-longest", Unit.MICROSECONDS));
    return cases;
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(Engine.STRIDE, AgedTrial.class.getName());
  }
}
