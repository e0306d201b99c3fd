package io.stridegraph.server.request;

import io.stridegraph.server.auth.User;
import io.stridegraph.server.ledger.Ledger;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.query.Traits;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * A thread of its own, and so a transaction that spans requests.
 *
 * <p>Once the server has rolled back a transaction that its client has read from or written to, the
 * session takes nothing but a rollback. Otherwise the client could commit half of its writes, or a
 * write that rests on a read from another snapshot. A transaction is in the {@link Ledger} from
 * before its first answer until its client has ended it, so this also holds for a later session of
 * the same name.
 */
final class Session {
  private static final String FAILED =
      "This transaction was rolled back after an error, a conflict or a timeout.";
  private static final String LOST =
      "This transaction was rolled back after an error, a timeout, a lost connection, a restart or a change of leader.";

  /**
   * How long a server that is stopping waits for the next request of a transaction without writes.
   */
  private static final Duration NEXT_REQUEST_GRACE = Duration.ofSeconds(1);

  /** The session of the same name at a cluster's leader. */
  record Remote(Forwarder.Upstream upstream, User user, String id) {}

  private final Graph graph;
  private final Object connection;
  private final ExecutorService thread;
  private final Ledger ledger;
  private final UUID name;
  private final Map<String, Object> variables = new HashMap<>();
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile long lastUsedNanos = System.nanoTime();
  private volatile boolean hasWrites;
  private volatile boolean holdsNothing;
  private volatile boolean inTransaction;

  /** Why only a rollback is taken, if so. */
  private volatile @Nullable String failure;

  // Only for the session's own thread.
  private final Set<Long> tokens = new HashSet<>();
  private boolean knowsItsPast;
  private @Nullable Remote remote;
  private boolean remoteIsOpen;

  Session(Graph graph, Object connection, ThreadFactory threads, Ledger ledger, UUID name) {
    this.graph = graph;
    this.connection = connection;
    this.thread = Executors.newSingleThreadExecutor(threads);
    this.ledger = ledger;
    this.name = name;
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
            inTransaction = !tokens.isEmpty() || remoteIsOpen;
            holdsNothing = !inTransaction && variables.isEmpty();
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

  /** Whether a server that is stopping should wait for it. */
  boolean isUnderWay() {
    return hasWrites || (inTransaction && idleNanos() < NEXT_REQUEST_GRACE.toNanos());
  }

  long lastUsedNanos() {
    return lastUsedNanos;
  }

  /**
   * Whether ending it would lose nothing. The Java driver leaves a session open after a conflict,
   * and also after a commit if it reuses its connections.
   */
  boolean isSpent() {
    return failure != null || holdsNothing;
  }

  /**
   * Ends the session at its driver's wish. That is not always the program's: the Java driver also
   * says so as it replaces a connection, and goes on under the same name.
   *
   * @param reusable whether the name is one that a program chose, and may use for its next session
   */
  void close(boolean reusable, Runnable then) {
    end(
        () -> {
          if (reusable && !LOST.equals(failure)) {
            release();
          }
          endRemote(true);
          then.run();
        });
  }

  /** Ends the session behind its client's back. An open transaction stays in the ledger. */
  void abandon() {
    end(() -> endRemote(false));
  }

  /** Rolls back after the requests already submitted, runs {@code then}, and ends the thread. */
  private void end(Runnable then) {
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

  /** Whether a transaction has begun on this server, and its client has yet to end it. */
  boolean hasOwnTransaction() {
    return !tokens.isEmpty();
  }

  SessionState state() {
    if (hasWrites) {
      return SessionState.WRITTEN;
    }
    return tokens.isEmpty() ? SessionState.IDLE : SessionState.OPEN;
  }

  /** Where the session's transaction is open, if that is at another server. */
  @Nullable Remote remoteTransaction() {
    return remoteIsOpen ? remote : null;
  }

  /** Between two transactions, says where the next will run: at a leader, or here given null. */
  void moveTo(Forwarder.@Nullable Upstream leader, User user, String id) {
    if (remote != null && !remote.upstream().equals(leader)) {
      endRemote(false);
    }
    if (leader != null) {
      remote = new Remote(leader, user, id);
      knowsItsPast = false;
    }
  }

  void noteRemote(SessionState state) {
    remoteIsOpen = state != SessionState.IDLE;
    hasWrites = state == SessionState.WRITTEN;
  }

  /** The leader has run a request, so from here on it knows whether the transaction has failed. */
  void clearFailure() {
    failure = null;
  }

  private void endRemote(boolean clientAsked) {
    Remote ended = remote;
    remote = null;
    remoteIsOpen = false;
    try {
      if (ended != null) {
        ended.upstream().endSession(ended.user(), ended.id(), clientAsked);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Refuses all but a rollback once the transaction has failed. */
  void admit(Traits traits) {
    if (failure != null && !traits.startsAfresh()) {
      throw new Refusal(
          ResponseStatusCode.SERVER_ERROR,
          failure
              + " None of it was committed, unless a commit() went unanswered or said that its outcome is unknown. Call rollback(), then run all of it again.");
    }
  }

  /**
   * Comes right before a request runs.
   *
   * @param commits whether the request is a whole transaction by itself
   */
  void enter(Traits traits, boolean commits) throws InterruptedException {
    if (tokens.isEmpty() && !(commits && knowsItsPast)) {
      long token = ThreadLocalRandom.current().nextLong();
      Set<Long> earlier = ledger.begin(name, token);
      tokens.add(token);
      if (!knowsItsPast && !earlier.isEmpty()) {
        tokens.addAll(earlier);
        failure = LOST;
      }
      knowsItsPast = true;
    }
    admit(traits);
    failure = null;
  }

  /** Comes after a request has run, and before its last answer. */
  void leave(Traits traits) {
    if (Execution.isOpen(graph)) {
      hasWrites = hasWrites || traits.writes();
    } else {
      release();
    }
  }

  /**
   * Rolls back after a failure.
   *
   * @param begun whether the client may take a transaction to be under way
   */
  void fail(boolean begun) {
    hasWrites = false;
    if (begun && failure == null) {
      failure = FAILED;
    } else if (failure == null) {
      release();
    }
    Execution.rollBackIfOpen(graph);
  }

  private void release() {
    hasWrites = false;
    if (!tokens.isEmpty()) {
      ledger.end(name, Set.copyOf(tokens));
      tokens.clear();
    }
  }
}
