package io.stridegraph.server.cluster;

import static io.stridegraph.server.cluster.TestCluster.PATIENCE;
import static io.stridegraph.server.cluster.TestCluster.eventually;
import static io.stridegraph.server.cluster.TestCluster.patiently;
import static io.stridegraph.server.cluster.TestCluster.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Check;
import io.stridegraph.admin.Progress;
import io.stridegraph.server.auth.Role;
import io.stridegraph.server.auth.UserFile;
import io.stridegraph.server.ledger.LedgerFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.ratis.grpc.server.GrpcServicesImpl;
import org.apache.ratis.proto.RaftProtos.AppendEntriesRequestProto;
import org.apache.ratis.util.CodeInjectionForTesting;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Founding a cluster, and members that come, go and fall behind. */
class MembersTest {
  private static final String MEMBERS = ".call('stride.cluster.status').select('member')";

  @TempDir private Path folder;

  @Test
  void aClusterStartsFromOneDatabaseAndMembersAreAddedReplacedAndRemovedUnderWrites()
      throws Exception {
    try (ThreadCluster cluster = new ThreadCluster(folder, "a", "b", "c")) {
      try (StrideGraph existing = StrideGraph.open(cluster.node("b").directory())) {
        existing.transact(g -> g.addV("old").property("name", "ada"));
      }
      cluster.startAll();
      patiently(() -> cluster.leader().run(Writers.SETUP));

      try (Writers writers = new Writers(cluster)) {
        writers.awaitProgress();
        eventually()
            .until(
                () ->
                    cluster
                        .leader()
                        .runInSession("lost", "g.V().count()")
                        .contains("\"code\":200"));
        Node added = cluster.plan("d");
        cluster.start(added);
        cluster.awaitReady(cluster.nodes);
        eventually().until(() -> read(added, MEMBERS).equals(List.of("a", "b", "c", "d")));

        Node replaced = cluster.node("a");
        cluster.stop(replaced);
        ThreadCluster.empty(replaced);
        cluster.start(replaced);
        cluster.awaitReady(cluster.nodes);

        Node removed = cluster.leader();
        String removal = "g.call('stride.cluster.remove', [member:'" + removed.name() + "'])";
        eventually()
            .until(() -> cluster.hasEnded(removed) || cluster.leader().run(removal) != null);
        assertThatThrownBy(() -> cluster.awaitEnd(removed))
            .hasMessageFindingMatch("no longer in the cluster|it was removed");
        cluster.nodes.remove(removed);
        writers.awaitProgress();
        writers.assertEveryMemberAgrees();
      }
      for (Node node : cluster.nodes) {
        eventually().until(() -> read(node, MEMBERS).size() == 3);
        assertThat(read(node, ".V().hasLabel('old').values('name')")).containsExactly("ada");
      }
      // A member that came later has the unfinished transaction from the others.
      for (Node node : cluster.nodes) {
        if (List.of("a", "d").contains(node.name())) {
          assertThat(node.directory().resolve(LedgerFile.NAME)).isNotEmptyFile();
        }
      }
      eventually()
          .until(() -> cluster.leader().runInSession("lost", "g.V()").contains("was rolled back"));
    }
  }

  @Test
  void theLogStaysBoundedAndAMemberThatItLeftBehindCopiesTheStore() throws Exception {
    try (ThreadCluster cluster = new ThreadCluster(folder, "a", "b", "c")) {
      cluster.settings.put("server.cluster.logSize", "32k");
      cluster.startAll();
      patiently(() -> cluster.leader().run(Writers.SETUP));
      patiently(
          () ->
              cluster
                  .leader()
                  .run(
                      "g.call('stride.index.create', [on:'vertex', keys:'word', type:'text', name:'w'])"));
      Node behind = cluster.node("c");
      cluster.stop(behind);
      for (int i = 0; i < 50; i++) {
        String write =
            "g.mergeV([(T.id):'v%d', word:'rye', text:'%s'])".formatted(i, "x".repeat(4000));
        patiently(() -> cluster.leader().run(write));
      }
      for (Node node : cluster.without(behind)) {
        assertThat(read(node, ".V().has('text').count()")).containsExactly(50);
        long applied = (long) node.metric("stride_cluster_applied_index");
        eventually().until(() -> firstEntryInLog(node) > applied - 15);
        eventually().until(() -> node.metric("stride_cluster_log_bytes") < 48 << 10);
      }

      try (Writers writers = new Writers(cluster)) {
        cluster.start(behind);
        cluster.awaitReady(cluster.nodes);
        assertThat(cluster.copiesTakenBy(behind)).isPositive();
        assertThat(
                read(
                    behind,
                    ".call('stride.search.text', [index:'w', query:'rye', limit:99]).count()"))
            .containsExactly(50);
        writers.awaitProgress();

        // With no leader a member cannot walk its log, and must not trim what it has yet to walk.
        cluster.stopAll();
        cluster.settings.put("server.cluster.logSize", "8k");
        Node first = cluster.node("a");
        cluster.start(first);
        eventually().until(() -> first.metric("stride_cluster_log_bytes") > 0);
        for (Node other : cluster.without(first)) {
          cluster.start(other);
        }
        writers.awaitProgress();
        writers.assertEveryMemberAgrees();
      }
      cluster.stopAll();
      assertThat(Check.run(behind.directory(), Progress.NONE).damage()).isEmpty();
    }
  }

  @Test
  void aDirectoryServesOnlyItsOwnMemberOfItsOwnCluster() throws Exception {
    try (ThreadCluster other = new ThreadCluster(folder.resolve("other"), "b");
        ThreadCluster cluster = new ThreadCluster(folder.resolve("ours"), "a")) {
      other.startAll();
      other.write("g.addV('theirs')");
      other.stopAll();
      cluster.startAll();
      assertThatThrownBy(() -> cluster.write("g.call('stride.cluster.remove', [member:'a'])"))
          .hasMessageContaining("no majority");
      assertThatThrownBy(() -> cluster.write("g.call('stride.cluster.remove', [member:'z'])"))
          .hasMessageContaining("There is no member 'z'. The members are a.");

      Node stranger = cluster.plan("b");
      Files.move(other.node("b").directory(), stranger.directory());
      assertRefused(cluster, stranger, "belongs to another cluster");

      Node renamed = cluster.plan("c");
      Files.move(stranger.directory(), renamed.directory());
      assertRefused(cluster, renamed, "is the directory of member b, not of c");
      try (StrideGraph alone = StrideGraph.open(renamed.directory())) {
        assertThat(alone.traversal().V().label().toList()).containsExactly("theirs");
        assertThatThrownBy(alone::addVertex).hasMessageContaining("belongs to a member");
      }

      try (StrideGraph own = StrideGraph.open(stranger.directory())) {
        own.transact(g -> g.addV("precious"));
      }
      assertRefused(cluster, stranger, "holds a database of its own");
      try (StrideGraph own = StrideGraph.open(stranger.directory())) {
        own.transact(g -> g.addV("more"));
        assertThat(own.traversal().V().label().toSet()).containsOnly("precious", "more");
      }
      assertThat(read(cluster.node("a"), MEMBERS)).isEqualTo(List.of("a"));
    }
  }

  @Test
  void foundersSayWhyTheyWaitAndGoOnOnceItIsMendedAndThenShareTheirUsers() throws Exception {
    try (ThreadCluster cluster = new ThreadCluster(folder, "a", "b")) {
      Node a = cluster.node("a");
      Node b = cluster.node("b");
      for (Node node : cluster.nodes) {
        try (StrideGraph own = StrideGraph.open(node.directory())) {
          own.transact(g -> g.addV(node.name()));
        }
      }
      usersOf(a).put(SharedUsersTest.user("ada", Role.WRITER));
      usersOf(a).put(SharedUsersTest.user("bob", Role.READER));
      cluster.start(a);
      eventually().until(() -> a.get("/ready").body().contains("these are missing: member b ("));
      cluster.start(b);
      eventually().until(() -> a.get("/ready").body().contains("hold different databases"));

      cluster.stop(b);
      ThreadCluster.empty(b);
      cluster.start(b);
      // Requests that arrive before the member has any users must not slip through once it has.
      eventually()
          .untilAsserted(
              () ->
                  assertThatThrownBy(() -> b.run("g.addV('anonymous')"))
                      .hasMessageContaining("login"));
      cluster.awaitReady(cluster.nodes);
      Node follower = cluster.without(cluster.leader()).get(0);
      assertThat(
              patiently(
                  () -> follower.runAs("ada:secret", "g.mergeV([(T.id):'x']).id()", PATIENCE)))
          .containsExactly("x");
      assertThatThrownBy(() -> follower.runAs("bob:secret", "g.addV()", PATIENCE))
          .hasMessageContaining("needs the role writer");
      assertThatThrownBy(
              () ->
                  follower.runAs("ada:secret", "g.call('stride.index.drop', [name:'x'])", PATIENCE))
          .hasMessageContaining("only an admin");
      usersOf(b).remove("ada");
      eventually()
          .untilAsserted(
              () ->
                  assertThatThrownBy(() -> a.runAs("ada:secret", "g.V()", PATIENCE))
                      .hasMessageContaining("login"));
      assertThat(patiently(() -> a.runAs("bob:secret", "g.V().label()", PATIENCE)))
          .containsOnly("a", "vertex");
    }
  }

  @Test
  void aNewLeaderFinishesTheIndexThatItsPredecessorBegan() throws Exception {
    try (ThreadCluster cluster = new ThreadCluster(folder, "a", "b", "c")) {
      try (StrideGraph existing = StrideGraph.open(cluster.node("a").directory())) {
        existing.transact(
            g ->
                g.inject(IntStream.range(0, 20_000).boxed().toList())
                    .unfold()
                    .as("n")
                    .addV("item")
                    .property("n", __.select("n"))
                    .iterate());
      }
      cluster.startAll();
      Node first = cluster.leader();
      AtomicInteger entries = new AtomicInteger();
      try {
        // The leader's messages are lost from the build's third entry on.
        CodeInjectionForTesting.put(
            GrpcServicesImpl.GRPC_SEND_SERVER_REQUEST,
            (sender, unused, arguments) -> {
              if (sender.toString().equals(first.name())
                  && arguments[0] instanceof AppendEntriesRequestProto request
                  && request.getEntriesList().stream()
                      .anyMatch(
                          entry ->
                              entry
                                  .getStateMachineLogEntry()
                                  .getLogData()
                                  .toStringUtf8()
                                  .contains("numbers"))
                  && entries.incrementAndGet() == 5) {
                cluster.cutOff(first);
              }
              return true;
            });
        assertThatThrownBy(
                () ->
                    first.run(
                        "g.call('stride.index.create', [on:'vertex', keys:['n'], name:'numbers'])"))
            .isInstanceOf(Node.Refused.class);
      } finally {
        CodeInjectionForTesting.put(
            GrpcServicesImpl.GRPC_SEND_SERVER_REQUEST, (sender, unused, arguments) -> false);
      }

      for (Node node : cluster.without(first)) {
        eventually()
            .until(
                () ->
                    read(node, ".call('stride.index.list').select('state')")
                        .equals(List.of("ready")));
        assertThat(read(node, ".V().has('n', gte(19990)).count()")).containsExactly(10);
      }
    }
  }

  private static UserFile usersOf(Node node) {
    return new UserFile(node.directory().resolve(UserFile.DEFAULT_NAME));
  }

  private static void assertRefused(ThreadCluster cluster, Node node, String why) throws Exception {
    cluster.start(node);
    assertThatThrownBy(() -> cluster.awaitEnd(node)).hasMessageContaining(why);
  }

  private static long firstEntryInLog(Node node) throws Exception {
    try (var json = Files.newInputStream(node.directory().resolve("cluster/member.json"))) {
      return Json.read(json, MemberFile.Content.class).base().index() + 1;
    }
  }
}
