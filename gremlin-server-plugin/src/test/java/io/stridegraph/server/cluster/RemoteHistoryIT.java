package io.stridegraph.server.cluster;

import static io.stridegraph.server.cluster.TestCluster.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.history.Anomaly;
import io.stridegraph.history.HistoryChecker;
import io.stridegraph.history.Lists;
import io.stridegraph.history.Workload;
import io.stridegraph.server.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * Histories through the stock driver and the packaged server, while connections are dropped and
 * servers are killed. {@code -Disolation=snapshot} runs them with that isolation, and {@code
 * -Dkills} says how often the server or the leader is killed.
 */
class RemoteHistoryIT {
  private static final String ISOLATION = System.getProperty("isolation", "serializable");
  private static final int KILLS = Integer.getInteger("kills", 1);
  private static final int DROPS_PER_KILL = 4;

  private final Workload workload = new Workload(1000);
  private ProcessCluster cluster;

  @RegisterExtension
  final ProcessCluster.LogsOnFailure logs = new ProcessCluster.LogsOnFailure(() -> cluster);

  @TempDir private Path folder;

  @AfterEach
  void stop() throws Exception {
    cluster.close();
  }

  @Test
  void oneServer() throws Exception {
    cluster = new ProcessCluster(folder, "a");
    run("one server", () -> cluster.node("a"));
  }

  @Test
  void threeMembers() throws Exception {
    cluster = new ProcessCluster(folder, "a", "b", "c");
    run("three members", cluster::leader);
  }

  private void run(String name, Supplier<Node> writable) throws Exception {
    cluster.settings.add("stride.isolation=" + ISOLATION);
    cluster.startAll();
    patientlyWith(
        writable,
        g -> {
          Lists.prepare(g);
          if (!g.call("stride.index.list").hasNext()) {
            Lists.createIndex(g);
          }
          return true;
        });
    try (Balancer balancer = new Balancer(writable)) {
      CompletableFuture<Void> clients =
          workload.start(() -> new DriverConnection(balancer.link.port()));
      int faults = KILLS * (DROPS_PER_KILL + 1);
      for (int fault = 1; fault <= faults && !clients.isCompletedExceptionally(); fault++) {
        long due = (long) workload.size() * fault / (faults + 1);
        balancer.followUntil(() -> workload.finished() >= due || clients.isDone());
        if (fault % (DROPS_PER_KILL + 1) == DROPS_PER_KILL / 2) {
          Node killed = writable.get();
          cluster.kill(killed);
          cluster.start(killed);
        } else {
          balancer.link.redirect(balancer.target.clientPort());
        }
      }
      balancer.followUntil(clients::isDone);
      clients.join();
    }
    cluster.awaitReady(cluster.nodes);

    Map<Anomaly, HistoryChecker.Finding> findings =
        patientlyWith(
            writable,
            g -> workload.check(name + ", " + ISOLATION, g.with("stride.consistency", "latest")));
    if (ISOLATION.equals("snapshot")) {
      assertThat(findings).containsOnlyKeys(Anomaly.G2);
    } else {
      assertThat(findings).isEmpty();
    }
  }

  /** A loaded machine may bring an election at any time. */
  private static <T> T patientlyWith(
      Supplier<Node> member, Function<GraphTraversalSource, T> work) {
    return eventually()
        .atMost(TestCluster.PATIENCE.multipliedBy(KILLS))
        .ignoreExceptionsInstanceOf(CompletionException.class)
        .until(
            () -> {
              Cluster driver = member.get().driver();
              try {
                return work.apply(TestServer.traversal(driver));
              } finally {
                var unused = driver.closeAsync();
              }
            },
            Objects::nonNull);
  }

  /** One address for clients that leads to whichever server takes writes. */
  private static final class Balancer implements AutoCloseable {
    final Link link;
    Node target;
    private final Supplier<Node> writable;

    Balancer(Supplier<Node> writable) throws IOException {
      this.writable = writable;
      target = writable.get();
      link = new Link(target.clientPort());
    }

    void followUntil(BooleanSupplier done) throws IOException, InterruptedException {
      while (!done.getAsBoolean()) {
        Node current = writable.get();
        if (!current.equals(target)) {
          target = current;
          link.redirect(current.clientPort());
        }
        Thread.sleep(50);
      }
    }

    @Override
    public void close() throws IOException {
      link.close();
    }
  }
}
