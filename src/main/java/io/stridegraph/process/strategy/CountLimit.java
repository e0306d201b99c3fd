package io.stridegraph.process.strategy;

import java.util.Collection;
import java.util.Collections;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;

/**
 * Stops a count early in a test such as {@code where(out().count().is(gt(3)))}. All counts above
 * the predicate's highest number give the same answer, whatever it does with its numbers.
 */
final class CountLimit {
  /** Up to here, a count compares exactly with a number of any type. */
  private static final double MAX_BOUND = 1L << 52;

  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private CountLimit() {}

  static void insertInto(Traversal.Admin<?, ?> child) {
    if (!(child.getEndStep() instanceof IsStep<?> is
        && is.getPreviousStep() instanceof CountGlobalStep<?> count
        && !(count.getPreviousStep() instanceof RangeGlobalStep)
        && isOnlyTested(child))) {
      return;
    }
    double highest = highestNumber(is.getPredicate());
    if (highest < MAX_BOUND && !Steps.any(child, CountLimit::hasEffect)) {
      child.addStep(
          child.getSteps().size() - 2, new RangeGlobalStep<>(child, 0, (long) highest + 1));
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

  private static boolean hasEffect(Step<?, ?> step) {
    return step instanceof SideEffectStep
        || step instanceof SideEffectCapable
        || step instanceof Mutating
        || step instanceof LambdaHolder
        || step instanceof CallStep;
  }

  /** Returns at least zero; or NaN or infinity for a predicate that this does not understand. */
  private static double highestNumber(P<?> predicate) {
    if (predicate instanceof ConnectiveP<?> connective) {
      return connective.getPredicates().stream()
          .mapToDouble(CountLimit::highestNumber)
          .max()
          .orElse(UNKNOWN);
    }
    if (predicate instanceof NotP<?> not) {
      return highestNumber(not.negate());
    }
    Object test = predicate.getBiPredicate();
    if (predicate.getClass() != P.class || !(test instanceof Compare || test instanceof Contains)) {
      return UNKNOWN;
    }
    Object value = predicate.getValue();
    double highest = 0;
    for (Object operand :
        value instanceof Collection<?> many ? many : Collections.singleton(value)) {
      highest =
          Math.max(highest, operand instanceof Number number ? number.doubleValue() : UNKNOWN);
    }
    return highest;
  }
}
