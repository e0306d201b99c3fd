package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.AdjacentToIncidentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.EarlyLimitStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.FilterRankingStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.IdentityRemovalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.IncidentToAdjacentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.InlineFilterStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.MatchPredicateStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.PathRetractionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.RepeatUnrollStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares random nested traversals with TinkerGraph, in every state that indexes, columns and
 * pending changes can be in. {@code -Dstride.seeds=N} runs N graphs of 2,000 traversals each, from
 * {@code -Dstride.seed} on.
 */
class RandomQueriesTest {
  private static final int VERTICES = 24;

  /** The standard steps take too long for a more deeply nested traversal of a large graph. */
  private static final int MAX_LARGE_CHARS = 170;

  private static final int QUERIES_PER_STATE = 250;

  @TempDir Path directory;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("stride.seeds", 3))
        .map(seed -> seed + Long.getLong("stride.seed", 0));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void answersAreThoseOfTinkerGraph(long seed) {
    Random random = new Random(seed);
    RandomData data = new RandomData(random, VERTICES);
    RandomQueries queries = new RandomQueries(random, VERTICES, 4);
    GraphTraversalSource reference = TestGraph.reference();
    try (TestGraph graph = new TestGraph(directory)) {
      Comparison comparison = new Comparison(graph.g(), reference);
      List<Runnable> states =
          List.of(
              () -> write(data.build(), graph, reference),
              graph::commit,
              () -> graph.run("g.call('stride.columns.refresh')"),
              () ->
                  RandomData.INDEXES.stream()
                      .filter(index -> random.nextInt(4) > 0)
                      .forEach(graph::createIndex),
              () -> IntStream.range(0, 6).forEach(unused -> write(data.change(), graph, reference)),
              graph::commit,
              () -> graph.run("g.call('stride.columns.refresh')"),
              () -> write(data.change(), graph, reference));
      for (Runnable state : states) {
        state.run();
        IntStream.range(0, QUERIES_PER_STATE)
            .forEach(unused -> comparison.check(queries.next(), random.nextInt(8)));
      }
      assertThat(comparison.failures).isEmpty();
      assertThat(comparison.withResults).isGreaterThan(states.size() * QUERIES_PER_STATE / 3);
    }
  }

  /**
   * TinkerGraph would take too long here, so the standard steps on the same snapshot are the judge.
   */
  @Test
  void answersHoldOnAllCoresWhileOthersWrite() {
    int vertices = 7000;
    Random random = new Random(Long.getLong("stride.seed", 0));
    RandomData data = new RandomData(random, vertices);
    RandomQueries queries = new RandomQueries(random, vertices, 2);
    try (TestGraph graph = new TestGraph(directory)) {
      data.build().forEach(script -> QuickParser.parse(graph.g(), script).iterate());
      graph.commit();
      graph.createIndex("vertex - rank");
      graph.run("g.call('stride.columns.refresh')");
      RandomData changes = data.using(new Random(random.nextLong()));
      AtomicBoolean done = new AtomicBoolean();
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                for (int commits = 1; !done.get(); commits++) {
                  changes
                      .change()
                      .forEach(script -> QuickParser.parse(graph.g(), script).iterate());
                  graph.commit();
                  if (commits % 100 == 0) {
                    graph.run("g.call('stride.columns.refresh')");
                  }
                  LockSupport.parkNanos(5_000_000);
                }
              },
              job -> new Thread(job).start());

      Comparison comparison = new Comparison(graph.g(), graph.g().with("stride.compiler", false));
      try {
        for (int i = 0; i < Integer.getInteger("stride.queries", 80); i++) {
          RandomQueries.Query query = queries.next();
          // The standard steps would search the graph, or what was aggregated, for each traverser.
          if (query.text().length() < MAX_LARGE_CHARS
              && !query
                  .text()
                  .matches("g.*(\\)\\.V\\(|__\\.V\\(|within\\('all|without\\('all).*")) {
            comparison.check(query, Comparison.COMPILED);
          }
          graph.graph().tx().rollback();
        }
      } finally {
        done.set(true);
        writer.join();
      }
      assertThat(comparison.failures).isEmpty();
    }
  }

  private static void write(List<String> scripts, TestGraph graph, GraphTraversalSource reference) {
    for (String script : scripts) {
      QuickParser.parse(graph.g(), script).iterate();
      QuickParser.parse(reference, script).iterate();
    }
  }

  private static final class Comparison {
    static final int COMPILED = 7;
    private static final int MAX_FAILURES = 4;

    final List<String> failures = new ArrayList<>();
    private final GraphTraversalSource stride;

    /**
     * TinkerPop's optimisations change some answers, so the steps as written have the first say.
     */
    private final List<GraphTraversalSource> judges;

    int withResults;

    @SuppressWarnings("unchecked") // TinkerPop's varargs of a generic type.
    Comparison(GraphTraversalSource stride, GraphTraversalSource reference) {
      this.stride = stride;
      judges =
          List.of(
              reference.withoutStrategies(
                  PathRetractionStrategy.class,
                  InlineFilterStrategy.class,
                  FilterRankingStrategy.class,
                  EarlyLimitStrategy.class,
                  IncidentToAdjacentStrategy.class,
                  AdjacentToIncidentStrategy.class,
                  IdentityRemovalStrategy.class,
                  MatchPredicateStrategy.class,
                  RepeatUnrollStrategy.class),
              reference,
              reference.withoutStrategies(LazyBarrierStrategy.class));
    }

    /**
     * Some of the time, a step that has no rule or has an effect cuts the traversal into segments.
     */
    void check(RandomQueries.Query query, int way) {
      List<Script.Piece> pieces = new ArrayList<>(query.script().pieces());
      if (way < 2) {
        pieces.add(
            1 + Math.floorMod(query.text().hashCode(), pieces.size()),
            new Script.Piece(way == 0 ? "coin(1.0)" : "sideEffect(__.constant(1))", List.of()));
      }
      Script script = new Script(pieces);
      if (failures.size() < MAX_FAILURES
          && difference(script.text(query.source()), query.ordered()) != null) {
        String small =
            script
                .shrunk(
                    smaller -> difference(smaller.text(query.source()), query.ordered()) != null)
                .text(query.source());
        failures.add(
            "\n"
                + script.text(query.source())
                + "\nshrinks to "
                + small
                + "\n"
                + difference(small, query.ordered()));
      }
    }

    private String difference(String gremlin, boolean ordered) {
      List<String> expected;
      try {
        expected = Answers.of(QuickParser.parse(judges.get(0), gremlin), ordered);
      } catch (RuntimeException notValid) {
        return null;
      }
      withResults += expected.isEmpty() ? 0 : 1;
      List<String> actual = outcome(stride, gremlin, ordered);
      // TinkerPop's local() runs its child once on no input, where a count or a fold then gives a
      // row.
      return actual.equals(expected)
              || judges.stream()
                  .skip(1)
                  .anyMatch(judge -> actual.equals(outcome(judge, gremlin, ordered)))
              || actual.equals(
                  outcome(judges.get(0), gremlin.replace("local(__.", "flatMap(__."), ordered))
          ? null
          : "expected %.300s%nbut got  %.300s".formatted(expected, actual);
    }

    private static List<String> outcome(GraphTraversalSource g, String gremlin, boolean ordered) {
      try {
        return Answers.of(QuickParser.parse(g, gremlin), ordered);
      } catch (RuntimeException | AssertionError e) {
        return List.of(
            e.getClass().getSimpleName()
                + " at "
                + Arrays.stream(e.getStackTrace())
                    .limit(4)
                    .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                    .toList()
                + ": "
                + e.getMessage());
      }
    }
  }
}
