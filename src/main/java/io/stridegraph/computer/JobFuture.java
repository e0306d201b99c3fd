package io.stridegraph.computer;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.jspecify.annotations.Nullable;

/**
 * A running job. Its last step runs on the thread that first fetches the result, so that values
 * which are to be persisted go into that thread's transaction like any other write.
 */
final class JobFuture implements Future<ComputerResult> {
  private final FutureTask<Supplier<ComputerResult>> task;
  private @Nullable ComputerResult result;

  /**
   * Prepares the job.
   *
   * @param work computes, and returns the last step
   * @param onFailure frees what the job holds, after a failure or a cancellation
   */
  JobFuture(Callable<Supplier<ComputerResult>> work, Runnable onFailure) {
    task =
        new FutureTask<>(work) {
          @Override
          protected void setException(Throwable failure) {
            onFailure.run();
            super.setException(failure);
          }

          @Override
          protected void done() {
            if (isCancelled()) {
              onFailure.run();
            }
          }
        };
  }

  Runnable task() {
    return task;
  }

  @Override
  public ComputerResult get() throws InterruptedException, ExecutionException {
    return finish(task.get());
  }

  @Override
  public ComputerResult get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    return finish(task.get(timeout, unit));
  }

  private synchronized ComputerResult finish(Supplier<ComputerResult> lastStep)
      throws ExecutionException {
    if (result == null) {
      try {
        result = lastStep.get();
      } catch (RuntimeException e) {
        throw new ExecutionException(e);
      }
    }
    return result;
  }

  @Override
  public boolean cancel(boolean interrupt) {
    return task.cancel(interrupt);
  }

  @Override
  public boolean isCancelled() {
    return task.isCancelled();
  }

  @Override
  public boolean isDone() {
    return task.isDone();
  }
}
