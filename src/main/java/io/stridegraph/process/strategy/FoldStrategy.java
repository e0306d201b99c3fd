package io.stridegraph.process.strategy;

import io.stridegraph.process.step.Folding;
import io.stridegraph.process.step.IdentityContainer;
import io.stridegraph.process.step.StrideGraphStep;
import io.stridegraph.process.step.StrideHasStep;
import io.stridegraph.process.step.StrideVertexStep;
import io.stridegraph.structure.GraphContext;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.ProviderOptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Folds filters, limits, counts and orders into {@code V()}, {@code E()} and the hops, and gives
 * the remaining {@code hasId()} and {@code hasLabel()} Stride's meaning. It makes one pass.
 */
public final class FoldStrategy extends AbstractTraversalStrategy<ProviderOptimizationStrategy>
    implements ProviderOptimizationStrategy {
  private static final long serialVersionUID = 1L;
  private static final FoldStrategy INSTANCE = new FoldStrategy();

  private FoldStrategy() {}

  public static FoldStrategy instance() {
    return INSTANCE;
  }

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    Traversal.Admin<?, ?> root = TraversalHelper.getRootTraversal(traversal);
    GraphContext context = contextOf(root);
    if (context != null && traversal != root) {
      CountLimit.insertInto(traversal);
    }
    for (int i = 0; i < traversal.getSteps().size(); i++) {
      Step<?, ?> step = traversal.getSteps().get(i);
      if (step instanceof HasStep<?> has) {
        Steps.replaceContainers(has, IdentityContainer::replacing);
        // One in a row of plain steps is about to be fused, and replacing it would only cost time.
        boolean staysAStep = traversal != root || has.getPreviousStep() instanceof TraversalParent;
        if (context != null
            && staysAStep
            && has.getClass() == HasStep.class
            && Folder.canFold(has)) {
          Steps.replace(has, i, new StrideHasStep<>(has, context));
        }
      } else if (context != null && step.getClass() == GraphStep.class) {
        foldInto((GraphStep<?, ?>) step, i, root, context);
      } else if (context != null && step.getClass() == VertexStep.class) {
        foldInto((VertexStep<?>) step, i, context);
      } else if (context != null && step instanceof WherePredicateStep<?> where) {
        AmongAggregated.putInto(where, i);
      }
    }
  }

  /**
   * Returns null unless the traversal reads a Stride graph in the caller's transaction. A graph
   * computer runs its traversals, and bare ones such as {@code outE()}, on vertices of its own.
   */
  private static @Nullable GraphContext contextOf(Traversal.Admin<?, ?> root) {
    Step<?, ?> start = root.getStartStep();
    boolean startsItself =
        start instanceof GraphStep
            || start instanceof Mutating
            || start instanceof InjectStep
            || start instanceof CallStep
            || start instanceof UnionStep;
    Graph graph = startsItself ? root.getGraph().orElse(null) : null;
    return graph == null ? null : GraphContext.find(graph);
  }

  private static void foldInto(
      GraphStep<?, ?> step, int position, Traversal.Admin<?, ?> root, GraphContext context) {
    if (step.getIds() != null) {
      Folding folding = Folder.afterStart(step, position);
      boolean searchesFirst =
          !folding.filter().propertyTests().isEmpty()
              && Steps.any(root, Mutating.class::isInstance);
      Steps.replace(step, position, new StrideGraphStep<>(step, context, folding, searchesFirst));
    }
  }

  private static void foldInto(VertexStep<?> step, int position, GraphContext context) {
    Folding folding = Folder.afterHop(step, position);
    if (folding != null) {
      Steps.replace(step, position, new StrideVertexStep<>(step, context, folding));
    }
  }
}
