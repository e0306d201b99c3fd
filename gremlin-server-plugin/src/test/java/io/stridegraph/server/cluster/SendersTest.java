package io.stridegraph.server.cluster;

import static io.stridegraph.server.cluster.TestCluster.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.apache.ratis.grpc.server.GrpcServicesImpl;
import org.apache.ratis.proto.RaftProtos.AppendEntriesRequestProto;
import org.apache.ratis.util.CodeInjectionForTesting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults in a leader's sender to one member, put there through Ratis's hook for tests. */
class SendersTest {
  private ThreadCluster cluster;

  @BeforeEach
  void found(@TempDir Path folder) throws Exception {
    cluster = new ThreadCluster(folder, "x", "y", "z");
    cluster.settings.put("server.cluster.electionTimeout", "1s");
    cluster.startAll();
  }

  @AfterEach
  void stop() throws Exception {
    CodeInjectionForTesting.put(
        GrpcServicesImpl.GRPC_SEND_SERVER_REQUEST, (sender, unused, arguments) -> false);
    cluster.close();
  }

  @Test
  void aSenderOutlivesAnError() {
    Node leader = cluster.leader();
    Node follower = cluster.without(leader).get(0);
    AtomicReference<Thread> failed = new AtomicReference<>();
    CompletableFuture<Void> wentOn = new CompletableFuture<>();
    beforeSending(
        leader,
        follower,
        () -> {
          if (failed.compareAndSet(null, Thread.currentThread())) {
            throw new IllegalStateException("a fault made by the test");
          } else if (Thread.currentThread().equals(failed.get())) {
            wentOn.complete(null);
          }
        });

    cluster.write("g.addV('after')");

    assertThat(wentOn).succeedsWithin(TestCluster.PATIENCE);
    assertThat(TestCluster.read(follower, ".V().label()")).containsExactly("after");
  }

  @Test
  void aLeaderWhoseSenderHangsSaysSoAndHandsOver() {
    Node leader = cluster.leader();
    Node follower = cluster.without(leader).get(0);
    PrintStream stderr = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      beforeSending(
          leader,
          follower,
          () -> {
            while (!Thread.currentThread().isInterrupted()) {
              LockSupport.park();
            }
          });
      eventually()
          .until(() -> log.toString(UTF_8).contains("has stopped sending to " + follower.name()));
      cluster.leaderAmong(cluster.without(leader));
      cluster.write("g.addV('after')");

      assertThat(TestCluster.read(follower, ".V().label()")).containsExactly("after");
    } finally {
      System.setErr(stderr);
      stderr.print(log.toString(UTF_8));
    }
  }

  private static void beforeSending(Node from, Node to, Runnable fault) {
    CodeInjectionForTesting.put(
        GrpcServicesImpl.GRPC_SEND_SERVER_REQUEST,
        (sender, unused, arguments) -> {
          if (sender.toString().equals(from.name())
              && arguments[0] instanceof AppendEntriesRequestProto request
              && request.getServerRequest().getReplyId().toStringUtf8().equals(to.name())) {
            fault.run();
          }
          return true;
        });
  }
}
