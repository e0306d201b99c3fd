package io.stridegraph.process.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Check;
import io.stridegraph.admin.Progress;
import io.stridegraph.process.TestGraph;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs random traversals with batch execution and without, in every state that columns can be in.
 * {@code -Dstride.seed=N} tries other graphs and traversals.
 */
class FusedAgainstUnfusedTest {
  private static final long SEED = Long.getLong("stride.seed", 1);

  @TempDir Path directory;
  private final Random random = new Random(SEED);

  @Test
  void answersAgreeWithColumnsMissingCurrentOutdatedAndOff() {
    int vertices = 300;
    try (StrideGraph graph = StrideGraph.open(directory)) {
      RandomGraph data = new RandomGraph(graph, SEED, vertices);
      data.build();
      compare(graph, vertices, 150, 3);
      for (int round = 0; round < 3; round++) {
        refresh(graph);
        compare(graph, vertices, 200, 3);
        repeat(30, round == 0 ? data::addEdge : data::change);
        compare(graph, vertices, 150, 3);
        graph.tx().commit();
        compare(graph, vertices, 150, 3);
        assertThat(Check.run(graph, Progress.NONE).damage()).isEmpty();
      }
    }
    Map<String, Object> off =
        Map.of("stride.directory", directory.toString(), "stride.columns", false);
    try (StrideGraph graph = StrideGraph.open(new MapConfiguration(off))) {
      repeat(50, new RandomGraph(graph, SEED + 1, vertices)::change);
      graph.tx().commit();
      compare(graph, vertices, 100, 3);
    }
    try (StrideGraph graph = StrideGraph.open(directory)) {
      compare(graph, vertices, 100, 3);
    }
  }

  @Test
  void answersAgreeWithIndexes() {
    try (TestGraph graph = new TestGraph(directory)) {
      new RandomGraph(graph.graph(), SEED, 300).build();
      graph.createIndex("vertex - small");
      graph.createIndex("adjacency x small");
      graph.createIndex("edge x real");
      refresh(graph.graph());
      compare(graph.graph(), 300, 400, 3);
    }
  }

  @Test
  void answersAgreeOnAllCoresWhileOthersWriteAndRebuild() {
    int vertices = (int) Source.LARGE + 2000;
    try (StrideGraph graph = StrideGraph.open(directory)) {
      RandomGraph data = new RandomGraph(graph, SEED, vertices);
      data.build();
      refresh(graph);
      AtomicBoolean done = new AtomicBoolean();
      CompletableFuture<Void> writer =
          inThreadUntil(
              done,
              () -> {
                repeat(3, data::change);
                graph.tx().commit();
              });
      CompletableFuture<Void> rebuilder = inThreadUntil(done, () -> refresh(graph));
      try {
        for (int round = 0; round < 20; round++) {
          compare(graph, vertices, 3, 2);
          graph.tx().rollback();
        }
      } finally {
        done.set(true);
        CompletableFuture.allOf(writer, rebuilder).join();
      }
      assertThat(Check.run(graph, Progress.NONE).damage()).isEmpty();
    }
  }

  private static CompletableFuture<Void> inThreadUntil(AtomicBoolean done, Runnable work) {
    return CompletableFuture.runAsync(
        () -> {
          while (!done.get()) {
            work.run();
            LockSupport.parkNanos(2_000_000);
          }
        },
        job -> new Thread(job).start());
  }

  @SuppressWarnings("unchecked") // TinkerPop's varargs of a generic type.
  private void compare(StrideGraph graph, int vertices, int traversals, int maxHops) {
    GraphTraversalSource unfused = graph.traversal().withoutStrategies(BatchStrategy.class);
    int fusedCount = 0;
    for (int i = 0; i < traversals; i++) {
      long seed = random.nextLong();
      Traversal<?, ?> fused = RandomWalks.of(seed, graph.traversal(), vertices, maxHops);
      Map<String, Long> expected = results(RandomWalks.of(seed, unfused, vertices, maxHops));
      assertEquals(expected, results(fused), () -> fused.asAdmin().getBytecode() + "\n" + fused);
      fusedCount += fused.toString().contains("BatchStep") ? 1 : 0;
    }
    assertThat(fusedCount).isGreaterThanOrEqualTo(traversals / 4);
  }

  /** How often each result comes, with its type. */
  private static Map<String, Long> results(Traversal<?, ?> traversal) {
    Map<String, Long> counts = new HashMap<>();
    while (traversal.hasNext()) {
      Traverser<?> traverser = traversal.asAdmin().nextTraverser();
      Object value = traverser.get();
      String type = value instanceof Number ? value.getClass().getSimpleName() : "";
      counts.merge(type + value, traverser.bulk(), Long::sum);
    }
    return counts;
  }

  private static void refresh(StrideGraph graph) {
    graph.traversal().call("stride.columns.refresh").iterate();
  }

  private static void repeat(int times, Runnable work) {
    for (int i = 0; i < times; i++) {
      work.run();
    }
  }
}
