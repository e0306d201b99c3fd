package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.error.StorageException;
import io.stridegraph.model.Graphs;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AsyncCommitTest {
  private final SimulatedDisk disk = new SimulatedDisk(0);
  private final StrideGraph graph = Graphs.open(disk);
  private final CompletableFuture<Void> diskMaySync = new CompletableFuture<>();
  private final AtomicInteger syncs = new AtomicInteger();

  @BeforeEach
  void addACounterAndHoldUpTheDisk() {
    graph.transact(g -> g.addV().property(T.id, "counter").property("count", 0));
    disk.setHook(
        (operation, path) -> {
          if (operation == SimulatedDisk.Operation.SYNC) {
            syncs.incrementAndGet();
            diskMaySync.join();
          }
        });
  }

  @AfterEach
  void close() {
    diskMaySync.complete(null);
    graph.close();
  }

  private static int count(GraphTraversalSource g) {
    return g.V("counter").<Integer>values("count").next();
  }

  private static int increment(GraphTraversalSource g) {
    int next = count(g) + 1;
    g.V("counter").property("count", next).iterate();
    return next;
  }

  @Test
  void commitsInFlightBuildOnEachOtherShareASyncAndAreAcknowledgedAfterIt() {
    List<CompletableFuture<Integer>> commits =
        Stream.generate(() -> graph.transactAsync(AsyncCommitTest::increment)).limit(100).toList();
    CompletableFuture<Integer> read = graph.transactAsync(AsyncCommitTest::count);

    assertThat(commits).noneMatch(CompletableFuture::isDone);
    assertThat(read).isNotDone();
    assertThat(graph.transact(AsyncCommitTest::count)).isZero();

    diskMaySync.complete(null);
    assertThat(read.join()).isEqualTo(100);
    assertThat(commits.stream().map(CompletableFuture::join))
        .isEqualTo(IntStream.rangeClosed(1, 100).boxed().toList());
    assertThat(syncs).hasValueBetween(1, 3);
    assertThat(graph.metrics().conflicts()).isZero();
    try (StrideGraph recovered = Graphs.open(disk.afterPowerLoss())) {
      assertThat(recovered.transact(AsyncCommitTest::count)).isEqualTo(100);
    }
  }

  @Test
  void aFailedSyncFailsEveryCommitInFlight() {
    CompletableFuture<Integer> first = graph.transactAsync(AsyncCommitTest::increment);
    CompletableFuture<Integer> second = graph.transactAsync(AsyncCommitTest::increment);
    diskMaySync.completeExceptionally(new IOException("The disk is gone"));

    assertThatThrownBy(first::join).hasCauseInstanceOf(StorageException.class);
    assertThatThrownBy(second::join).hasCauseInstanceOf(StorageException.class);
  }

  @Test
  void workThatThrowsIsRolledBackAndFailsItsFuture() {
    diskMaySync.complete(null);
    CompletableFuture<?> failed =
        graph.transactAsync(
            g -> {
              increment(g);
              throw new ArithmeticException();
            });
    assertThatThrownBy(failed::join).hasCauseInstanceOf(ArithmeticException.class);
    assertThat(graph.tx().isOpen()).isFalse();
    assertThat(graph.transact(AsyncCommitTest::count)).isZero();
  }

  @Test
  void aConflictIsRetriedAndACancelledCommitStillEnds() {
    diskMaySync.complete(null);
    AtomicInteger runs = new AtomicInteger();
    graph
        .transactAsync(
            g -> {
              increment(g);
              if (runs.incrementAndGet() == 1) {
                Graphs.commitElsewhere(graph, AsyncCommitTest::increment);
              }
              return null;
            })
        .cancel(true);
    assertThat(graph.transactAsync(AsyncCommitTest::count).join()).isEqualTo(2);
    assertThat(graph.metrics().commits()).isEqualTo(3);
  }

  @Test
  void slotsAreReusedSafelyWithThousandsInFlight() {
    diskMaySync.complete(null);
    CompletableFuture<?> last = null;
    for (int i = 0; i < 3000; i++) {
      last =
          graph.transactAsync(
              g -> {
                g.V().hasLabel("item").drop().iterate();
                return g.addV("item").addE("of").to(__.V("counter"));
              });
    }
    last.join();
    assertThat(graph.traversal().V("counter").in().count().next()).isOne();
    assertThat(graph.metrics().conflicts()).isZero();
  }

  @Test
  void itRefusesToRunInsideOtherWork() {
    assertThatThrownBy(() -> graph.transact(g -> graph.transactAsync(AsyncCommitTest::count)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("Use transact()");
  }
}
