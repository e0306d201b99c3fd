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

/** What serializable isolation costs, and what not waiting for the disk gains. */
@Command(
    name = "commits",
    description =
        "Compares commit rates: serializable beside snapshot, asynchronous beside waiting.")
final class CommitBenchmark extends Comparison {
  @Override
  protected List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (String work : CommitTrial.COMPARED) {
      cases.add(Case.of(work + "-snapshot", Unit.PER_SECOND));
      cases.add(
          Case.of(
              work + "-serializable", Unit.PER_SECOND, Target.atLeast(0.7, work + "-snapshot")));
    }
    cases.add(Case.of("commit1", Unit.PER_SECOND));
    cases.add(Case.of("commit1-async", Unit.PER_SECOND, Target.atLeast(5, "commit1")));
    return cases;
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(Engine.STRIDE, CommitTrial.class.getName());
  }
}
