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
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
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
 * servers fail. {@code -Disolation=snapshot} runs them with that isolation, and {@code -Dfaults}
 * says how many faults there are.
 */
class RemoteHistoryIT {
  private static final String ISOLATION = System.getProperty("isolation", "serializable");

  private final Workload workload = new Workload(1000);
  private final Random random = new Random(workload.seed());

  /** Clients use these, each of which leads to one server. */
  private final List<Link> entrances = new ArrayList<>();

  private ProcessCluster cluster;
  private CompletableFuture<Void> clients;

  @RegisterExtension
  final ProcessCluster.LogsOnFailure logs = new ProcessCluster.LogsOnFailure(() -> cluster);

  @TempDir private Path folder;

  @AfterEach
  void stop() throws Exception {
    for (Link entrance : entrances) {
      entrance.close();
    }
    cluster.close();
  }

  @Test
  void oneServer() throws Exception {
    cluster = new ProcessCluster(folder, "a");
    Node server = cluster.node("a");
    startClients(() -> server);
    int faults = Integer.getInteger("faults", 1);
    for (int i = 0; i < faults; i++) {
      dropConnectionsUntil((i + 0.5) / faults);
      Fault.KILL.strike(cluster, server);
      Fault.KILL.heal(cluster, server);
    }
    check("one server", () -> server);
  }

  /** Each kind of fault strikes the leader in turn, and from then on any member. */
  @Test
  void threeMembers() throws Exception {
    cluster = new ProcessCluster(folder, "a", "b", "c");
    startClients(cluster::leader);
    Fault[] kinds = Fault.values();
    int faults = Integer.getInteger("faults", 3);
    for (int i = 0; i < faults; i++) {
      dropConnectionsUntil((i + 0.5) / (faults + 1));
      Fault fault = kinds[i % kinds.length];
      Node leader = cluster.leader();
      Node victim =
          i < kinds.length || random.nextBoolean()
              ? leader
              : cluster.without(leader).get(random.nextInt(2));
      fault.strike(cluster, victim);
      cluster.leaderAmong(cluster.without(victim));
      awaitShare((i + 1.0) / (faults + 1));
      fault.heal(cluster, victim);
      cluster.awaitReady(cluster.nodes);
    }
    check("three members", cluster::leader);
  }

  private void startClients(Supplier<Node> writable) throws IOException {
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
    for (Node node : cluster.nodes) {
      entrances.add(new Link(node.clientPort()));
    }
    AtomicInteger connected = new AtomicInteger();
    clients =
        workload.start(
            () ->
                new DriverConnection(
                    entrances.get(connected.getAndIncrement() % entrances.size()).port()));
  }

  /** On the way to a share of the workload, moves all clients to other members twice. */
  private void dropConnectionsUntil(double share) throws IOException {
    for (int drop = 0; drop < 2; drop++) {
      awaitShare((share + (double) workload.finished() / workload.size()) / 2);
      Collections.rotate(entrances, 1);
      for (int i = 0; i < entrances.size(); i++) {
        entrances.get(i).redirect(cluster.nodes.get(i).clientPort());
      }
    }
    awaitShare(share);
  }

  private void awaitShare(double share) {
    eventually()
        .pollInterval(Duration.ofMillis(20))
        .until(() -> workload.finished() >= share * workload.size() || clients.isDone());
    clients.getNow(null);
  }

  private void check(String name, Supplier<Node> writable) throws IOException {
    dropConnectionsUntil(1);
    clients.join();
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
    cluster.assertSameGraph();
  }

  /** A loaded machine may bring an election at any time. */
  private static <T> T patientlyWith(
      Supplier<Node> member, Function<GraphTraversalSource, T> work) {
    return eventually()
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
}
