package io.stridegraph.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.disk.SimulatedDisk.Operation;
import io.stridegraph.model.Administration;
import io.stridegraph.model.Graphs;
import io.stridegraph.model.Observation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {
  private static final int WRITERS = 6;
  private static final String[] TIGHT = {"cacheSize=32k", "checkpointSize=32k", "maxRetries=9999"};

  private final List<Thread> writers = new CopyOnWriteArrayList<>();

  /** Runs the writers to their end, and the observer over and over beside them. */
  private void race(IntConsumer writer, Runnable observer) {
    List<CompletableFuture<Void>> running = new ArrayList<>();
    for (int i = 0; i < WRITERS; i++) {
      int number = i;
      running.add(CompletableFuture.runAsync(() -> writer.accept(number), this::startWriter));
    }
    do {
      observer.run();
    } while (!running.stream().allMatch(CompletableFuture::isDone));
    running.forEach(CompletableFuture::join);
    observer.run();
  }

  private void startWriter(Runnable job) {
    Thread thread = new Thread(job);
    writers.add(thread);
    thread.start();
  }

  private static StrideGraph openTight() {
    return Graphs.openWithThreads(new SimulatedDisk(0), Graphs.DIRECTORY, TIGHT);
  }

  @Test
  void transfersKeepTheirTotalInEverySnapshot() {
    int accounts = 20;
    try (StrideGraph graph = openTight()) {
      for (int id = 0; id < accounts; id++) {
        graph.addVertex(T.id, id, "balance", 100, "moves", 0, "padding", "x".repeat(3000));
      }
      graph.tx().commit();

      race(
          number -> {
            Random random = new Random(number);
            for (int i = 0; i < 300; i++) {
              int from = random.nextInt(accounts);
              int to = random.nextInt(accounts);
              graph.transact(g -> List.of(book(graph, from, -7), book(graph, to, 7)));
            }
          },
          () -> {
            Administration.refreshColumns(graph);
            assertThat(sum(graph, "balance")).isEqualTo(100 * accounts);
          });

      assertThat(sum(graph, "moves")).isEqualTo(2 * 300 * WRITERS);
      Administration.assertSound(graph);
    }
  }

  private static Vertex book(StrideGraph graph, int id, int amount) {
    Vertex account = graph.vertices(id).next();
    account.property("balance", account.<Integer>value("balance") + amount);
    account.property("moves", account.<Integer>value("moves") + 1);
    return account;
  }

  private static int sum(StrideGraph graph, String key) {
    return graph.transact(g -> g.V().<Number>values(key).sum().next().intValue());
  }

  @Test
  void noEdgeDanglesWhileItsEndsAreAddedAndRemoved() {
    try (StrideGraph graph = openTight()) {
      race(
          number -> {
            Random random = new Random(number);
            for (int i = 0; i < 300; i++) {
              graph.transact(g -> linkOrRemove(graph, random));
            }
          },
          () -> {
            Administration.refreshColumns(graph);
            Observation.of(graph);
            long edges = IteratorUtils.count(graph.edges());
            assertThat(graph.traversal().V().both().count().next()).isEqualTo(2 * edges);
            graph.tx().rollback();
          });

      assertThat(graph.traversal().E().count().next()).isPositive();
      Administration.assertSound(graph);
    }
  }

  private static Vertex linkOrRemove(StrideGraph graph, Random random) {
    Vertex vertex = findOrAdd(graph, random.nextInt(12));
    if (random.nextInt(5) == 0) {
      vertex.remove();
    } else {
      for (int i = 0; i < 6; i++) {
        vertex.addEdge("knows", findOrAdd(graph, random.nextInt(12)));
      }
    }
    return vertex;
  }

  private static Vertex findOrAdd(StrideGraph graph, int id) {
    Iterator<Vertex> found = graph.vertices(id);
    return found.hasNext() ? found.next() : graph.addVertex(T.id, id);
  }

  @Test
  void aPowerLossAmidSharedSyncsAndCheckpointsKeepsAllThatWasAcknowledgedOrSeen() {
    SimulatedDisk disk = new SimulatedDisk(0);
    disk.setHook(
        (operation, path) -> LockSupport.parkNanos(operation == Operation.SYNC ? 200_000 : 0));
    AtomicIntegerArray acknowledged = new AtomicIntegerArray(WRITERS);
    AtomicInteger powerLosses = new AtomicInteger();
    try (StrideGraph graph = Graphs.openWithThreads(disk, Graphs.DIRECTORY, TIGHT)) {
      race(
          number -> {
            for (int count = 1; powerLosses.get() < 150; count++) {
              Vertex counter = findOrAdd(graph, number);
              counter.property("count", count);
              counter.property("text", String.valueOf(count).repeat(500));
              graph.tx().commit();
              acknowledged.set(number, count);
            }
          },
          () -> {
            int writer = powerLosses.incrementAndGet() % WRITERS;
            int least = Math.max(count(graph, writer), acknowledged.get(writer));
            try (StrideGraph recovered = Graphs.open(disk.afterPowerLoss())) {
              assertThat(count(recovered, writer)).isGreaterThanOrEqualTo(least);
              Administration.assertSound(recovered);
            }
          });
    }
    assertThat(acknowledged.get(0)).isPositive();
  }

  private static int count(StrideGraph graph, int id) {
    return (int) graph.transact(g -> g.V(id).values("count").tryNext().orElse(0));
  }

  @Test
  void interruptsFailNoReadAndNoCommitOfAnyThread(@TempDir Path directory) {
    Thread.currentThread().interrupt();
    try (StrideGraph graph = Graphs.openWithThreads(LocalDisk.INSTANCE, directory, TIGHT)) {
      graph.addVertex("text", "");
      graph.tx().commit();
      assertThat(Thread.interrupted()).as("the interrupt is kept for the caller").isTrue();
      AtomicLong interruptsSeen = new AtomicLong();

      race(
          number -> {
            Vertex first = graph.addVertex("text", "x".repeat(3000));
            for (int i = 0; i < 60; i++) {
              graph.addVertex("text", first.value("text"));
              graph.tx().commit();
              interruptsSeen.addAndGet(Thread.interrupted() ? 1 : 0);
            }
          },
          () -> {
            writers.subList(0, WRITERS - 1).forEach(Thread::interrupt);
            LockSupport.parkNanos(50_000);
          });

      assertThat(interruptsSeen).hasPositiveValue();
      Thread.currentThread().interrupt();
    }
    assertThat(Thread.interrupted()).isTrue();
    try (StrideGraph graph = StrideGraph.open(directory)) {
      assertThat(graph.traversal().V().values("text").count().next()).isEqualTo(1 + 61 * WRITERS);
    }
  }

  @Test
  void theTransactionOfADeadThreadIsRolledBack() throws InterruptedException {
    try (StrideGraph graph = Graphs.inMemory()) {
      Thread session = new Thread(() -> graph.addVertex("abandoned"));
      session.start();
      session.join();
      graph.transact(g -> g.addV("committed"));
      Thread.sleep(2);

      while (graph.metrics().oldestSnapshotMillis() > 0) {
        Thread.sleep(20);
      }

      assertThat(graph.addVertex("later").id())
          .as("its slot is free again, and a reused slot gets an id from the top of the range")
          .isEqualTo((long) Integer.MAX_VALUE);
      assertThat(graph.traversal().V().label().toList()).containsOnly("committed", "later");
    }
  }
}
