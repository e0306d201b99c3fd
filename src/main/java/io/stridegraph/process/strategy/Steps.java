package io.stridegraph.process.strategy;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** What the strategies do to steps and TinkerPop has no cheap way for. */
public final class Steps {
  private Steps() {}

  /** Keeps the order of the tests. */
  static void replaceContainers(HasStep<?> has, UnaryOperator<HasContainer> replacement) {
    List<HasContainer> containers = has.getHasContainers();
    for (int left = containers.size(); left > 0; left--) {
      HasContainer first = containers.get(0);
      has.removeHasContainer(first);
      has.addHasContainer(replacement.apply(first));
    }
  }

  /** The key of a {@code by(key)}, or null for any other {@code by()}. */
  public static @Nullable String plainKey(Traversal.@Nullable Admin<?, ?> by) {
    return by instanceof ValueTraversal<?, ?> value && value.getBypassTraversal() == null
        ? value.getPropertyKey()
        : null;
  }

  /** Puts a step in the place of another, with its labels. */
  public static void replace(Step<?, ?> old, int position, Step<?, ?> replacement) {
    Traversal.Admin<?, ?> traversal = old.getTraversal();
    TraversalHelper.copyLabels(old, replacement, false);
    traversal.removeStep(position);
    traversal.addStep(position, replacement);
  }

  /** By identity, where TinkerPop's own search compares hash codes. */
  public static int positionOf(Step<?, ?> step) {
    int position = 0;
    while (step.getTraversal().getSteps().get(position) != step) {
      position++;
    }
    return position;
  }

  public static boolean any(Traversal.Admin<?, ?> traversal, Predicate<Step<?, ?>> test) {
    for (Step<?, ?> step : traversal.getSteps()) {
      if (test.test(step)
          || (step instanceof TraversalParent parent
              && (anyIn(parent.getLocalChildren(), test)
                  || anyIn(parent.getGlobalChildren(), test)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyIn(
      List<Traversal.Admin<Object, Object>> children, Predicate<Step<?, ?>> test) {
    return children.stream().anyMatch(child -> any(child, test));
  }
}
