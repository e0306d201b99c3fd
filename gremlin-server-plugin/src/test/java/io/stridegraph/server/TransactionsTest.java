package io.stridegraph.server;

import static io.stridegraph.server.TestServer.assertRefused;
import static io.stridegraph.server.TestServer.run;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_EVALUATION;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_FAIL_STEP;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_TEMPORARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.stridegraph.StrideGraph;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionsTest {
  private static final String INCREMENT =
      "g.V('counter').property(single, 'n', values('n').math('_ + 1'))";

  @TempDir private Path directory;

  @Test
  void aRemoteTransactionIsSeenOnlyOnceCommitted() throws Exception {
    try (TestServer server = new TestServer(directory)) {
      Transaction kept = server.g().tx();
      GraphTraversalSource g = kept.begin();
      g.addV("a").iterate();
      g.addV("b").iterate();
      Transaction dropped = server.g().tx();
      dropped.<GraphTraversalSource>begin().addV("c").iterate();

      assertThat(g.V().count().next()).isEqualTo(2);
      assertThat(server.vertices()).isZero();
      kept.commit();
      dropped.rollback();
      assertThat(server.g().V().label().toList()).containsExactlyInAnyOrder("a", "b");
      await().until(() -> server.metric("stride_sessions") == 0);
    }
  }

  @Test
  void aConflictInATransactionArrivesAsRetryable() throws Exception {
    try (TestServer server = withCounter()) {
      Transaction loser = server.g().tx();
      loser.<GraphTraversalSource>begin().V("counter").property("n", 100d).iterate();
      server.run(INCREMENT);

      assertRefused(loser::commit, SERVER_ERROR_TEMPORARY, "n");
      assertRefused(loser::commit, SERVER_ERROR, "was rolled back");
      assertThat(server.run("g.V('counter').values('n')")).containsExactly(1d);
    }
  }

  @Test
  void racingRequestsAreRetriedAndEachResultComesOnce() throws Exception {
    try (TestServer server = withCounter("conflictRetries=1000")) {
      Client client = server.client();
      List<CompletableFuture<Integer>> counts =
          IntStream.range(0, 200)
              .mapToObj(
                  i ->
                      client
                          .submitAsync(INCREMENT + ".constant(1..300).unfold()")
                          .thenCompose(results -> results.all())
                          .thenApply(List::size))
              .toList();

      assertThat(counts).allSatisfy(count -> assertThat(count.join()).isEqualTo(300));
      assertThat(server.run("g.V('counter').values('n')")).containsExactly(200d);
    }
  }

  @Test
  void retriesAreBounded() throws Exception {
    StrideGraph graph = StrideGraph.open(directory.resolve("db"));
    graph.transact(g -> g.addV().property(T.id, "counter").property("n", 0d).next());
    AtomicInteger attempts = new AtomicInteger();
    // Each time the worker opens a transaction, another thread changes the counter behind it.
    Runnable interfere =
        () ->
            graph
                .tx()
                .onReadWrite(
                    tx -> {
                      if (!tx.isOpen()) {
                        tx.open();
                        CompletableFuture.runAsync(
                                () ->
                                    graph.transact(
                                        g ->
                                            g.V("counter")
                                                .property("n", -1d - attempts.getAndIncrement())
                                                .next()))
                            .join();
                      }
                    });
    try (TestServer server =
        new TestServer(
            graph,
            plan -> plan.beforeEachRequest((arguments, traits) -> interfere.run()),
            "conflictRetries=3")) {
      TestServer.Reply reply = server.post(INCREMENT);

      assertThat(reply.status()).isEqualTo(503);
      assertThat(reply.body()).contains("\"retryable\":true", "\"code\":596");
      assertThat(attempts).hasValue(4);
    }
  }

  @Test
  void afterAFailureASessionCannotCommitHalfItsWork() throws Exception {
    try (TestServer server = new TestServer(directory)) {
      Client session = server.cluster().connect("session");
      run(session, "g.addV('first')");
      assertRefused(() -> run(session, "g.V().fail('stop')"), SERVER_ERROR_FAIL_STEP, "stop");

      assertRefused(() -> run(session, "g.addV('second')"), SERVER_ERROR, "was rolled back");
      assertRefused(() -> run(session, "g.tx().commit()"), SERVER_ERROR, "was rolled back");
      run(session, "g.tx().rollback()");
      run(session, "g.addV('again'); g.tx().commit()");
      assertThat(server.run("g.V().label()")).containsExactly("again");
    }
  }

  @Test
  void aTypingMistakeLeavesTheTransactionAlone() throws Exception {
    try (TestServer server = new TestServer(directory)) {
      Client session = server.cluster().connect("session");
      run(session, "g.addV()");
      assertRefused(() -> run(session, "g.V().cuont()"), SERVER_ERROR_EVALUATION, "cuont");
      run(session, "g.tx().commit()");

      assertThat(server.vertices()).isOne();
    }
  }

  @Test
  void aDroppedConnectionRollsBackAndCannotBeResumed() throws Exception {
    try (TestServer server = new TestServer(directory)) {
      try (RawSocket first = new RawSocket(server);
          RawSocket other = new RawSocket(server)) {
        assertThat(first.ask("g.addV()", "session")).contains("g:Vertex");
        assertThat(other.ask("g.tx().commit()", "session"))
            .contains("belongs to another connection");
        await().until(server::holdsSnapshot);
      }
      await().until(() -> !server.holdsSnapshot());

      try (RawSocket again = new RawSocket(server)) {
        assertThat(again.ask("g.tx().commit()", "session")).contains("was rolled back");
      }
      assertThat(server.vertices()).isZero();
    }
  }

  @Test
  void aDroppedConnectionStopsItsRunningRequest() throws Exception {
    try (TestServer server = new TestServer(directory, "timeout=1h")) {
      try (RawSocket socket = new RawSocket(server)) {
        socket.send("g.addV();" + TestServer.ENDLESS, null);
        await().until(server::holdsSnapshot);
      }

      await().until(() -> !server.holdsSnapshot());
      assertThat(server.vertices()).isZero();
    }
  }

  @Test
  void anIdleSessionIsRolledBackAndToldSo() throws Exception {
    try (TestServer server = new TestServer(directory, "sessionTimeout=200ms")) {
      Transaction transaction = server.g().tx();
      transaction.<GraphTraversalSource>begin().addV().iterate();
      await().until(() -> server.metric("stride_sessions") == 0 && !server.holdsSnapshot());

      assertRefused(transaction::commit, SERVER_ERROR, "was rolled back");
      assertThat(server.vertices()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.addV('debit')", "g.V('counter').values('n')"})
  void aTransactionCannotGoOnAfterARestart(String firstRequest) throws Exception {
    try (TestServer server = withCounter();
        RawSocket client = new RawSocket(server)) {
      assertThat(client.ask(firstRequest, "lost")).contains("\"code\":200");
      assertThat(client.ask("g.addV('whole'); g.tx().commit()", "finished"))
          .contains("\"code\":204");
    }
    for (int restarts = 0; restarts < 2; restarts++) {
      try (TestServer server = new TestServer(directory);
          RawSocket client = new RawSocket(server)) {
        assertThat(client.ask("g.addV('credit')", "lost")).contains("was rolled back");
        assertThat(client.ask("g.tx().commit()", "lost")).contains("was rolled back");
        assertThat(client.ask("g.V().count(); g.tx().commit()", "finished"))
            .contains("\"code\":204");
      }
    }
    try (TestServer server = new TestServer(directory);
        RawSocket client = new RawSocket(server)) {
      client.ask("g.tx().rollback()", "lost");
      client.ask("g.addV('again'); g.tx().commit()", "lost");
      assertThat(server.run("g.V().label()")).containsExactlyInAnyOrder("vertex", "whole", "again");
    }
  }

  @Test
  void aTransactionThatHasOnlyReadFailsWithItsSnapshot() throws Exception {
    try (TestServer server = withCounter("sessionTimeout=2s")) {
      GraphTraversalSource failing = server.g().tx().begin();
      failing.V("counter").values("n").next();
      assertThatThrownBy(() -> failing.V().fail("stop").iterate()).hasMessageContaining("stop");
      GraphTraversalSource idle = server.g().tx().begin();
      assertRefused(
          () -> failing.V("counter").property("n", 10d).iterate(), SERVER_ERROR, "was rolled back");
      idle.V("counter").values("n").next();
      await().atMost(Duration.ofMinutes(1)).until(() -> server.metric("stride_sessions") == 0);

      assertRefused(
          () -> idle.V("counter").property("n", 10d).iterate(), SERVER_ERROR, "was rolled back");
    }
  }

  @Test
  void aDriverThatProbesTheServerAndClosesItsConnectionDoesNotBeginAfresh() throws Exception {
    String generated = UUID.randomUUID().toString();
    try (TestServer server = new TestServer(directory);
        RawSocket client = new RawSocket(server)) {
      for (String session : List.of(generated, "chosen")) {
        client.ask("g.addV('debit')", session);
        assertThat(client.closeSession(session)).contains("\"code\":204");
      }

      assertThat(client.ask("''", generated)).contains("\"code\":200");
      assertThat(client.ask("g.addV('credit')", generated)).contains("was rolled back");
      client.closeSession(generated);
      assertThat(client.ask("g.tx().commit()", generated)).contains("was rolled back");
      assertThat(client.ask("g.V().count()", "chosen")).contains("\"code\":200");
    }
  }

  @Test
  void aFirstReadThatFailsLeavesNothingToRollBack() throws Exception {
    try (TestServer server = withCounter()) {
      Client session = server.cluster().connect("session");
      assertRefused(() -> run(session, "g.V().fail('stop')"), SERVER_ERROR_FAIL_STEP, "stop");

      assertThat(run(session, "g.V().count()")).containsExactly(1L);
    }
  }

  @Test
  void aGroovySessionCannotCommitHalfItsWorkEither() throws Exception {
    try (TestServer server = new TestServer(directory, "groovy=true")) {
      Client session = server.cluster().connect("session");
      run(session, "g.addV('first').next()");
      assertRefused(() -> run(session, "1 / 0"), SERVER_ERROR_EVALUATION, "zero");

      assertRefused(
          () -> run(session, "g.addV('second').next(); g.tx().commit()"),
          SERVER_ERROR,
          "was rolled back");
      run(session, "g.tx().rollback(); g.addV('again').next(); g.tx().commit()");
      assertThat(server.run("g.V().label()")).containsExactly("again");
    }
  }

  private TestServer withCounter(String... settings) throws Exception {
    TestServer server = new TestServer(directory, settings);
    server.run("g.addV().property(id, 'counter').property('n', 0d)");
    return server;
  }

  @Test
  void racingClientsAreAllServedWithTheDefaultSettings() throws Exception {
    try (TestServer server = new TestServer(directory)) {
      Races.assertNoneIsRefusedAndNothingIsDoubled(server.g());
      Races.assertOneDoctorStaysOnCall(server.g());
      Races.assertAVertexThatKeepsGainingEdgesCanBeDropped(server.g());
    }
  }
}
