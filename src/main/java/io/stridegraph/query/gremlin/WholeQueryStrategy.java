package io.stridegraph.query.gremlin;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Tries to compile one traversal as the user wrote it. If that works, TinkerPop's own optimisations
 * have nothing to give it, and for a short query they would be most of the cost.
 */
final class WholeQueryStrategy
    extends AbstractTraversalStrategy<TraversalStrategy.OptimizationStrategy>
    implements TraversalStrategy.OptimizationStrategy {
  private static final long serialVersionUID = 1L;

  enum Outcome {
    NOT_COMPILED,
    COMPILED,
    COMPILED_FOR_PROFILE
  }

  private final @Nullable OptionsStrategy options;
  private Outcome outcome = Outcome.NOT_COMPILED;

  WholeQueryStrategy(@Nullable OptionsStrategy options) {
    this.options = options;
  }

  Outcome outcome() {
    return outcome;
  }

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    Compiler compiler = Compiler.of(traversal);
    if (compiler != null
        && compiler.isOn(options)
        && compiler.compileWhole(Lowering.Extent.WHOLE)) {
      outcome = traversal.getSteps().size() == 1 ? Outcome.COMPILED : Outcome.COMPILED_FOR_PROFILE;
    }
  }

  @Override
  public Set<Class<? extends OptimizationStrategy>> applyPrior() {
    return Set.of(GValueReductionStrategy.class);
  }

  @Override
  public Set<Class<? extends OptimizationStrategy>> applyPost() {
    return Set.of();
  }
}
