package io.stridegraph.server.cluster;

import static io.stridegraph.server.cluster.TestCluster.eventually;
import static io.stridegraph.server.cluster.TestCluster.read;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_TEMPORARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.stridegraph.server.Races;
import io.stridegraph.server.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What clients see of a healthy cluster. Its members use mutual TLS. */
class RunningClusterTest {
  private static ThreadCluster cluster;

  @BeforeAll
  static void found(@TempDir Path folder) throws Exception {
    cluster = new ThreadCluster(folder, "a", "b", "c");
    cluster.settings.putAll(Certificates.settingsIn(folder.resolve("tls")));
    // These tests expect one leader throughout, however loaded the machine is.
    cluster.settings.put("server.cluster.electionTimeout", "10s");
    cluster.settings.put("server.cluster.maxLag", "1m");
    cluster.startAll();
  }

  @AfterAll
  static void stop() throws Exception {
    cluster.close();
  }

  @Test
  void aFollowerTakesWritesAndThenShowsThem() throws Exception {
    withDriver(
        follower(),
        g -> {
          for (long i = 1; i <= 30; i++) {
            Vertex added = g.addV("own").property("n", i).next();
            assertThat(g.V(added.id()).values("n").toList()).containsExactly(i);
          }
          assertThat(g.V().hasLabel("own").property("seen", true).V().hasLabel("own").toList())
              .as("an answer of many messages")
              .hasSize(900);
        });
    assertThat(follower().run("g.addV('own').label()")).containsExactly("own");
    assertThat(follower().run("g.V().hasLabel('own').count()")).containsExactly(31);
  }

  @Test
  void aFollowerNamesTheLeadersAddress() {
    Node leader = cluster.leader();
    String address = "member %s at 127.0.0.1:%d".formatted(leader.name(), leader.clientPort());

    assertThat(TestCluster.patiently(() -> follower().get("/leader")))
        .isEqualTo(new Node.Reply(503, "Send writes to the leader, " + address + ".\n"));
  }

  @Test
  void aTransactionAtAFollowerIsWholeOrNothing() {
    withDriver(
        follower(),
        g -> {
          GraphTraversalSource dropped = g.tx().begin();
          dropped.addV("through").iterate();
          dropped.tx().rollback();
          GraphTraversalSource kept = g.tx().begin();
          kept.addV("through").iterate();
          kept.addV("through").iterate();
          assertThat(kept.V().hasLabel("through").count().next()).isEqualTo(2);
          assertThat(g.V().hasLabel("through").count().next()).isZero();
          kept.tx().commit();
          assertThat(g.V().hasLabel("through").count().next()).isEqualTo(2);
        });
  }

  @Test
  void aLongAnswerStreamsThroughAFollower() {
    List<Integer> numbers = IntStream.range(0, 50_000).boxed().toList();
    withDriver(
        follower(),
        g -> {
          GraphTraversalSource gtx = g.tx().begin();
          assertThat(gtx.inject(numbers).unfold().toList()).isEqualTo(numbers);
          gtx.tx().rollback();
        });
  }

  @Test
  void aForwardedRequestFailsAsItWouldAtTheLeader() {
    withDriver(
        follower(),
        g -> {
          TestServer.assertRefused(
              () -> g.addV("failed").fail("on purpose").iterate(),
              ResponseStatusCode.SERVER_ERROR_FAIL_STEP,
              "on purpose");
          TestServer.assertRefused(
              () ->
                  g.with("evaluationTimeout", 200L)
                      .addV("failed")
                      .constant(1)
                      .repeat(__.constant(1))
                      .until(__.is(0))
                      .iterate(),
              ResponseStatusCode.SERVER_ERROR_TIMEOUT,
              "rolled back");
        });
    assertThat(read(follower(), ".V().hasLabel('failed')")).isEmpty();
  }

  @Test
  void aClientThatLeavesAFollowerLeavesNoSessionAtTheLeader() throws Exception {
    assertThat(follower().runInSession("left", "g.addV('left')")).contains("g:Vertex");

    eventually().until(() -> cluster.leader().metric("stride_sessions") == 0);
    assertThat(follower().runInSession("left", "g.tx().commit()")).contains("was rolled back");
    assertThat(read(follower(), ".V().hasLabel('left')")).isEmpty();
  }

  @Test
  void aFollowerShowsEveryAcknowledgedCommitToAReadThatAsks() {
    withDriver(
        cluster.without(cluster.leader()).get(0),
        g -> {
          for (long i = 1; i <= 20; i++) {
            cluster.write("g.addV('seen')");
            assertThat(g.with("stride.consistency", "latest").V().hasLabel("seen").count().next())
                .isEqualTo(i);
          }
        });
  }

  @Test
  void racingClientsAreAllServedAndEveryMemberDecidesAlike() {
    withDriver(follower(), Races::assertNoneIsRefusedAndNothingIsDoubled);
    withDriver(follower(), Races::assertOneDoctorStaysOnCall);
    withDriver(follower(), Races::assertAVertexThatKeepsGainingEdgesCanBeDropped);
    cluster.assertSameGraph();
  }

  @Test
  void aMisspeltConsistencyIsRefused() {
    assertThatThrownBy(() -> cluster.leader().run("g.with('stride.consistency','newest').V()"))
        .hasMessageContaining("must be 'bounded' or 'latest'");
  }

  @Test
  void ofTwoRemoteTransactionsOnOnePropertyTheSecondConflicts() {
    cluster.write("g.addV().property(id,'contested').property('n',0)");
    withDriver(
        cluster.leader(),
        g -> {
          GraphTraversalSource slow = g.tx().begin();
          slow.V("contested").property("n", 1).iterate();
          g.V("contested").property("n", 2).iterate();
          TestServer.assertRefused(() -> slow.tx().commit(), SERVER_ERROR_TEMPORARY, "Conflict");
        });
    cluster.nodes.forEach(
        node -> assertThat(read(node, ".V('contested').values('n')")).containsExactly(2));
  }

  @Test
  void aTransactionThatReadOnAFollowerCannotGoOnAtTheLeader() throws Exception {
    Node leader = cluster.leader();
    assertThat(cluster.without(leader).get(0).runInSession("moved", "g.V().count()"))
        .contains("\"code\":200");

    assertThat(leader.runInSession("moved", "g.addV('half'); g.tx().commit()"))
        .contains("was rolled back");
    eventually()
        .until(() -> leader.runInSession("moved", "g.tx().rollback()").contains("\"code\":204"));
    for (Node node : cluster.without(leader)) {
      eventually()
          .until(
              () ->
                  node.runInSession("moved", "g.V().count(); g.tx().commit()")
                      .contains("\"code\":204"));
    }
    assertThat(read(leader, ".V().hasLabel('half')")).isEmpty();
  }

  @Test
  void anIndexAndItsConstraintHoldOnEveryMember() {
    cluster.write("g.addV('user').property('mail','ada')");
    cluster.write(
        "g.call('stride.index.create', [on:'vertex', keys:['mail'], unique:true, name:'mails'])");

    assertThatThrownBy(() -> cluster.write("g.addV('user').property('mail','ada')"))
        .hasMessageContaining("mails");
    for (Node node : cluster.nodes) {
      assertThat(read(node, ".call('stride.index.list').select('state')")).containsExactly("ready");
      assertThat(read(node, ".V().has('mail','ada').count()")).containsExactly(1);
    }
    cluster.write("g.call('stride.index.drop', [name:'mails'])");
    cluster.nodes.forEach(node -> assertThat(read(node, ".call('stride.index.list')")).isEmpty());
  }

  @Test
  void everyMemberSearchesWhatWasAcknowledged() {
    String create = "g.call('stride.index.create', [on:'vertex', label:'loaf', %s])";
    String add = "g.addV('loaf').property(id, '%s').property('t', '%s').property('v', [1, %d])";
    cluster.write(add.formatted("gone", "rye", 0));
    cluster.write(create.formatted("keys:'t', type:'text', name:'t'"));
    cluster.write(create.formatted("keys:'v', type:'vector', dimensions:2, name:'v'"));
    cluster.write(add.formatted("far", "rye and wheat", 2));
    cluster.write(add.formatted("near", "Rye", 1));
    cluster.write("g.V('gone').drop()");

    assertThatThrownBy(() -> cluster.write("g.addV('loaf').property('v', [1])"))
        .hasMessageContaining("takes vectors of 2");
    for (Node node : cluster.nodes) {
      for (String search :
          List.of("text', [index:'t', query:'rye'", "vector', [index:'v', vector:[1, 0]")) {
        assertThat(read(node, ".call('stride.search." + search + "]).select('element').id()"))
            .containsExactly("near", "far");
      }
    }
    cluster.write("g.call('stride.index.drop', [name:'t'])");
    cluster.write("g.call('stride.index.drop', [name:'v'])");
  }

  @Test
  void aChangeSetOfSeveralEntriesCommitsWholeAmongOtherWrites() throws Exception {
    String text = "x".repeat(5 * Entry.MAX_PART_BYTES);
    cluster.write(Writers.SETUP);
    try (Writers writers = new Writers(cluster)) {
      writers.awaitProgress();
      withDriver(follower(), g -> g.addV("large").property("text", text).iterate());
      for (Node node : cluster.nodes) {
        assertThat(read(node, ".V().hasLabel('large').values('text').length()"))
            .containsExactly(text.length());
      }
      cluster.write("g.V().hasLabel('large').drop()");
      writers.assertEveryMemberAgrees();
    }
  }

  @Test
  void statusAndMetricsShowRolesAndLag() {
    Node leader = cluster.leader();
    Node follower = cluster.without(leader).get(0);
    eventually()
        .untilAsserted(
            () -> {
              List<Object> rows = follower.run("g.call('stride.cluster.status')");
              assertThat(rows)
                  .map(row -> (Map<?, ?>) row)
                  .map(row -> tuple(row.get("role"), row.get("self"), row.get("lagEntries")))
                  .containsExactlyInAnyOrder(
                      tuple("leader", false, 0),
                      tuple("follower", true, 0),
                      tuple("follower", false, 0));
              assertThat(leader.metric("stride_cluster_leader")).isEqualTo(1);
              assertThat(follower.metric("stride_cluster_leader")).isZero();
              assertThat(follower.metric("stride_cluster_lag_entries")).isZero();
              assertThat(follower.metric("stride_cluster_lag_seconds")).isLessThan(60);
            });
  }

  @Test
  void aCallerWithoutATrustedCertificateGetsNoAnswer(@TempDir Path folder) throws Exception {
    Map<String, String> otherAuthority = Certificates.settingsIn(folder);
    otherAuthority.put(Certificates.TRUST, cluster.settings.get(Certificates.TRUST));

    assertThat(Certificates.isAnswered(cluster.node("a"), cluster.settings, folder)).isTrue();
    assertThat(Certificates.isAnswered(cluster.node("a"), otherAuthority, folder)).isFalse();
    assertThat(Certificates.isAnswered(cluster.node("a"), Map.of(), folder)).isFalse();
  }

  private static Node follower() {
    return cluster.without(cluster.leader()).get(0);
  }

  private static void withDriver(Node node, Consumer<GraphTraversalSource> work) {
    Cluster driver = node.driver();
    try {
      work.accept(TestServer.traversal(driver));
    } finally {
      var unused = driver.closeAsync();
    }
  }
}
