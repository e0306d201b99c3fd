package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.QueryMemoryException;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.QueryMemory;
import io.stridegraph.tx.GraphView;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A query cannot take the process down: neither by its memory nor by its time. */
class QueryLimitsTest {
  private static final int VERTICES = 300;
  private static final int DEGREE = 12;
  private static final String BACKTRACKS = "regex('^(.*,){20}END')";

  private static StrideGraph graph;

  @BeforeAll
  static void load(@TempDir Path directory) {
    graph =
        StrideGraph.open(
            new MapConfiguration(
                Map.of("stride.directory", directory.toString(), "stride.maxQueryMemory", "4m")));
    List<Vertex> ring =
        IntStream.range(0, VERTICES)
            .mapToObj(i -> graph.addVertex("n", i, "text", "a,".repeat(60)))
            .toList();
    for (int i = 0; i < VERTICES * DEGREE; i++) {
      ring.get(i / DEGREE).addEdge("to", ring.get((i / DEGREE + 1 + i % DEGREE) % VERTICES));
    }
    graph.tx().commit();
  }

  @AfterAll
  static void close() {
    graph.close();
  }

  @Test
  void aSampleDoesNotCountThroughTheBulks() {
    for (GraphTraversalSource g : compiledAndNot()) {
      assertThat(TestGraph.parse(g, "g.V().repeat(out()).times(12).sample(5)").toList()).hasSize(5);
    }
  }

  @Test
  void aSampleGoesByWeightAndBulk() {
    Map<Object, Long> drawn =
        graph
            .traversal()
            .inject(0, 1, 3)
            .as("weight")
            .V()
            .out()
            .select("weight")
            .sample(200)
            .by(__.identity())
            .groupCount()
            .next();

    // About 50 are expected, and the bounds are six standard deviations away.
    assertThat(drawn).containsOnlyKeys(1, 3);
    assertThat(drawn.get(1)).isBetween(12L, 88L);
  }

  private static List<GraphTraversalSource> compiledAndNot() {
    return List.of(graph.traversal(), graph.traversal().with("stride.compiler", false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      path().fold()                                   | fold()
      fold()                                          | fold()
      path().groupCount()                             | groupCount()
      path().group().by(count(local))                 | group()
      tree()                                          | tree()
      path().dedup().count()                          | dedup()
      path().order().by(count(local)).skip(1)         | order()
      path().aggregate('a')                           | aggregate()
      path().barrier()                                | barrier()
      path().sample(3)                                | sample()
      path().fold([],addAll)                          | fold()
      """)
  void aQueryThatHoldsTooMuchIsStoppedAndNamed(String end, String step) {
    for (GraphTraversalSource g : compiledAndNot()) {
      assertThatThrownBy(
              () -> TestGraph.parse(g, "g.V().out().out().out().out().out()." + end).hasNext())
          .isInstanceOf(QueryMemoryException.class)
          .hasMessageContainingAll(step, "stride.maxQueryMemory (4m)");
      assertThat(g.V().out().fold().next()).hasSize(VERTICES * DEGREE);
    }
  }

  @Test
  void aLoopsFrontierCounts() {
    for (GraphTraversalSource g : compiledAndNot()) {
      assertThatThrownBy(() -> g.V().repeat(__.out()).until(__.has("none")).path().toList())
          .isInstanceOf(QueryMemoryException.class)
          .hasMessageContaining("repeat()");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "path().count()",
        "path().groupCount().by(count(local))",
        "path().limit(local,1).dedup()",
        "path().order().by(count(local)).limit(0).count()"
      })
  void manyRowsThatAreNotKeptDoNotCount(String end) {
    for (GraphTraversalSource g :
        end.contains("order") ? List.of(graph.traversal()) : compiledAndNot()) {
      assertThat(TestGraph.parse(g, "g.V().out().out()." + end).toList()).isNotEmpty();
    }
  }

  @Test
  void theLargestQueryIsStoppedAndTheOthersGoOn() {
    QueryMemory memory = GraphContext.of(graph).queryMemory();
    GraphView view = GraphContext.of(graph).view();
    QueryMemory.Account large = memory.newAccount();
    QueryMemory.Account small = memory.newAccount();
    large.take(3 << 20, "fold()", view);
    small.take(2 << 20, "order()", view);
    small.check();
    assertThatThrownBy(large::check)
        .isInstanceOf(QueryMemoryException.class)
        .hasMessageContaining("fold()");
    graph.tx().rollback();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "has('text',%s)",
        "values('text').is(%s)",
        "values('text').fold().any(%s)",
        "properties().hasKey('text').hasValue(%s)",
        "out().out().where(has('text',not(%s))).count()"
      })
  void anInterruptStopsAPatternThatBacktracks(String steps) throws InterruptedException {
    for (GraphTraversalSource g : compiledAndNot()) {
      FutureTask<?> query =
          new FutureTask<>(
              () -> TestGraph.parse(g, "g.V()." + steps.formatted(BACKTRACKS)).toList());
      Thread thread = new Thread(query);
      thread.setDaemon(true);
      thread.start();
      while (!query.isDone()
          && Arrays.stream(thread.getStackTrace())
              .noneMatch(
                  frame ->
                      frame.getClassName().endsWith("regex.Matcher")
                          || frame.getClassName().endsWith("Pattern$GroupTail"))) {
        Thread.sleep(5);
      }
      thread.interrupt();
      assertThatThrownBy(() -> query.get(1, TimeUnit.MINUTES))
          .hasCauseInstanceOf(TraversalInterruptedException.class);
    }
  }
}
