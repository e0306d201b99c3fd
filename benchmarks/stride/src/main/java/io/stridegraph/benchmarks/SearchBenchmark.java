package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import io.stridegraph.benchmarks.harness.Unit;
import io.stridegraph.benchmarks.search.SearchTrial;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/** The speed and the recall of searches, and what their indexes cost. */
@Command(name = "search", description = "Text and vector indexes beside Neo4j's.")
final class SearchBenchmark extends Comparison {
  @Override
  protected List<Case> cases() {
    Target recall = Target.limit("at most " + SearchTrial.MOST_MISSED, SearchTrial.MOST_MISSED);
    return List.of(
        Case.of("build-text", Unit.SECONDS, Target.lead(1)),
        Case.of("build-vector", Unit.SECONDS, Target.lead(1)),
        Case.of("text", Unit.PER_SECOND, Target.lead(1.5)),
        Case.of("text-writer", Unit.PER_SECOND),
        Case.of("vector", Unit.PER_SECOND, Target.lead(1.5)),
        Case.of("vector-default", Unit.PER_SECOND),
        Case.of("vector-filter1", Unit.PER_SECOND),
        Case.of("vector-filter50", Unit.PER_SECOND),
        Case.of("missed", Unit.COUNT, recall),
        Case.of("missed-filter1", Unit.COUNT, recall),
        Case.of("missed-filter50", Unit.COUNT, recall),
        Case.of("missed-replaced", Unit.COUNT, recall),
        Case.of("commit-plain", Unit.MICROSECONDS),
        Case.of("commit-indexed", Unit.MICROSECONDS, Target.atMost(1.05, "commit-plain")));
  }

  @Override
  protected Map<Engine, String> trials() {
    return Map.of(
        Engine.STRIDE,
        StrideSearchTrial.class.getName(),
        Engine.NEO4J,
        "io.stridegraph.benchmarks.neo4j.Neo4jSearchTrial");
  }
}
