package io.stridegraph.benchmarks.social;

import io.stridegraph.benchmarks.harness.Bench;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Commits at a fixed rate in the background, or as often as the engine manages. */
public final class PacedWriter {
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final AtomicLong commits = new AtomicLong();
  private final long start = System.nanoTime();
  private final Future<?> schedule;

  private PacedWriter(Runnable commit, int perSecond) {
    schedule =
        thread.scheduleAtFixedRate(
            () -> {
              commit.run();
              commits.incrementAndGet();
            },
            0,
            1_000_000 / perSecond,
            TimeUnit.MICROSECONDS);
  }

  /** Commits 1,000 times a second. */
  public static PacedWriter start(Runnable commit) {
    return start(commit, 1_000);
  }

  public static PacedWriter start(Runnable commit, int perSecond) {
    return new PacedWriter(commit, perSecond);
  }

  /** Stops the writer and says what it did. */
  public String finish() throws InterruptedException {
    boolean failed = !schedule.cancel(false);
    long rate = Math.round(commits.get() / Bench.secondsSince(start));
    thread.shutdown();
    thread.awaitTermination(1, TimeUnit.MINUTES);
    return "the writer committed "
        + rate
        + " times a second"
        + (failed ? ", and stopped at an error" : "");
  }
}
