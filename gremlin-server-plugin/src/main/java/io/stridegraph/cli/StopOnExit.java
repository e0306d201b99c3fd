package io.stridegraph.cli;

import io.stridegraph.admin.Progress;
import io.stridegraph.error.StrideException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ends long work at its next report when the process is told to exit, so that it can clean up. */
final class StopOnExit implements Progress, AutoCloseable {
  private static final int MOST_WAIT_SECONDS = 10;

  private final Progress display;
  private final String message;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Thread hook = new Thread(this::stop, "stride-shutdown");
  private volatile boolean stopping;

  StopOnExit(Progress display, String message) {
    this.display = display;
    this.message = message;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void stop() {
    stopping = true;
    try {
      boolean unused = ended.await(MOST_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void update(String stage, long done, long total) {
    if (stopping) {
      throw new StrideException(message);
    }
    display.update(stage, done, total);
  }

  @Override
  public void close() {
    ended.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook has run, and is about to end.
    }
  }
}
