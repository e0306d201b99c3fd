package io.stridegraph.benchmarks;

import static io.stridegraph.benchmarks.harness.Target.lead;
import static io.stridegraph.benchmarks.harness.Unit.MEGABYTES;
import static io.stridegraph.benchmarks.harness.Unit.MICROSECONDS;
import static io.stridegraph.benchmarks.harness.Unit.MILLISECONDS;
import static io.stridegraph.benchmarks.harness.Unit.PER_SECOND;
import static io.stridegraph.benchmarks.harness.Unit.SECONDS;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/** The main comparison, with Stride's targets. */
@Command(
    name = "workload",
    description = "Loads, queries and writes a social graph on five engines.")
final class WorkloadBenchmark extends Comparison {
  @Override
  protected List<Case> cases() {
    return List.of(
        Case.of("seek", MICROSECONDS, lead(0.67), lead(1, Engine.TINKERGRAPH, Engine.JANUSGRAPH)),
        Case.of("hop1", MICROSECONDS, lead(1)),
        Case.of("hop2", MICROSECONDS, lead(3)),
        Case.of("hop3", MILLISECONDS, lead(Graphs.columnsOn(options) ? 10 : 2)),
        Case.of("hop2-id", MICROSECONDS, lead(1, Engine.TINKERGRAPH)),
        Case.of("hop3-id", MILLISECONDS, lead(1, Engine.TINKERGRAPH)),
        Case.of("hop3-writer", MILLISECONDS, Target.atMost(2, "hop3")),
        Case.of("hub", MILLISECONDS, lead(5)),
        Case.of("scan", MILLISECONDS, lead(3)),
        Case.of("walks", SECONDS, lead(1.5)),
        Case.of("load", SECONDS, lead(1)),
        Case.of("load-csv", SECONDS, lead(0.5)),
        Case.of("bare-sync", PER_SECOND),
        Case.of("commit1", PER_SECOND, lead(2)),
        Case.of("commit16", PER_SECOND, lead(3)),
        Case.of("commit16hub", PER_SECOND, lead(2), Target.noFailure()),
        Case.of(
            "disk", MEGABYTES, Target.limit("at most 250 MB at scale 1", 250e6 * options.scale)));
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(
        Engine.STRIDE, StrideSocialTrial.class.getName(),
        Engine.TINKERGRAPH, TinkerSocialTrial.class.getName(),
        Engine.NEO4J, "io.stridegraph.benchmarks.neo4j.Neo4jSocialTrial",
        Engine.JANUSGRAPH, "io.stridegraph.benchmarks.janusgraph.JanusSocialTrial",
        Engine.KUZU, "io.stridegraph.benchmarks.kuzu.KuzuSocialTrial");
  }
}
