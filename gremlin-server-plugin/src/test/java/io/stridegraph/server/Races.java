package io.stridegraph.server;

import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_TEMPORARY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Transaction;

/** Sixteen clients that go for the same data through a driver, with no retry of their own. */
public final class Races {
  private static final int CLIENTS = 16;
  private static final int ROUNDS = 10;

  private Races() {}

  private static void race(IntConsumer request) {
    CompletableFuture<?>[] clients = new CompletableFuture<?>[CLIENTS];
    Arrays.setAll(
        clients,
        client ->
            CompletableFuture.runAsync(
                () -> IntStream.range(0, ROUNDS).forEach(request), job -> new Thread(job).start()));
    CompletableFuture.allOf(clients).join();
  }

  public static void assertNoneIsRefusedAndNothingIsDoubled(GraphTraversalSource g) {
    g.addV("counter").property(T.id, "raced").property("n", 0d).iterate();
    race(round -> g.V("raced").property("n", __.values("n").math("_ + 1")).iterate());
    assertThat(g.V("raced").values("n").next()).isEqualTo((double) CLIENTS * ROUNDS);

    race(
        key -> {
          Object id = g.mergeV(Map.of(T.label, "merged", "key", key)).id().next();
          g.mergeE(Map.of(T.label, "counts", Direction.OUT, "raced", Direction.IN, id)).iterate();
        });
    assertThat(g.V().hasLabel("merged").count().next()).isEqualTo(ROUNDS);
    assertThat(g.V("raced").outE().count().next()).isEqualTo(ROUNDS);

    GraphTraversalSource serializable = g.with("stride.isolation", "serializable");
    race(
        key ->
            serializable.V()
                .has("folded", "key", key)
                .fold()
                .coalesce(__.unfold(), __.addV("folded").property("key", key))
                .iterate());
    assertThat(g.V().hasLabel("folded").count().next()).isEqualTo(ROUNDS);
  }

  public static void assertOneDoctorStaysOnCall(GraphTraversalSource g) {
    List<Transaction> leaving = new ArrayList<>();
    for (Object doctor : g.inject(1, 2).addV("doctor").property("onCall", true).id().toList()) {
      Transaction transaction = g.tx();
      GraphTraversalSource gtx = transaction.begin();
      assertThat(
              gtx.with("stride.isolation", "serializable")
                  .V()
                  .has("doctor", "onCall", true)
                  .count()
                  .next())
          .isEqualTo(2);
      gtx.V(doctor).property("onCall", false).iterate();
      leaving.add(transaction);
    }

    leaving.get(0).commit();
    TestServer.assertRefused(leaving.get(1)::commit, SERVER_ERROR_TEMPORARY, "Conflict");
    leaving.get(1).rollback();
    assertThat(g.V().has("doctor", "onCall", true).count().next()).isOne();
  }

  public static void assertAVertexThatKeepsGainingEdgesCanBeDropped(GraphTraversalSource g) {
    Object hub = g.addV("hub").id().next();
    Object spoke = g.addV("spoke").id().next();
    g.inject(Collections.nCopies(2000, 1)).unfold().V(hub).addE("to").to(__.V(spoke)).iterate();
    CompletableFuture<Void> adding =
        CompletableFuture.runAsync(
            () -> {
              while (g.V(hub).addE("to").to(__.V(spoke)).hasNext()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
              }
            },
            job -> new Thread(job).start());

    g.V(hub).drop().iterate();

    adding.join();
    assertThat(g.V(spoke).inE().count().next()).isZero();
  }
}
