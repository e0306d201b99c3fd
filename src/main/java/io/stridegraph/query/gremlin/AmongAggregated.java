package io.stridegraph.query.gremlin;

import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.jspecify.annotations.Nullable;

/**
 * The predicate of {@code where(within('x'))} or {@code where(without('x'))}. For each traverser,
 * TinkerPop's own searches all that was aggregated for parameters, though the test itself is one
 * look-up.
 */
final class AmongAggregated extends P<Object> {
  private static final long serialVersionUID = 1L;

  private @Nullable BulkSet<?> aggregated;

  private AmongAggregated(P<Object> stock) {
    super(stock.getBiPredicate(), stock.getValue());
  }

  /** Replaces the step with one that has this predicate, if it has one of those two. */
  @SuppressWarnings("unchecked") // The step itself takes its predicate for one of any object.
  static void putInto(WherePredicateStep<?> where, int position) {
    P<?> stock = where.getPredicate().orElseThrow();
    if (stock.getClass() != P.class
        || !(stock.getBiPredicate() instanceof Contains)
        || !where.getLocalChildren().isEmpty()) {
      return;
    }
    P<?> own = new AmongAggregated((P<Object>) stock);
    WherePredicateStep<?> replacement =
        new WherePredicateStep<>(where.getTraversal(), where.getStartKey(), (P<String>) own);
    if (where.getKeepLabels() != null) {
      replacement.setKeepLabels(where.getKeepLabels());
    }
    Steps.replace(where, position, replacement);
  }

  @Override
  public void setValue(Object value) {
    aggregated = value instanceof BulkSet<?> set ? set : null;
    if (aggregated == null) {
      super.setValue(value);
    }
  }

  @Override
  public Object getValue() {
    return aggregated != null ? aggregated : super.getValue();
  }
}
