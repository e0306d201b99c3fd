package io.stridegraph.process.batch;

import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.jspecify.annotations.Nullable;

/**
 * Gives each operator a row of its own under its step in {@code profile()}: the rows that it gave
 * as traversers, their bulks as elements, and its time. A measured stage runs on one thread.
 */
final class Profile {
  private final MutableMetrics step;
  private int operators;

  /** The time that the operator now running has spent waiting for its input. */
  private long inputNanos;

  Profile(MutableMetrics step) {
    this.step = step;
  }

  /** Adds a row for what takes in batches and gives none. */
  MutableMetrics note(String name) {
    MutableMetrics metrics = new MutableMetrics(step.getId() + "." + operators++, name);
    step.addNested(metrics);
    return metrics;
  }

  Stage measured(Stage stage) {
    MutableMetrics metrics = note(stage.toString());
    if (stage instanceof Hop hop && hop.step() instanceof Profiling indexed) {
      indexed.setMetrics(metrics);
    }
    return new Stage() {
      @Override
      public Operator open(Worker worker, Operator input) {
        Operator operator = stage.open(worker, () -> timedInput(input));
        return () -> measure(operator, metrics);
      }

      @Override
      public boolean splits() {
        return false;
      }
    };
  }

  private @Nullable Batch timedInput(Operator input) {
    long before = inputNanos - System.nanoTime();
    Batch batch = input.next();
    inputNanos = before + System.nanoTime();
    return batch;
  }

  private @Nullable Batch measure(Operator operator, MutableMetrics metrics) {
    inputNanos = 0;
    long start = System.nanoTime();
    Batch batch = operator.next();
    long nanos = System.nanoTime() - start - inputNanos;
    metrics.setDuration(metrics.getDuration(TimeUnit.NANOSECONDS) + nanos, TimeUnit.NANOSECONDS);
    if (batch != null) {
      metrics.incrementCount(TraversalMetrics.TRAVERSER_COUNT_ID, batch.size);
      metrics.incrementCount(TraversalMetrics.ELEMENT_COUNT_ID, batch.totalBulk());
    }
    return batch;
  }
}
