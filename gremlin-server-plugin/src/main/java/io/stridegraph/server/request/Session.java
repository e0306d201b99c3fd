package io.stridegraph.server.request;

import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.query.Traits;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/**
 * A thread of its own, and so a transaction that spans requests.
 *
 * <p>Once the server has rolled back writes that it had accepted, the session takes nothing but a
 * rollback. Otherwise a client that missed the failure would go on to commit half a transaction.
 */
final class Session {
  private final Graph graph;
  private final Object connection;
  private final ExecutorService thread;
  private final Map<String, Object> variables = new HashMap<>();
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile long lastUsedNanos = System.nanoTime();
  private volatile boolean hasWrites;
  private volatile boolean lostWrites;

  Session(Graph graph, Object connection, ThreadFactory threads, boolean lostWrites) {
    this.graph = graph;
    this.connection = connection;
    this.thread = Executors.newSingleThreadExecutor(threads);
    this.lostWrites = lostWrites;
  }

  Object connection() {
    return connection;
  }

  void submit(Runnable work) {
    unfinished.incrementAndGet();
    thread.execute(
        () -> {
          try {
            work.run();
          } finally {
            lastUsedNanos = System.nanoTime();
            unfinished.decrementAndGet();
          }
        });
  }

  long idleNanos() {
    return unfinished.get() > 0 ? 0 : System.nanoTime() - lastUsedNanos;
  }

  boolean hasWrites() {
    return hasWrites;
  }

  /** Whether ending the session now could lose writes that its client believes to be pending. */
  boolean mayOweWrites() {
    return hasWrites || lostWrites || unfinished.get() > 0;
  }

  /** Rolls back after the requests already submitted, runs {@code then}, and ends the thread. */
  void end(Runnable then) {
    submit(
        () -> {
          try {
            Execution.rollBackIfOpen(graph);
          } finally {
            then.run();
          }
        });
    thread.shutdown();
  }

  // Only the session's own thread calls what follows.

  Map<String, Object> variables() {
    return variables;
  }

  void admit(Traits traits) {
    if (lostWrites && !traits.startsAfresh()) {
      throw new Refusal(
          ResponseStatusCode.SERVER_ERROR,
          "This transaction was rolled back after an error, a timeout or a lost connection, and none of"
              + " it was committed. Call rollback(), then run all of it again.");
    }
    lostWrites = false;
  }

  void noteWrite() {
    hasWrites = true;
  }

  void startAfresh() {
    hasWrites = false;
    lostWrites = false;
  }

  void fail() {
    lostWrites |= hasWrites;
    hasWrites = false;
    Execution.rollBackIfOpen(graph);
  }
}
