package io.stridegraph.query.exec;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The caller's thread and helpers from the common pool, each with a fork of the caller's view. */
final class Crew implements AutoCloseable {
  static final int SIZE = Runtime.getRuntime().availableProcessors();

  /** The caller's own comes first. */
  final List<Worker> workers = new ArrayList<>();

  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile Thread caller = Thread.currentThread();

  Crew(Worker own) {
    workers.add(own);
    while (workers.size() < SIZE) {
      workers.add(
          new Worker(
              own.shared, own.view(), () -> caller.isInterrupted() || failure.get() != null));
    }
    fork();
  }

  /** Gives the helpers new forks, after {@link #close}. */
  void fork() {
    caller = Thread.currentThread();
    workers.subList(1, SIZE).forEach(helper -> helper.use(workers.get(0).view().fork()));
  }

  /**
   * Runs a part on each worker. The parts are fixed in advance, so a result does not depend on
   * timing. The caller runs the first, and then any that the pool has been too busy to start.
   */
  void run(IntConsumer parts) {
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    for (int part = 0; part < SIZE; part++) {
      int own = part;
      tasks.add(
          ForkJoinTask.adapt(
              () -> {
                try {
                  parts.accept(own);
                } catch (RuntimeException | Error e) {
                  failure.compareAndSet(null, e);
                }
              }));
    }
    ForkJoinTask.invokeAll(tasks);

    workers.get(0).worked(0);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    } else if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  @Override
  public void close() {
    for (Worker helper : workers.subList(1, SIZE)) {
      helper.releaseTo(0);
      helper.view().close();
    }
  }
}
