package io.stridegraph.computer;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.optimization.MessagePassingReductionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.OptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * Marks the jobs that a traversal starts. Nobody closes the graphs that these hand to each other,
 * so their snapshot is released when the transaction ends.
 *
 * <p>It also refuses {@code call()}, before TinkerPop fails on it with no explanation.
 */
final class TraversalJobStrategy extends AbstractTraversalStrategy<OptimizationStrategy>
    implements OptimizationStrategy {
  static final String ENDS_WITH_TRANSACTION = "stride.computer.endsWithTransaction";

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    if (traversal.isRoot() && traversal.getStartStep() instanceof VertexComputing first) {
      if (TraversalHelper.hasStepOfAssignableClassRecursively(CallStepContract.class, traversal)) {
        throw new VerificationException(
            "A GraphComputer cannot call a service. Run this without withComputer().", traversal);
      }
      first.setComputer(first.getComputer().configure(ENDS_WITH_TRANSACTION, true));
    }
  }

  @Override
  public Set<Class<? extends OptimizationStrategy>> applyPost() {
    return Set.of(MessagePassingReductionStrategy.class);
  }
}
