package io.stridegraph.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** Counts how often several threads complete an operation. Failures are counted apart. */
final class Throughput {
  private final Options options;
  private final Runnable operation;
  private final LongAdder completed = new LongAdder();
  private final LongAdder failed = new LongAdder();
  private volatile String lastFailure = "";
  private volatile boolean running = true;

  Throughput(Options options, Runnable operation) {
    this.options = options;
    this.operation = operation;
  }

  Result measure(String name, int threadCount) {
    System.gc();
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < threadCount; i++) {
      Thread thread = new Thread(this::repeat, name + "-" + i);
      threads.add(thread);
      thread.start();
    }
    try {
      Thread.sleep(Math.round(options.warmUpSeconds * 1000));
      long start = System.nanoTime();
      long before = completed.sum();
      Thread.sleep(Math.round(options.measureSeconds * 1000));
      Result result = Result.of(name, (completed.sum() - before) / Bench.secondsSince(start));
      running = false;
      for (Thread thread : threads) {
        thread.join();
      }
      return failed.sum() == 0
          ? result
          : result.withNote(failed.sum() + " failed, the last with " + lastFailure);
    } catch (InterruptedException e) {
      running = false;
      Thread.currentThread().interrupt();
      throw new IllegalStateException(name + " was interrupted.", e);
    }
  }

  private void repeat() {
    while (running) {
      try {
        operation.run();
        completed.increment();
      } catch (RuntimeException e) {
        failed.increment();
        lastFailure = e.toString();
      }
    }
  }
}
