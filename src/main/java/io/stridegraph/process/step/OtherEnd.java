package io.stridegraph.process.step;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * The vertices at which a hop must end to get past the next steps: some fixed ones, or the one that
 * a step label names.
 */
public record OtherEnd(@Nullable Collection<?> ids, @Nullable String stepLabel) {
  private static final Scoping SCOPE = Set::of;

  /** Reads the steps from {@code next} on, which follow a hop. Returns null if they name no end. */
  public static @Nullable OtherEnd after(VertexStep<?> hop, Step<?, ?> next) {
    OtherEnd end = hop.returnsVertex() ? ofVertexTest(next) : ofEdgeTest(hop.getDirection(), next);
    // The label must be one that the traverser has before the hop.
    for (Step<?, ?> step = hop; end != null && end.stepLabel != null; step = step.getNextStep()) {
      if (step.getLabels().contains(end.stepLabel)) {
        return null;
      }
      if (step instanceof Scoping || step instanceof TraversalFilterStep) {
        break;
      }
    }
    return end;
  }

  private static @Nullable OtherEnd ofEdgeTest(Direction direction, Step<?, ?> step) {
    if (step instanceof TraversalFilterStep<?> filter) {
      Step<?, ?> first = filter.getFilterTraversal().getStartStep();
      return crossesEdge(direction, first) && onlyFiltersFollow(first)
          ? ofVertexTest(first.getNextStep())
          : null;
    }
    if (step instanceof WhereTraversalStep<?> where) {
      Step<?, ?> first = where.getLocalChildren().get(0).getStartStep();
      if (first instanceof WhereTraversalStep.WhereStartStep<?> start
          && start.getScopeKeys().isEmpty()) {
        first = first.getNextStep();
      }
      return crossesEdge(direction, first)
              && first.getNextStep() instanceof WhereTraversalStep.WhereEndStep end
          ? ofScope(end)
          : null;
    }
    return crossesEdge(direction, step) ? ofVertexTest(step.getNextStep()) : null;
  }

  /** A later count() or fold() would give a result for the very edges that fail the test. */
  private static boolean onlyFiltersFollow(Step<?, ?> step) {
    Step<?, ?> next = step.getNextStep();
    return step.getLabels().isEmpty()
        && (next instanceof EmptyStep || (next instanceof FilterStep && onlyFiltersFollow(next)));
  }

  /** Whether a step leads from the edges of a hop to their far ends. */
  public static boolean crossesEdge(Direction direction, Step<?, ?> step) {
    return step instanceof EdgeOtherVertexStep
        || (step instanceof EdgeVertexStep end
            && direction != Direction.BOTH
            && end.getDirection() == direction.opposite());
  }

  private static @Nullable OtherEnd ofVertexTest(Step<?, ?> step) {
    if (step instanceof NoOpBarrierStep) {
      return ofVertexTest(step.getNextStep());
    }
    if (step instanceof HasStep<?> has) {
      for (HasContainer container : has.getHasContainers()) {
        if (ElementFilter.canHold(container) && container.getKey().equals(IdentityContainer.ID)) {
          return ofConstants(Predicates.constants(container.getPredicate()));
        }
      }
      return ofVertexTest(step.getNextStep());
    }
    if (step instanceof IsStep<?> is) {
      return ofConstants(Predicates.constants(is.getPredicate()));
    }
    return step instanceof WherePredicateStep<?> where
            && where.getStartKey().isEmpty()
            && where.getLocalChildren().isEmpty()
            && where
                .getPredicate()
                .filter(test -> Compare.eq.equals(test.getBiPredicate()))
                .isPresent()
        ? ofScope(where)
        : null;
  }

  private static @Nullable OtherEnd ofConstants(@Nullable Collection<?> ids) {
    return ids == null ? null : new OtherEnd(Predicates.canonicalIds(ids), null);
  }

  private static @Nullable OtherEnd ofScope(Scoping step) {
    return step.getScopeKeys().size() == 1
        ? new OtherEnd(null, step.getScopeKeys().iterator().next())
        : null;
  }

  /** Returns ids or vertices for the hop from a traverser, or null if they are not known. */
  @Nullable Collection<?> resolve(Traverser.Admin<?> traverser) {
    if (stepLabel == null) {
      return ids;
    }
    Object value = SCOPE.getNullableScopeValue(Pop.last, stepLabel, traverser);
    return value instanceof Vertex ? List.of(value) : null;
  }
}
