package io.stridegraph.benchmarks;

import static io.stridegraph.benchmarks.harness.Unit.MEGABYTES;
import static io.stridegraph.benchmarks.harness.Unit.MILLISECONDS;
import static io.stridegraph.benchmarks.harness.Unit.PER_SECOND;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/** Stride and TinkerGraph behind the same server. */
@Command(
    name = "server",
    description =
        "64 clients on loopback read, then read and write, beside TinkerGraph in the same server. --measure 600 is the full run.")
final class ServerBenchmark extends Comparison {
  ServerBenchmark() {
    options.cache = ServerTrial.CACHE_SIZE;
  }

  @Override
  protected List<Case> cases() {
    return List.of(
        Case.of("reads", PER_SECOND, Target.lead(1)),
        Case.of("reads-p99", MILLISECONDS),
        Case.of("mixed", PER_SECOND),
        Case.of("mixed-p99", MILLISECONDS),
        Case.of("heap-early", MEGABYTES),
        Case.of("heap-late", MEGABYTES, Target.atMost(1.25, "heap-early")));
  }

  @Override
  protected Map<Engine, String> trials() {
    String trial = ServerTrial.class.getName();
    return Map.of(Engine.STRIDE, trial, Engine.TINKERGRAPH, trial);
  }
}
