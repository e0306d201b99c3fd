package io.stridegraph.process.batch;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.OptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.AdjacentToIncidentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.ByModulatorOptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.EarlyLimitStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.FilterRankingStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.IdentityRemovalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.IncidentToAdjacentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.InlineFilterStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.MatchPredicateStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.PathRetractionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.RepeatUnrollStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.StandardVerificationStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;

/**
 * Finds out whether one traversal is <em>plain</em>: a start, then hops and filters, then steps
 * that read or add up what they reach, with no label and no child. TinkerPop's own optimisations
 * have nothing to give such a traversal that its pipeline does not, and for a short one they are
 * most of the cost.
 */
final class PlainCheck extends AbstractTraversalStrategy<OptimizationStrategy>
    implements OptimizationStrategy {
  private static final long serialVersionUID = 1L;

  private static final Set<Class<?>> NEEDLESS =
      Set.of(
          AdjacentToIncidentStrategy.class,
          ByModulatorOptimizationStrategy.class,
          EarlyLimitStrategy.class,
          FilterRankingStrategy.class,
          IdentityRemovalStrategy.class,
          IncidentToAdjacentStrategy.class,
          InlineFilterStrategy.class,
          LazyBarrierStrategy.class,
          MatchPredicateStrategy.class,
          PathRetractionStrategy.class,
          RepeatUnrollStrategy.class,
          ProfileStrategy.class,
          StandardVerificationStrategy.class);

  private static final Set<Class<?>> ENDINGS =
      Set.of(
          PropertiesStep.class,
          PropertyMapStep.class,
          ElementMapStep.class,
          IdStep.class,
          LabelStep.class,
          CountGlobalStep.class,
          SumGlobalStep.class,
          MeanGlobalStep.class,
          MinGlobalStep.class,
          MaxGlobalStep.class,
          FoldStep.class);

  private boolean plain;

  /** Whether a strategy must be applied even to a plain traversal. */
  static boolean isNeeded(TraversalStrategy<?> strategy) {
    return !NEEDLESS.contains(strategy.getClass());
  }

  /** False until this has been applied. */
  boolean foundPlain() {
    return plain;
  }

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    plain =
        traversal.isRoot()
            && traversal.getStartStep() instanceof GraphStepContract
            && traversal.getSideEffects().getSackInitialValue() == null
            && isPlainAfter(traversal.getStartStep());
  }

  private static boolean isPlainAfter(Step<?, ?> start) {
    boolean moved = false;
    Step<?, ?> step = start.getNextStep();
    for (; isSimple(step) && walks(step, moved); step = step.getNextStep()) {
      moved |= !(step instanceof HasStep);
    }
    while (isSimple(step) && ENDINGS.contains(step.getClass())) {
      step = step.getNextStep();
    }
    return step instanceof EmptyStep && start.getLabels().isEmpty();
  }

  private static boolean isSimple(Step<?, ?> step) {
    return !(step instanceof EmptyStep)
        && step.getLabels().isEmpty()
        && !(step instanceof TraversalParent parent && !parent.getLocalChildren().isEmpty());
  }

  private static boolean walks(Step<?, ?> step, boolean moved) {
    if (step instanceof HasStep<?> has) {
      // After a hop, a test of an id or a label can change how the hop is taken.
      for (HasContainer container : has.getHasContainers()) {
        if (moved && container.getKey() != null && Graph.Hidden.isHidden(container.getKey())) {
          return false;
        }
      }
      // A filter behind a dedup() is moved before it, where an index may take it.
      return !(step.getPreviousStep() instanceof DedupGlobalStep)
          && StandardTests.areAll(has.getHasContainers());
    }
    return step instanceof VertexStepContract
        || step instanceof EdgeVertexStep
        || step instanceof RangeGlobalStepContract
        || (step instanceof DedupGlobalStep<?> dedup && dedup.getScopeKeys().isEmpty());
  }
}
