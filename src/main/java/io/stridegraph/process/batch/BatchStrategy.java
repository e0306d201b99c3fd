package io.stridegraph.process.batch;

import io.stridegraph.process.step.ElementFilter;
import io.stridegraph.process.step.Folding;
import io.stridegraph.process.step.OtherEnd;
import io.stridegraph.process.step.StrideGraphStep;
import io.stridegraph.process.step.StrideVertexStep;
import io.stridegraph.process.strategy.FoldStrategy;
import io.stridegraph.process.strategy.Steps;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.ProviderOptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.RequirementsStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.EdgeLabelVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * Replaces runs of steps in a root traversal with {@link BatchStep}s: the run that the traversal
 * starts with, and any later one from a hop up to a count or another reduction.
 */
public final class BatchStrategy extends AbstractTraversalStrategy<ProviderOptimizationStrategy>
    implements ProviderOptimizationStrategy {
  private static final long serialVersionUID = 1L;
  private static final BatchStrategy INSTANCE = new BatchStrategy();

  private BatchStrategy() {}

  public static BatchStrategy instance() {
    return INSTANCE;
  }

  @Override
  public Set<Class<? extends ProviderOptimizationStrategy>> applyPrior() {
    return Set.of(FoldStrategy.class);
  }

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    if (!traversal.isRoot()
        || !(traversal.getStartStep() instanceof StrideGraphStep<?, ?> start)
        || !start.isStartStep()
        || !mayReadAheadAndMerge(traversal)
        || wouldHideFromVerification(traversal)) {
      return;
    }
    GraphContext context = GraphContext.of(traversal.getGraph().orElseThrow());
    Step<?, ?> step = fuseStart(start, context);
    while (!(step instanceof EmptyStep)) {
      if (step instanceof VertexStep<?> hop) {
        Run run =
            Run.of(null, new StageReader(step.getPreviousStep(), step, ElementKind.VERTEX, null));
        if (run.forgetsHistory() && !run.plan().stages().isEmpty()) {
          step = replace(step, run, context);
        } else {
          step = testFarEndEarly(hop, context);
        }
      }
      step = step.getNextStep();
    }
  }

  /**
   * A pipeline reads ahead, which a traversal that changes the graph could tell. It also merges
   * traversers, which would merge their sacks, and which a user turns off by taking out TinkerPop's
   * strategy for that, or with {@code withBulk(false)}.
   */
  private static boolean mayReadAheadAndMerge(Traversal.Admin<?, ?> traversal) {
    // explain() lists what was applied, where the check may stand in for the strategy.
    TraversalStrategies strategies = traversal.getStrategies();
    return traversal.getSideEffects().getSackInitialValue() == null
        && (strategies.getStrategy(LazyBarrierStrategy.class).isPresent()
            || strategies.getStrategy(PlainCheck.class).isPresent())
        && !Steps.any(
            traversal,
            step ->
                step instanceof Mutating
                    || step instanceof LambdaHolder
                    || (step instanceof RequirementsStep
                        && step.getRequirements().contains(TraverserRequirement.ONE_BULK)));
  }

  /** Verification comes later, and has to find a hop without labels among the steps. */
  private static boolean wouldHideFromVerification(Traversal.Admin<?, ?> traversal) {
    return Steps.any(
            traversal, step -> step instanceof VertexStep<?> hop && hop.getEdgeLabels().length == 0)
        && traversal.getStrategies().getStrategy(EdgeLabelVerificationStrategy.class).isPresent();
  }

  /** For a hop that stays a step, as it must for a path. Returns the step that it now is. */
  private static Step<?, ?> testFarEndEarly(VertexStep<?> hop, GraphContext context) {
    Step<?, ?> next = afterBarrier(hop.getNextStep());
    if (hop.returnsEdge()) {
      if (!OtherEnd.crossesEdge(hop.getDirection(), next)) {
        return hop;
      }
      next = afterBarrier(next.getNextStep());
    }
    if (!(next instanceof HasStep<?> has) || !StandardTests.areAll(has.getHasContainers())) {
      return hop;
    }
    ElementFilter filter = new ElementFilter(ElementKind.VERTEX, has.getHasContainers());
    VertexStep<?> own = hop;
    if (hop.getClass() == VertexStep.class && !filter.propertyTests().isEmpty()) {
      own = new StrideVertexStep<>(hop, context, Folding.ofPlainHop(null));
      Steps.replace(hop, Steps.positionOf(hop), own);
    }
    if (own instanceof StrideVertexStep<?> folded) {
      folded.expectAtFarEnd(filter);
    }
    return own;
  }

  private static Step<?, ?> afterBarrier(Step<?, ?> step) {
    return step instanceof NoOpBarrierStep ? step.getNextStep() : step;
  }

  /** Returns the step that now starts the traversal. */
  private static Step<?, ?> fuseStart(StrideGraphStep<?, ?> start, GraphContext context) {
    Folding folding = start.folding();
    if (start.readsOnlyCounts() || !StandardTests.areAll(folding.filter().containers())) {
      return start;
    }
    ElementKind kind = folding.filter().kind();
    if (start.getLabels().isEmpty()) {
      Run run = Run.of(start, new StageReader(start, start.getNextStep(), kind, null));
      if (run.forgetsHistory() || !needsPath(run.last())) {
        return gains(run.plan()) ? replace(start, run, context) : start;
      }
    }
    // A path begins at the start, so that alone can still filter on columns.
    Run alone = new Run(new Plan(start, List.of(), kind, null, null), start);
    return gains(alone.plan()) ? replace(start, alone, context) : start;
  }

  /** A few elements that go nowhere are served as well by the standard steps. */
  private static boolean gains(Plan plan) {
    StrideGraphStep<?, ?> start = plan.start();
    return plan.reduction() != null
        || plan.stages().stream().anyMatch(stage -> !(stage instanceof Limit))
        || (start != null
            && start.getIds().length == 0
            && (plan.valuesOf() != null || !start.folding().filter().testsOnlyLabels()));
  }

  private static boolean needsPath(Step<?, ?> last) {
    for (Step<?, ?> step = last.getNextStep();
        !(step instanceof EmptyStep);
        step = step.getNextStep()) {
      if (step.getRequirements().contains(TraverserRequirement.PATH)) {
        return true;
      }
    }
    return false;
  }

  private static Step<?, ?> replace(Step<?, ?> first, Run run, GraphContext context) {
    Traversal.Admin<?, ?> traversal = first.getTraversal();
    BatchStep batch = new BatchStep(traversal, context, run.plan());
    TraversalHelper.copyLabels(run.last(), batch, false);
    int position = Steps.positionOf(first);
    Step<?, ?> removed;
    do {
      removed = traversal.getSteps().get(position);
      traversal.removeStep(position);
    } while (removed != run.last());
    traversal.addStep(position, batch);
    return batch;
  }
}
