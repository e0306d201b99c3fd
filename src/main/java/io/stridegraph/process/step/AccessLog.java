package io.stridegraph.process.step;

import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;

/** Tells {@code profile()} how a step found its elements, and {@code explain()} how it would. */
final class AccessLog {
  private static final String ANNOTATION = "access";

  private final MutableMetrics metrics;
  private final Set<String> ways = new LinkedHashSet<>();

  AccessLog(MutableMetrics metrics) {
    this.metrics = metrics;
  }

  void note(Object way) {
    if (ways.add(way.toString())) {
      metrics.setAnnotation(ANNOTATION, String.join(", ", ways));
    }
  }

  /** Printing a traversal must neither open a transaction nor fail. */
  static String forecast(GraphContext context, Function<GraphView, String> way) {
    try {
      if (context.tx().isOpen()) {
        return way.apply(context.view());
      }
      try (GraphView view = context.database().view()) {
        return way.apply(view);
      }
    } catch (RuntimeException closedOrExpired) {
      return "unplanned";
    }
  }
}
