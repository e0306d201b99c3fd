package io.stridegraph.process.strategy;

import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.CountStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The strategies that every traversal of a Stride graph starts with. */
public final class StrideStrategies {
  private StrideStrategies() {}

  @SuppressWarnings("unchecked") // TinkerPop's varargs of a generic type.
  public static TraversalStrategies defaults() {
    return TraversalStrategies.GlobalCache.getStrategies(Graph.class)
        .clone()
        // It changes answers, as for count().is(not(lte(2))). CountLimit does its job.
        .removeStrategies(CountStrategy.class)
        .addStrategies(LabelListStrategy.instance(), FoldStrategy.instance());
  }
}
