package io.stridegraph.computer;

import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** The threads of one job. */
final class Workers implements AutoCloseable {
  private static final int MAX_BATCH = 512;
  private static final int BATCHES_PER_WORKER = 8;

  private final int count;
  private final ExecutorService threads;

  /** Numbers from 0 that the workers take in batches, so that a slow batch holds up no other. */
  static final class Range {
    private final AtomicLong next = new AtomicLong();
    private final int end;
    private final int batch;

    private Range(int end, int batch) {
      this.end = end;
      this.batch = batch;
    }

    /** Works on numbers that no other worker has taken, until none is left. */
    void forEach(IntConsumer action) {
      for (long from = next.getAndAdd(batch); from < end; from = next.getAndAdd(batch)) {
        for (long number = from; number < Math.min(end, from + batch); number++) {
          if (Thread.interrupted()) {
            throw new TraversalInterruptedException();
          }
          action.accept((int) number);
        }
      }
    }
  }

  Workers(int count) {
    this.count = count;
    threads =
        Executors.newFixedThreadPool(
            count,
            task -> {
              Thread thread = new Thread(task, "stride-computer-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  int count() {
    return count;
  }

  Range share(int end) {
    return new Range(end, Math.max(1, Math.min(MAX_BATCH, end / (count * BATCHES_PER_WORKER))));
  }

  /** Returns when all tasks are done, or throws what the first to fail has thrown. */
  void run(List<Runnable> tasks) throws InterruptedException {
    CompletionService<Boolean> running = new ExecutorCompletionService<>(threads);
    for (Runnable task : tasks) {
      var unused = running.submit(task, true);
    }
    try {
      for (int i = 0; i < tasks.size(); i++) {
        running.take().get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
