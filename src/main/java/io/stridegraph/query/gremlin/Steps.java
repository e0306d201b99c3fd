package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Predicates;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** What the compiler does to steps and TinkerPop has no cheap or typed way for. */
final class Steps {
  private Steps() {}

  @SuppressWarnings("unchecked") // TinkerPop's list is of a raw type.
  static List<Step<?, ?>> of(Traversal.Admin<?, ?> traversal) {
    return (List<Step<?, ?>>) (List<?>) traversal.getSteps();
  }

  static List<Traversal.Admin<?, ?>> children(Step<?, ?> step) {
    if (!(step instanceof TraversalParent parent)) {
      return List.of();
    }
    List<Traversal.Admin<?, ?>> children = new ArrayList<>(parent.getLocalChildren());
    children.addAll(parent.getGlobalChildren());
    return children;
  }

  /** Looks at the steps of children too. */
  static boolean any(Traversal.Admin<?, ?> traversal, Predicate<Step<?, ?>> test) {
    for (Step<?, ?> step : of(traversal)) {
      if (test.test(step)) {
        return true;
      }
      for (Traversal.Admin<?, ?> child : children(step)) {
        if (any(child, test)) {
          return true;
        }
      }
    }
    return false;
  }

  static void forEach(Traversal.Admin<?, ?> traversal, Consumer<Step<?, ?>> action) {
    boolean unused =
        any(
            traversal,
            step -> {
              action.accept(step);
              return false;
            });
  }

  /** The labels that the children of a step may set. */
  static Set<String> labelsWithin(Step<?, ?> parent) {
    Set<String> labels = new HashSet<>();
    children(parent)
        .forEach(
            child ->
                forEach(
                    child,
                    step -> {
                      labels.addAll(step.getLabels());
                      if (step instanceof MatchStep<?, ?> match) {
                        labels.addAll(match.getMatchStartLabels());
                        labels.addAll(match.getMatchEndLabels());
                      }
                    }));
    return labels;
  }

  /** A subclass of the container, or a predicate of the user's, may do anything. */
  static boolean isStandard(HasContainer container) {
    return (container.getClass() == HasContainer.class || container instanceof AdaptedContainer)
        && container.getPredicate() != null
        && Predicates.isStandard(container.getPredicate());
  }

  /** Keeps the order of the tests. */
  static void replaceContainers(HasStep<?> has, UnaryOperator<HasContainer> replacement) {
    List<HasContainer> containers = has.getHasContainers();
    for (int left = containers.size(); left > 0; left--) {
      HasContainer first = containers.get(0);
      has.removeHasContainer(first);
      has.addHasContainer(replacement.apply(first));
    }
  }

  /** Puts a step in the place of another, with its labels. */
  static void replace(Step<?, ?> old, int position, Step<?, ?> replacement) {
    Traversal.Admin<?, ?> traversal = old.getTraversal();
    TraversalHelper.copyLabels(old, replacement, false);
    traversal.removeStep(position);
    traversal.addStep(position, replacement);
  }
}
