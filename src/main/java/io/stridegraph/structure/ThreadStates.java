package io.stridegraph.structure;

import io.stridegraph.tx.StoreTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Each thread's transaction and its settings for it. A thread may die with a transaction open, as a
 * Gremlin Server session does when its client disconnects; those are rolled back within a second.
 */
final class ThreadStates implements AutoCloseable {
  /** Touched by its own thread alone, until that has died. */
  static final class State {
    @Nullable StoreTransaction open;
    boolean insideTransact;
    Consumer<Transaction> onReadWrite = Transaction.READ_WRITE_BEHAVIOR.AUTO;
    Consumer<Transaction> onClose = Transaction.CLOSE_BEHAVIOR.ROLLBACK;
    final List<Consumer<Transaction.Status>> listeners = new ArrayList<>();
  }

  private static final long REAP_INTERVAL_MILLIS = 500;
  private static final ScheduledThreadPoolExecutor REAPER = newReaper();

  private final Map<Thread, State> all = new ConcurrentHashMap<>();

  @SuppressWarnings("ThreadLocalUsage") // One for each graph.
  private final ThreadLocal<State> own =
      ThreadLocal.withInitial(
          () -> all.computeIfAbsent(Thread.currentThread(), thread -> new State()));

  private final Future<?> reaping;

  ThreadStates() {
    reaping =
        REAPER.scheduleWithFixedDelay(
            this::reap, REAP_INTERVAL_MILLIS, REAP_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** One thread serves all graphs, and ends when the last is closed. */
  private static ScheduledThreadPoolExecutor newReaper() {
    ScheduledThreadPoolExecutor reaper =
        new ScheduledThreadPoolExecutor(
            1,
            job -> {
              Thread thread = new Thread(job, "stride-reaper");
              thread.setDaemon(true);
              return thread;
            });
    reaper.setRemoveOnCancelPolicy(true);
    reaper.setKeepAliveTime(2 * REAP_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
    reaper.allowCoreThreadTimeOut(true);
    return reaper;
  }

  State own() {
    return own.get();
  }

  private void reap() {
    all.forEach(
        (thread, state) -> {
          if (!thread.isAlive() && all.remove(thread, state) && state.open != null) {
            state.open.close();
          }
        });
  }

  @Override
  public void close() {
    reaping.cancel(false);
    // Each thread keeps its transaction, so that its commit fails and is not taken for an empty
    // one.
    all.clear();
  }
}
