package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Threads that write to all members in turn, and remember what they were told. Each commit adds a
 * vertex with a key of its own and raises one shared count, so that commits conflict.
 */
final class Writers implements AutoCloseable {
  static final String SETUP = "g.mergeV([(T.id):'total']).option(Merge.onCreate, [n:0])";

  private static final int THREADS = 4;
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration PAUSE = Duration.ofMillis(20);
  private static final AtomicInteger KEYS = new AtomicInteger();

  private final TestCluster cluster;
  private final List<Thread> threads = new ArrayList<>();
  private final Set<Object> acknowledged = ConcurrentHashMap.newKeySet();
  private final Set<Object> denied = ConcurrentHashMap.newKeySet();
  private volatile boolean stopped;

  Writers(TestCluster cluster) {
    this.cluster = cluster;
    for (int i = 0; i < THREADS; i++) {
      Thread thread = new Thread(this::keepWriting);
      threads.add(thread);
      thread.start();
    }
  }

  private void keepWriting() {
    for (int next = ThreadLocalRandom.current().nextInt(THREADS);
        !stopped;
        LockSupport.parkNanos(PAUSE.toNanos())) {
      List<Node> nodes = List.copyOf(cluster.nodes); // Members may be added.
      try {
        writeTo(nodes.get(next++ % nodes.size()), PATIENCE);
      } catch (IOException failed) {
        // What it was told has been noted.
      }
    }
  }

  void writeTo(Node node, Duration patience) throws IOException {
    int key = KEYS.incrementAndGet();
    try {
      node.run(
          "g.V('total').property('n', union(values('n'), constant(1)).sum()).as('total')"
              + ".addV('item').property('key', %d).addE('in').to('total').id()".formatted(key),
          patience);
      acknowledged.add(key);
    } catch (Node.Refused refused) {
      if (refused.getMessage().contains("Nothing was")) {
        denied.add(key);
      }
      throw refused;
    }
  }

  /** Returns once the cluster has acknowledged some more commits. */
  void awaitProgress() {
    int wanted = acknowledged.size() + 20;
    TestCluster.eventually().until(() -> acknowledged.size() >= wanted);
  }

  /** Stops, and checks every member against what the writers were told. */
  void assertEveryMemberAgrees() throws InterruptedException {
    close();
    cluster.assertSameGraph();
    for (Node node : cluster.nodes) {
      List<Object> found =
          TestCluster.read(node, ".V('total').union(values('n'), __.in('in').values('key'))");
      List<Object> keys = found.subList(1, found.size());
      assertThat(keys).doesNotHaveDuplicates().containsAll(acknowledged);
      assertThat(keys).noneMatch(denied::contains);
      assertThat(found.get(0)).as("the shared count").isEqualTo(keys.size());
    }
  }

  @Override
  public void close() throws InterruptedException {
    stopped = true;
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
