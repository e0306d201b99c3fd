package io.stridegraph.process.computer;

import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;

/**
 * Marks the jobs that a traversal starts. Nobody closes the graphs that these hand to each other,
 * so their snapshot is released when the transaction ends.
 */
final class TraversalJobStrategy
    extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
    implements TraversalStrategy.FinalizationStrategy {
  static final String ENDS_WITH_TRANSACTION = "stride.computer.endsWithTransaction";

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    if (traversal.isRoot() && traversal.getStartStep() instanceof VertexComputing first) {
      first.setComputer(first.getComputer().configure(ENDS_WITH_TRANSACTION, true));
    }
  }
}
