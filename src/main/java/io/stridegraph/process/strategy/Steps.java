package io.stridegraph.process.strategy;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;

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
