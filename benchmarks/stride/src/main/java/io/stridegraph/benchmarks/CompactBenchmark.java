package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import io.stridegraph.benchmarks.harness.Unit;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/** What compaction saves a search that finds nothing in the cache. */
@Command(
    name = "compact",
    description =
        "Counts the pages that a cold breadth-first search reads, before and after compaction.")
final class CompactBenchmark extends Comparison {
  @Override
  protected List<Case> cases() {
    return List.of(
        Case.of("near-before", Unit.COUNT),
        Case.of("near-after", Unit.COUNT, Target.atMost(0.2, "near-before")),
        Case.of("whole-before", Unit.COUNT),
        Case.of("whole-after", Unit.COUNT, Target.atMost(0.2, "whole-before")),
        Case.of("compact", Unit.SECONDS),
        Case.of("disk-before", Unit.MEGABYTES),
        Case.of("disk-after", Unit.MEGABYTES));
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(Engine.STRIDE, CompactTrial.class.getName());
  }
}
