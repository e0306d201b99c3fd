package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.PlanPrinter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.jspecify.annotations.Nullable;

/** Reports the rows and the time of each operator under the metrics of a step. */
public final class Profile {
  private static final String ACCESS = "access";
  private static final String ADVICE = "advice";

  /** A filter that keeps less than one row in this many would gain from an index. */
  private static final int WASTEFUL = 20;

  private static final int ROWS_WORTH_ADVICE = 1000;

  private final Deque<MutableMetrics> parents = new ArrayDeque<>();
  private final IdentityHashMap<Node, Meter> meters = new IdentityHashMap<>();
  private @Nullable Meter previous;

  public Profile(MutableMetrics step) {
    parents.add(step);
  }

  /** The meters that are entered before the next {@link #leave} are nested in this one. */
  Meter enter(Node node) {
    Meter meter = meters.get(node);
    if (meter == null) {
      meter =
          new Meter(
              new MutableMetrics(
                  parents.getFirst().getId() + "." + meters.size(), PlanPrinter.line(node)),
              adviceFor(node));
      meters.put(node, meter);
      parents.getLast().addNested(meter.metrics);
    }
    parents.addLast(meter.metrics);
    meter.node = node;
    if (node instanceof Node.CountByLabel || node instanceof Node.Multiply) {
      noteAccess(node, node instanceof Node.Multiply ? "degree" : "label counts");
    }
    previous = meter;
    return meter;
  }

  void leave() {
    parents.removeLast();
  }

  private @Nullable Advice adviceFor(Node node) {
    if (previous == null
        || !(node instanceof Node.Filter filter)
        || !(filter.condition() instanceof Condition.Has has)
        || has.filter().propertyTests().isEmpty()) {
      return null;
    }
    String key = has.filter().propertyTests().get(0).key();
    if (previous.node instanceof Node.Scan scan && scan.element().equals(has.element())) {
      return new Advice(previous, "an index on '%s' would spare most of this scan".formatted(key));
    }
    return previous.node instanceof Node.Expand expand && expand.edge().equals(has.element())
        ? new Advice(
            previous, "an adjacency index on '%s' would spare most of these edges".formatted(key))
        : null;
  }

  void noteAccess(Node node, Object way) {
    Meter meter = meters.get(node);
    if (meter != null && meter.ways.add(way.toString())) {
      meter.metrics.setAnnotation(ACCESS, String.join(", ", meter.ways));
    }
  }

  private record Advice(Meter source, String text) {}

  static final class Meter {
    private final MutableMetrics metrics;
    private final @Nullable Advice advice;
    private final Set<String> ways = new LinkedHashSet<>();
    private @Nullable Node node;
    private long rows;
    private long bulk;
    private long nanos;

    private Meter(MutableMetrics metrics, @Nullable Advice advice) {
      this.metrics = metrics;
      this.advice = advice;
      report();
    }

    /** The time of an operator is its own, without that of its input. */
    Operator measure(Operator input, UnaryOperator<Operator> opener) {
      return timed(opener.apply(timed(input, -1)), 1);
    }

    private Operator timed(Operator measured, int sign) {
      return new Operator.Streaming(measured) {
        @Override
        public @Nullable Batch next() {
          long start = System.nanoTime();
          Batch batch = input.next();
          nanos += sign * (System.nanoTime() - start);
          if (sign > 0) {
            rows += batch == null ? 0 : batch.size;
            bulk = Batch.plus(bulk, batch == null ? 0 : batch.totalBulk());
            report();
          }
          return batch;
        }
      };
    }

    private void report() {
      metrics.setCount(TraversalMetrics.TRAVERSER_COUNT_ID, rows);
      metrics.setCount(TraversalMetrics.ELEMENT_COUNT_ID, bulk);
      metrics.setDuration(Math.max(0, nanos), TimeUnit.NANOSECONDS);
      if (advice != null
          && advice.source.rows >= ROWS_WORTH_ADVICE
          && rows < advice.source.rows / WASTEFUL
          && advice.source.ways.stream().allMatch(way -> way.endsWith("scan"))) {
        metrics.setAnnotation(ADVICE, advice.text);
      } else if (metrics.getAnnotation(ADVICE) != null) {
        metrics.getAnnotations().remove(ADVICE);
      }
    }
  }
}
