package io.stridegraph.process.batch;

import io.stridegraph.tx.GraphView;
import java.util.function.BooleanSupplier;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** One thread's part in a pipeline: its view of the graph, and its way to learn of a timeout. */
record Worker(GraphView view, BooleanSupplier mustStop) {
  /** For the thread that iterates the traversal. */
  static Worker caller(GraphView view) {
    return new Worker(view, Thread::interrupted);
  }

  /** Every operator that makes rows calls this at least once a batch. */
  void poll() {
    if (mustStop.getAsBoolean()) {
      throw new TraversalInterruptedException();
    }
  }
}
