package io.stridegraph.query.gremlin;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;

/**
 * Compiles a traversal that TinkerPop has optimised. {@link StrategySchedule} applies it after the
 * verifications.
 */
public final class CompilerStrategy
    extends AbstractTraversalStrategy<TraversalStrategy.ProviderOptimizationStrategy>
    implements TraversalStrategy.ProviderOptimizationStrategy {
  private static final long serialVersionUID = 1L;
  private static final CompilerStrategy INSTANCE = new CompilerStrategy();

  private CompilerStrategy() {}

  public static CompilerStrategy instance() {
    return INSTANCE;
  }

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    Compiler compiler = Compiler.of(traversal);
    if (compiler != null) {
      TraversalStrategies strategies = traversal.getStrategies();
      boolean isOn = compiler.isOn(strategies.getStrategy(OptionsStrategy.class).orElse(null));
      boolean mayMerge = strategies.getStrategy(LazyBarrierStrategy.class).isPresent();
      boolean wasTried =
          strategies instanceof StrideStrategies own
              ? own.triesWholeQuery()
              : strategies.getStrategy(WholeQueryStrategy.class).isPresent();
      if (!isOn
          || !mayMerge
          || wasTried
          || !compiler.compileWhole(Lowering.Extent.WHOLE_OPTIMIZED)) {
        // explain() applies the strategies from a plain set of its own.
        compiler.compileSegments(
            !isOn ? Segmenter.Reach.SCANS : mayMerge ? Segmenter.Reach.ALL : Segmenter.Reach.HOPS,
            !(strategies instanceof StrideStrategies));
      }
    }
    StandardSteps.adapt(traversal);
  }
}
