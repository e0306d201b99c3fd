package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the same random changes and queries on Stride with indexes, on Stride without, and on the
 * reference. {@code -Dstride.seeds=N} runs more seeds.
 */
class DifferentialTest {
  private static final int VERTICES = 40;
  private static final int EDGES = 400;
  private static final int ROUNDS = 12;

  private static final List<String> INDEXES =
      List.of(
          "vertex a any",
          "vertex a rank",
          "vertex b rank",
          "vertex - text",
          "vertex - tags",
          "vertex - any",
          "vertex a rank,text",
          "vertex - text,tags,rank",
          "vertex - rank",
          "edge x any",
          "edge - rank",
          "edge x text,rank",
          "adjacency x rank",
          "adjacency y rank",
          "adjacency x any",
          "adjacency x rank,text",
          "adjacency z text");

  @TempDir Path directory;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("stride.seeds", 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void indexesNeverChangeAnAnswer(long seed) {
    try (TestGraph indexed = new TestGraph(directory.resolve("indexed"));
        TestGraph plain = new TestGraph(directory.resolve("plain"))) {
      new Run(seed, indexed, plain).run();
    }
  }

  private static final class Run {
    private final Random random;
    private final TestGraph indexed;
    private final TestGraph plain;
    private final GraphTraversalSource reference = TestGraph.reference();
    private final List<String> labels;
    private long nextId = 1000;
    private int indexedQueries;

    Run(long seed, TestGraph indexed, TestGraph plain) {
      random = new Random(seed);
      this.indexed = indexed;
      this.plain = plain;
      labels = seed % 3 == 2 ? List.of("a", "b", "a::b", "c::a") : List.of("a", "a", "b", "c");
    }

    void run() {
      createSomeIndexes();
      for (long id = 0; id < VERTICES; id++) {
        long vertex = id;
        compare(gremlin -> gremlin.addVertex(vertex).count());
      }
      for (int edge = 0; edge < EDGES; edge++) {
        long id = nextId++;
        compare(gremlin -> gremlin.addEdge(id).count());
      }
      for (int round = 0; round < ROUNDS; round++) {
        for (int step = 0; step < 120; step++) {
          long id = nextId++;
          boolean changes = round % 3 != 1 && random.nextInt(5) == 0;
          compare(changes ? gremlin -> gremlin.change(id).count() : RandomGremlin::query);
        }
        endTransaction(round);
      }
      assertThat(indexedQueries).isGreaterThan(100);
    }

    private void endTransaction(int round) {
      indexed.commit();
      plain.commit();
      indexed.assertIndexesMatchRecords();
      if (round % 4 == 0) {
        createSomeIndexes();
        indexed.reopen();
      }
    }

    private void createSomeIndexes() {
      INDEXES.stream().filter(index -> random.nextInt(3) == 0).forEach(indexed::createIndex);
    }

    private void compare(Function<RandomGremlin, Traversal<?, ?>> maker) {
      long seed = random.nextLong();
      Function<GraphTraversalSource, Traversal<?, ?>> on =
          g -> maker.apply(new RandomGremlin(seed, g, labels, VERTICES));
      Traversal<?, ?> traversal = on.apply(indexed.g());
      List<String> actual = TestGraph.sorted(traversal);
      List<String> unindexed = TestGraph.sorted(on.apply(plain.g()));
      assertEquals(unindexed, actual, traversal::toString);
      // The reference knows no vertex with several labels.
      if (!labels.contains("a::b")) {
        assertEquals(TestGraph.sorted(on.apply(reference)), actual, traversal::toString);
      }
      indexedQueries += traversal.toString().contains("index ") ? 1 : 0;
    }
  }
}
