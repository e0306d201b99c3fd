package io.stridegraph.server.request;

import io.stridegraph.server.query.Refusal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * Shares the threads for requests outside sessions among connections. Thread-safe.
 *
 * <p>Connections take turns, none has more than three quarters of the places, and one whose client
 * is not reading starts nothing. A request that waits for its client keeps its thread, which holds
 * its transaction, but gives up its place.
 */
final class Workers {
  /** The most threads that wait for their clients without a place. */
  private static final int MAX_ASIDE = 256;

  private record Task(Job job, Runnable work) {}

  private final ExecutorService threads;
  private final int places;
  private final int placesPerConnection;

  // Guarded by this.
  private final Map<Object, Deque<Task>> waitingInTurn = new LinkedHashMap<>();
  private final Map<Object, Integer> runningByConnection = new HashMap<>();
  private final Set<Job> aside = new LinkedHashSet<>();
  private int running;

  Workers(int places, ThreadFactory factory) {
    this.places = places;
    placesPerConnection = places - places / 4;
    threads = Executors.newCachedThreadPool(factory);
  }

  ExecutorService threads() {
    return threads;
  }

  synchronized void submit(Job job, Runnable work) {
    if (threads.isShutdown()) {
      throw new RejectedExecutionException();
    }
    waitingInTurn
        .computeIfAbsent(job.responder().connection(), unused -> new ArrayDeque<>())
        .add(new Task(job, work));
    startWaiting();
  }

  /** Fills the free places. To be called often, since nothing tells when a client reads again. */
  synchronized void startWaiting() {
    while (!threads.isShutdown()) {
      Task first = takeNext();
      if (first == null) {
        return;
      }
      threads.execute(() -> work(first));
    }
  }

  /** Frees the place of a running job until it {@link #stepBack steps back}. */
  void stepAside(Job job) {
    Job longest = null;
    synchronized (this) {
      aside.add(job);
      if (aside.size() > MAX_ASIDE) {
        longest = aside.stream().filter(other -> !other.isCancelled()).findFirst().orElse(null);
      }
      startWaiting();
    }
    if (longest != null) {
      longest.cancel(
          new Refusal(
              ResponseStatusCode.TOO_MANY_REQUESTS,
              "The request was ended, since its results were not being read and too many others wait for their clients. Send it again, and read the results as they come."));
    }
  }

  synchronized void stepBack(Job job) {
    aside.remove(job);
  }

  /** Starts no more threads. Those that run go on to take what is waiting. */
  synchronized void shutdown() {
    startWaiting();
    threads.shutdown();
  }

  private void work(Task first) {
    for (Task task = first; task != null; task = takeNext()) {
      try {
        task.work().run();
      } finally {
        finished(task);
      }
    }
  }

  private synchronized void finished(Task task) {
    running--;
    runningByConnection.computeIfPresent(
        task.job().responder().connection(), (connection, count) -> count == 1 ? null : count - 1);
  }

  private synchronized @Nullable Task takeNext() {
    if (running - aside.size() >= places) {
      return null;
    }
    for (Map.Entry<Object, Deque<Task>> turn : waitingInTurn.entrySet()) {
      Object connection = turn.getKey();
      Deque<Task> tasks = turn.getValue();
      Job job = tasks.element().job();
      if (job.isCancelled()
          || (!job.responder().isBackedUp()
              && runningByConnection.getOrDefault(connection, 0) < placesPerConnection)) {
        return take(connection, tasks);
      }
    }
    return null;
  }

  private Task take(Object connection, Deque<Task> tasks) {
    Task task = tasks.remove();
    waitingInTurn.remove(connection);
    if (!tasks.isEmpty()) {
      waitingInTurn.put(connection, tasks);
    }
    running++;
    runningByConnection.merge(connection, 1, Integer::sum);
    return task;
  }
}
