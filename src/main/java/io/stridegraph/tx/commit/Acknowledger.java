package io.stridegraph.tx.commit;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Waits for commits to become durable, so that the threads which made them need not. */
public final class Acknowledger {
  /** Each commit in flight keeps the pages that it replaced. */
  private static final int MAX_IN_FLIGHT = 1024;

  private static final long IDLE_SECONDS = 1;

  // The one thread ends by itself, so there is nothing to close.
  private final ThreadPoolExecutor thread =
      new ThreadPoolExecutor(
          0,
          1,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          job -> {
            Thread started = new Thread(job, "stride-acknowledger");
            started.setDaemon(true);
            return started;
          });

  /**
   * Runs the rest of a commit, and then gives the result. With too many in flight, the caller does.
   */
  public <T extends @Nullable Object> CompletableFuture<T> after(Runnable finish, T result) {
    Executor where = thread.getQueue().size() < MAX_IN_FLIGHT ? thread : Runnable::run;
    // A stage of its own, so that cancelling what the caller gets does not leave the commit
    // unfinished.
    return CompletableFuture.runAsync(finish, where).thenApply(done -> result);
  }
}
