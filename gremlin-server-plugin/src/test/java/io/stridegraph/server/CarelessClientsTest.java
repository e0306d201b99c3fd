package io.stridegraph.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The requests here never time out, so a bystander that is answered at all was not held up. */
class CarelessClientsTest {
  private static final String ENDLESS_RESULTS =
      "g.inject(1).repeat(constant('" + "x".repeat(2000) + "')).emit()";

  @TempDir private Path directory;

  @Test
  void clientsThatStopReadingHoldNoWorker() throws Exception {
    try (TestServer server =
            new TestServer(directory, "workers=2", "timeout=1h", "stallTimeout=1h");
        RawSocket first = new RawSocket(server);
        RawSocket second = new RawSocket(server);
        RawSocket third = new RawSocket(server)) {
      for (RawSocket careless : List.of(first, second, third)) {
        flood(careless, 24);
        assertThat(server.run("g.inject(1)")).containsExactly(1);
      }
    }
  }

  @Test
  void aClientThatReadsAgainGetsAllItsAnswers() throws Exception {
    try (TestServer server =
            new TestServer(directory, "workers=1", "timeout=1h", "stallTimeout=1h");
        RawSocket slow = new RawSocket(server)) {
      slow.stopReading();
      for (int i = 0; i < 3; i++) {
        slow.send(ENDLESS_RESULTS + ".limit(5000)", null);
      }
      assertThat(server.run("g.inject(1)")).containsExactly(1);
      slow.resumeReading();
      for (int finished = 0; finished < 3; ) {
        String answer = slow.receive();
        assertThat(answer).containsPattern("\"code\":20[06]");
        finished += answer.contains("\"code\":200") ? 1 : 0;
      }
    }
  }

  @Test
  void aClientThatFillsTheQueueLosesItsOwnRequests() throws Exception {
    try (TestServer server =
            new TestServer(directory, "maxQueuedRequests=10", "timeout=1h", "stallTimeout=1h");
        RawSocket careless = new RawSocket(server)) {
      flood(careless, 100);
      await()
          .until(
              () -> {
                careless.send(ENDLESS_RESULTS, null);
                return server.metric("stride_queued_requests") == 10;
              });

      assertThat(server.run("g.inject(1)")).containsExactly(1);
    }
  }

  @Test
  void aStalledConnectionIsClosedAndFreesItsSnapshot() throws Exception {
    try (TestServer server = new TestServer(directory, "timeout=1h", "stallTimeout=1s");
        RawSocket careless = new RawSocket(server)) {
      careless.stopReading();
      careless.send("g.V().count();" + ENDLESS_RESULTS, null);
      await().until(server::holdsSnapshot);

      await().atMost(Duration.ofMinutes(1)).until(() -> !server.holdsSnapshot());
    }
  }

  @Test
  void anIdleConnectionIsClosedButNotOneThatWaitsForItsAnswer() throws Exception {
    try (TestServer server = new TestServer(directory, "timeout=1h", "idleTimeout=1s");
        RawSocket waiting = new RawSocket(server)) {
      waiting.send("g.V().count();" + TestServer.ENDLESS, null);
      await().until(server::holdsSnapshot);
      try (Socket idle = server.connect()) {
        assertThat(idle.getInputStream().read()).isEqualTo(-1);
      }
      assertThat(waiting.ask("g.inject('alive')", null)).contains("alive");
    }
  }

  @Test
  void silentSocketsMakeRoomForNewcomersAndPushOutNoClientThatWorks() throws Exception {
    List<Socket> silent = new ArrayList<>();
    try (TestServer server = new TestServer(directory, "maxConnections=8");
        RawSocket regular = new RawSocket(server)) {
      assertThat(regular.ask("g.inject('before')", null)).contains("before");
      for (int i = 0; i < 30; i++) {
        silent.add(server.connect());
      }

      assertThat(server.post("g.inject(1)").status()).isEqualTo(200);
      assertThat(regular.ask("g.inject('after')", null)).contains("after");
      assertThat(silent.get(0).getInputStream().read()).isEqualTo(-1);
    } finally {
      for (Socket socket : silent) {
        socket.close();
      }
    }
  }

  @Test
  void aFailedSessionMakesRoomAndStaysFailed() throws Exception {
    try (TestServer server = new TestServer(directory, "maxSessions=1");
        RawSocket client = new RawSocket(server)) {
      assertThat(client.ask("g.addV().fail('stop')", "failed")).contains("stop");
      await().until(() -> client.ask("g.addV().fail('halt')", "next").contains("halt"));

      await().until(() -> client.ask("g.tx().commit()", "failed").contains("was rolled back"));
    }
  }

  @Test
  void sessionsThatAreLeftOpenAfterTheirCommitMakeRoom() throws Exception {
    try (TestServer server = new TestServer(directory, "maxSessions=4");
        RawSocket client = new RawSocket(server)) {
      for (int i = 0; i < 20; i++) {
        assertThat(client.ask("g.addV(); g.tx().commit()", "session" + i)).contains("\"code\":204");
      }
    }
  }

  private static void flood(RawSocket careless, int requests) {
    careless.stopReading();
    for (int i = 0; i < requests; i++) {
      careless.send(ENDLESS_RESULTS, null);
    }
  }
}
