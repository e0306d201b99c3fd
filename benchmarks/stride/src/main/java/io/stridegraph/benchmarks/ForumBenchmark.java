package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.forum.ForumQuery;
import io.stridegraph.benchmarks.harness.Case;
import io.stridegraph.benchmarks.harness.Comparison;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Target;
import io.stridegraph.benchmarks.harness.Unit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** Queries with labels, children, paths, loops and cycles, as applications write them. */
@Command(
    name = "forum",
    description = "Sixteen application queries on a discussion site, beside TinkerGraph and Kuzu.")
final class ForumBenchmark extends Comparison {
  static final String BESIDE_WRITER = "-writer";

  @Override
  protected List<Case> cases() {
    return Stream.concat(
            ForumQuery.ALL.stream()
                .map(query -> Case.of(query.name(), Unit.MILLISECONDS, Target.lead(0.5))),
            ForumQuery.ALL.stream()
                .map(
                    query ->
                        Case.of(
                            query.name() + BESIDE_WRITER,
                            Unit.MILLISECONDS,
                            Target.atMost(2, query.name()))))
        .toList();
  }

  @Override
  protected boolean hasMeanLead() {
    return true;
  }

  @Override
  protected Map<Engine, String> trials() {
    String trial = ForumTrial.class.getName();
    return Map.of(
        Engine.STRIDE,
        trial,
        Engine.TINKERGRAPH,
        trial,
        Engine.KUZU,
        "io.stridegraph.benchmarks.kuzu.KuzuForumTrial");
  }
}
