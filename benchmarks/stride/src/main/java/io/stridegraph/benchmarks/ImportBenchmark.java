package io.stridegraph.benchmarks;

import static io.stridegraph.benchmarks.harness.Unit.SECONDS;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/**
 * The bulk import beside Kuzu's, and whether its time stays in step with a graph ten times the
 * size.
 */
@Command(
    name = "import",
    description = "Loads the social graph from CSV beside Kuzu, then ten times as much. Heap: 1g.")
final class ImportBenchmark extends Comparison {
  ImportBenchmark() {
    options.heap = "1g";
  }

  @Override
  protected List<Case> cases() {
    return List.of(
        Case.of("load-csv", SECONDS, Target.lead(0.5)),
        Case.of("load-csv-10x", SECONDS, Target.lead(0.7), Target.atMost(12, "load-csv")));
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(
        Engine.STRIDE,
        StrideImportTrial.class.getName(),
        Engine.KUZU,
        "io.stridegraph.benchmarks.kuzu.KuzuImportTrial");
  }
}
