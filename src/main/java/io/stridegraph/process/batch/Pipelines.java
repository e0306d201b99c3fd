package io.stridegraph.process.batch;

import io.stridegraph.tx.GraphView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens stages over a source, and runs them to the end: on all cores, if the source is large. */
final class Pipelines {
  private Pipelines() {}

  static Operator open(Worker worker, Operator source, List<Stage> stages) {
    Operator last = source;
    for (Stage stage : stages) {
      last = stage.open(worker, last);
    }
    return last;
  }

  static <A extends Accumulator<A>> A drain(
      GraphView view, Source source, List<Stage> stages, Function<GraphView, A> accumulators) {
    // Pending changes keep lazily built state, which one thread at a time may use.
    int parts =
        source.isLarge() && !view.hasChanges() && stages.stream().allMatch(Stage::splits)
            ? Runtime.getRuntime().availableProcessors()
            : 1;
    Job<A> job = new Job<>(source, stages, accumulators, parts);
    return parts == 1 ? job.run(Worker.caller(view), 0) : runInParallel(job, view);
  }

  private record Job<A extends Accumulator<A>>(
      Source source, List<Stage> stages, Function<GraphView, A> accumulators, int parts) {
    A run(Worker worker, int part) {
      A accumulator = accumulators.apply(worker.view());
      Operator rows = open(worker, source.open(worker, part, parts), stages);
      for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
        accumulator.add(batch);
      }
      accumulator.finish();
      return accumulator;
    }
  }

  /**
   * The parts are fixed in advance, so a result does not depend on timing. The caller runs the
   * first, and then any that the pool has been too busy to start.
   */
  private static <A extends Accumulator<A>> A runInParallel(Job<A> job, GraphView view) {
    Thread caller = Thread.currentThread();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<@Nullable A> results = new ArrayList<>();
    List<GraphView> forks = new ArrayList<>();
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    try {
      for (int part = 0; part < job.parts; part++) {
        int own = part;
        GraphView partView = part == 0 ? view : view.fork();
        if (part > 0) {
          forks.add(partView);
        }
        Worker worker = new Worker(partView, () -> caller.isInterrupted() || failure.get() != null);
        results.add(null);
        tasks.add(
            ForkJoinTask.adapt(
                () -> {
                  try {
                    results.set(own, job.run(worker, own));
                  } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                  }
                }));
      }
      ForkJoinTask.invokeAll(tasks);
    } finally {
      forks.forEach(GraphView::close);
    }
    Worker.caller(view).poll();
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
    A all = Objects.requireNonNull(results.get(0));
    results.subList(1, job.parts).forEach(part -> all.absorb(Objects.requireNonNull(part)));
    return all;
  }
}
