package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Predicates;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;

/**
 * Stops a count early in a test such as {@code where(out().count().is(gt(3)))}. All counts above
 * the predicate's highest number give the same answer, whatever it does with its numbers.
 */
final class CountLimit {

  private CountLimit() {}

  static void insertInto(Traversal.Admin<?, ?> child) {
    if (!(child.getEndStep() instanceof IsStep<?> is
        && is.getPreviousStep() instanceof CountGlobalStep<?> count
        && !(count.getPreviousStep() instanceof RangeGlobalStep)
        && isOnlyTested(child))) {
      return;
    }
    long enough = Predicates.highestCountOfInterest(is.getPredicate());
    if (enough != Hints.NO_LIMIT && !Steps.any(child, Facts::hasEffect)) {
      child.addStep(child.getSteps().size() - 2, new RangeGlobalStep<>(child, 0, enough));
    }
  }

  /** Tells whether the parent asks only if there is a result, so the count itself is never seen. */
  private static boolean isOnlyTested(Traversal.Admin<?, ?> child) {
    Step<?, ?> parent = child.getParent().asStep();
    return parent instanceof TraversalFilterStep
        || parent instanceof WhereTraversalStep
        || parent instanceof NotStep
        || parent instanceof ConnectiveStep
        || (parent instanceof RepeatStep<?> repeat
            && (child == repeat.getUntilTraversal() || child == repeat.getEmitTraversal()));
  }
}
