package io.stridegraph.server.cluster;

import static io.stridegraph.server.cluster.TestCluster.PATIENCE;
import static io.stridegraph.server.cluster.TestCluster.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.admin.Check;
import io.stridegraph.admin.Progress;
import io.stridegraph.cli.Outcome;
import io.stridegraph.cli.Packaged;
import io.stridegraph.server.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three processes under concurrent writes. After each fault no acknowledged commit is lost, none
 * that was denied is there, and the members hold the same graph.
 */
class ClusterFailuresIT {
  private static ProcessCluster cluster;

  @RegisterExtension
  static final ProcessCluster.LogsOnFailure LOGS = new ProcessCluster.LogsOnFailure(() -> cluster);

  private Writers writers;

  @BeforeAll
  static void found(@TempDir Path folder) throws Exception {
    cluster = new ProcessCluster(folder, "a", "b", "c");
    if (OS.LINUX.isCurrentOs()) {
      Node first = cluster.node("a");
      cluster.nodes.replaceAll(node -> node.beside(first, node.name().charAt(0) - 'a' + 1));
    }
    cluster.startAll();
    TestCluster.patiently(() -> cluster.leader().run(Writers.SETUP));
    TestCluster.patiently(
        () ->
            cluster
                .leader()
                .run("g.call('stride.index.create', [on:'vertex', keys:['key'], unique:true])"));
  }

  @BeforeEach
  void startWriting() {
    writers = new Writers(cluster);
    writers.awaitProgress();
  }

  @AfterEach
  void nothingIsLost() throws Exception {
    try (Writers running = writers) {
      cluster.awaitReady(cluster.nodes);
      running.awaitProgress();
      running.assertEveryMemberAgrees();
    }
  }

  @AfterAll
  static void everyStoreIsSound() throws Exception {
    try (ProcessCluster ending = cluster) {
      ending.stopAll();
      for (Node node : ending.nodes) {
        assertThat(Check.run(node.directory(), Progress.NONE).damage()).isEmpty();
      }
    }
  }

  /** {@code -Drounds=50} makes this a soak test. Outages differ, so that some outlast the log. */
  @Test
  void writesGoOnWhenTheLeaderIsKilled() throws Exception {
    for (int round = 0; round < Integer.getInteger("rounds", 1); round++) {
      Node leader = cluster.leader();
      cluster.kill(leader);
      for (int i = 0; i <= round % 4 * 6; i++) {
        writers.awaitProgress();
      }
      cluster.start(leader);
      cluster.awaitReady(cluster.nodes);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDriverWithAllAddressesWritesThroughARollingRestart() throws Exception {
    try (SpreadWriters spread = new SpreadWriters(cluster.nodes)) {
      Node leader = cluster.leader();
      Node follower = cluster.without(leader).get(0);
      Cluster driver = follower.driver();
      try {
        GraphTraversalSource open = TestServer.traversal(driver).tx().begin();
        open.addV("unfinished").iterate();
        cluster.terminate(leader);
        // The leader drains for that transaction, and has handed over before.
        cluster.leaderAmong(cluster.without(leader));
        spread.awaitProgress();
        TestServer.assertRefused(
            () -> open.tx().commit(),
            ResponseStatusCode.SERVER_ERROR_TEMPORARY,
            "Nothing was committed");
      } finally {
        var unused = driver.closeAsync();
      }
      restartOnceStopped(leader, spread);
      for (Node node : cluster.without(leader)) {
        cluster.terminate(node);
        restartOnceStopped(node, spread);
      }
      spread.assertEachWriteIsThereOnce();
    }
  }

  private static void restartOnceStopped(Node node, SpreadWriters spread) throws Exception {
    assertThat(cluster.awaitEnd(node).status()).isZero();
    spread.awaitProgress();
    cluster.start(node);
    cluster.awaitReady(cluster.nodes);
  }

  /** A limit on the size of its files stands in for a full disk. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aLeaderWhoseDiskIsFullStopsAndTheOthersGoOn() throws Exception {
    Node full = cluster.leader();
    assertThat(
            Packaged.run(
                    new ProcessBuilder("prlimit", "--fsize=8192", "--pid", "" + cluster.pid(full)),
                    "")
                .status())
        .isZero();

    Outcome end = cluster.awaitEnd(full);
    writers.awaitProgress();
    cluster.start(full);

    assertThat(end.status()).isOne();
    assertThat(end.err())
        .contains("cannot follow the cluster's log", "File too large")
        .doesNotContain("\tat ");
  }

  @Test
  void aFollowerThatWasCutOffOrPausedLeavesTheLeaderInPlace() throws Exception {
    Node leader = cluster.leader();
    double term = leader.metric("stride_cluster_term");
    Node follower = cluster.without(leader).get(0);
    cluster.cutOff(follower);
    try {
      eventually()
          .until(
              () ->
                  follower
                      .run("g.call('stride.cluster.status').select('role')")
                      .contains("candidate"));
      cluster.signal(follower, "STOP");
    } finally {
      cluster.mend();
    }
    writers.awaitProgress();
    cluster.signal(follower, "CONT");

    assertThat(TestCluster.read(follower, ".V('total')")).hasSize(1);
    assertThat(follower.metric("stride_cluster_term")).isEqualTo(term);
  }

  @Test
  void aTransactionCannotGoOnAtTheNextLeader() throws Exception {
    eventually()
        .until(
            () ->
                cluster.leader().runInSession("transfer", "g.addV('debit')").contains("g:Vertex"));
    Node leader = cluster.leader();
    cluster.kill(leader);
    try {
      eventually()
          .until(
              () ->
                  cluster
                      .leader()
                      .runInSession("transfer", "g.addV('credit'); g.tx().commit()")
                      .contains("was rolled back"));
      assertThat(TestCluster.read(cluster.leader(), ".V().hasLabel('debit', 'credit')")).isEmpty();
    } finally {
      cluster.start(leader);
    }
  }

  @Test
  void writesGoOnWhenAFollowerIsKilled() throws Exception {
    Node follower = cluster.without(cluster.leader()).get(0);
    cluster.kill(follower);
    writers.awaitProgress();
    cluster.start(follower);
  }

  @Test
  void killingAllThreeLosesNothingAndOneAloneAcceptsNothing() throws Exception {
    Node first = cluster.leader();
    cluster.killAll();
    cluster.start(first);
    eventually().until(() -> first.answersOk("/health"));

    assertThatThrownBy(() -> writers.writeTo(first, PATIENCE)).hasMessageContaining("No leader");
    assertThatThrownBy(() -> first.run("g.V().count()")).hasMessageContaining("not yet caught up");

    for (Node other : cluster.without(first)) {
      cluster.start(other);
    }
  }

  @Test
  void aPausedLeaderIsReplacedAndWakesWithoutAStaleAnswer() throws Exception {
    Node paused = cluster.leader();
    FutureTask<List<Object>> read = new FutureTask<>(() -> TestCluster.read(paused, ".V('late')"));
    cluster.signal(paused, "STOP");
    try {
      TestCluster.patiently(
          () -> cluster.leaderAmong(cluster.without(paused)).run("g.mergeV([(T.id):'late'])"));
      new Thread(read).start();
      writers.awaitProgress();
    } finally {
      cluster.signal(paused, "CONT");
    }
    assertThat(read.get()).hasSize(1);
  }

  @Test
  void aLeaderThatIsCutOffAcceptsNothingAndStopsAnsweringReads() throws Exception {
    Node isolated = cluster.leader();
    cluster.cutOff(isolated);
    try {
      assertThatThrownBy(() -> isolated.run("g.addV('lost')"))
          .hasMessageFindingMatch("outcome of this commit is unknown|Nothing was");
      assertThatThrownBy(() -> isolated.run(Node.LATEST + ".V().count()"))
          .hasMessageContaining("cannot confirm");
      writers.awaitProgress();
      eventually().until(() -> !isolated.answersOk("/ready") && !isolated.answersOk("/leader"));
      assertThatThrownBy(() -> isolated.run("g.V().count()")).hasMessageContaining("maxLag");
      assertThatThrownBy(() -> writers.writeTo(isolated, PATIENCE))
          .hasMessageContaining("Nothing was committed");
    } finally {
      cluster.mend();
    }
    assertThat(TestCluster.read(isolated, ".V().hasLabel('lost')")).isEmpty();
  }
}
