package io.stridegraph.bulk.sort;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Threads that work for one other, which takes their results and their failures in its own order.
 */
public final class Helpers implements AutoCloseable {
  private final @Nullable ExecutorService threads;

  /** With no threads, a task is done as it is handed over. Threads start when they are needed. */
  public Helpers(int count, String name) {
    threads =
        count == 0
            ? null
            : Executors.newFixedThreadPool(
                count,
                task -> {
                  Thread thread = new Thread(task, name);
                  thread.setDaemon(true);
                  return thread;
                });
  }

  /** Starts a task, and returns what waits for it. That throws what the task threw. */
  public <T> Supplier<T> start(Supplier<T> task) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(task, threads == null ? Runnable::run : threads);
    return () -> {
      try {
        return result.join();
      } catch (CompletionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    };
  }

  /** Waits for the tasks, so that none uses a file after its owner has closed it. */
  @Override
  public void close() {
    if (threads == null) {
      return;
    }
    threads.shutdown();
    boolean interrupted = false;
    while (!threads.isTerminated()) {
      try {
        boolean unused = threads.awaitTermination(1, TimeUnit.MINUTES);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
