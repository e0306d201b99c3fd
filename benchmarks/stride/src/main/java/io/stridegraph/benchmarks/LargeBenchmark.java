package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Unit;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/** What a load and a hop cost when the store is many times the heap. */
@Command(
    name = "large",
    description =
        "Imports 220 million edges in a 4g heap, and hops from random people. Needs 45 GB of disk.")
final class LargeBenchmark extends Comparison {
  LargeBenchmark() {
    options.heap = "4g";
    options.cache = "1g";
    options.scale = 100;
  }

  @Override
  protected List<Case> cases() {
    return List.of(
        Case.of("load-csv", Unit.SECONDS),
        Case.of("disk", Unit.MEGABYTES),
        Case.of("seek", Unit.MICROSECONDS),
        Case.of("hop1", Unit.MICROSECONDS),
        Case.of("hop2", Unit.MICROSECONDS));
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(Engine.STRIDE, LargeTrial.class.getName());
  }
}
