package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConflictException;
import io.stridegraph.model.Graphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private final StrideGraph graph = Graphs.inMemory("maxRetries=4");

  @BeforeEach
  void addVertices() {
    graph.addVertex(T.id, "hub", "count", 0);
    graph.addVertex(T.id, "other");
    graph.tx().commit();
  }

  @AfterEach
  void close() {
    graph.close();
  }

  /** Starts a transaction on another thread, and returns once it has ended or is held back. */
  private Thread interfere(Function<GraphTraversalSource, ?> work) {
    Thread rival = new Thread(() -> graph.transact(work));
    rival.start();
    while (rival.isAlive() && !isHeldBack(rival)) {
      LockSupport.parkNanos(10_000);
    }
    return rival;
  }

  private static boolean isHeldBack(Thread rival) {
    return Arrays.stream(rival.getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals("awaitEnd"));
  }

  @Test
  void aVertexThatKeepsGainingEdgesCanBeDropped() throws InterruptedException {
    List<Thread> rivals = new ArrayList<>();
    graph.transact(
        g -> {
          g.V("hub").drop().iterate();
          return rivals.add(interfere(other -> other.V("hub").addE("follows").from(__.addV())));
        });
    for (Thread rival : rivals) {
      rival.join();
    }
    assertThat(rivals).hasSizeBetween(3, 5);
    assertThat(graph.traversal().V("hub").toList()).isEmpty();
    assertThat(graph.traversal().E().toList()).isEmpty();
  }

  @Test
  void aFirstTurnDoesNotHoldUpOtherElements() {
    AtomicInteger runs = new AtomicInteger();
    graph.transact(
        g -> {
          g.V("hub").property("count", -1).iterate();
          if (runs.incrementAndGet() < 3) {
            return interfere(other -> other.V("hub").property("count", 1));
          }
          assertThat(interfere(other -> other.V("other").property("count", 1)).isAlive()).isFalse();
          return null;
        });
    assertThat(runs).hasValue(3);
  }

  @Test
  void aScanThatLosesToNewElementsGetsTheGraphToItself() throws InterruptedException {
    List<Thread> rivals = new ArrayList<>();
    graph.transact(
        g -> {
          g.with("stride.isolation", "serializable")
              .V("hub")
              .property("count", __.V().count())
              .iterate();
          return rivals.add(interfere(GraphTraversalSource::addV));
        });
    for (Thread rival : rivals) {
      rival.join();
    }
    assertThat(graph.vertices("hub").next().<Long>value("count")).isEqualTo(2 + rivals.size() - 1);
  }

  @Test
  void workThatHangsLosesItsTurn() {
    assertThatThrownBy(
            () ->
                graph.transact(
                    g -> {
                      g.V("hub").property("count", -1).iterate();
                      Graphs.commitElsewhere(
                          graph, other -> other.V("hub").property("count", 1).iterate());
                      return null;
                    }))
        .isInstanceOf(ConflictException.class);
  }

  @Test
  void sixteenThreadsAddToOneCounterWithFewRetries() {
    try (StrideGraph busy = Graphs.inMemory("maxRetries=8")) {
      busy.transact(g -> g.addV().property(T.id, "counter").property("count", 0));
      CompletableFuture<?>[] threads = new CompletableFuture<?>[16];
      Arrays.setAll(
          threads,
          thread ->
              CompletableFuture.runAsync(
                  () -> {
                    for (int i = 0; i < 100; i++) {
                      busy.transact(
                          g -> {
                            Vertex counter = g.V("counter").next();
                            LockSupport.parkNanos(10_000);
                            return counter.property("count", counter.<Integer>value("count") + 1);
                          });
                    }
                  },
                  job -> new Thread(job).start()));
      CompletableFuture.allOf(threads).join();
      assertThat(busy.vertices("counter").next().<Integer>value("count")).isEqualTo(1600);
    }
  }
}
