package io.stridegraph.query.gremlin;

import java.util.Iterator;
import java.util.LinkedHashSet;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.CountStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.MatchPredicateStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The strategies that every traversal of a Stride graph starts with, in a {@link StrategySchedule}.
 */
public final class StrideStrategies extends DefaultTraversalStrategies {
  private static final long serialVersionUID = 1L;

  /** Made when first needed. It never changes, so threads may race to set it. */
  private transient @Nullable StrategySchedule schedule;

  private StrideStrategies() {}

  @SuppressWarnings("unchecked") // TinkerPop's varargs of a generic type.
  public static TraversalStrategies defaults() {
    return new StrideStrategies()
        .addStrategies(
            TraversalStrategies.GlobalCache.getStrategies(Graph.class)
                .toList()
                .toArray(TraversalStrategy<?>[]::new))
        // It changes answers, as for count().is(not(lte(2))). CountLimit does its job.
        .removeStrategies(CountStrategy.class)
        // It moves a where() past a select() into the match(), where it starts from another object.
        .removeStrategies(MatchPredicateStrategy.class)
        .addStrategies(LabelListStrategy.instance(), CompilerStrategy.instance());
  }

  /** Every traversal starts with a clone, so clones share their set until one changes it. */
  @Override
  public StrideStrategies clone() {
    StrideStrategies clone = new StrideStrategies();
    clone.traversalStrategies = traversalStrategies;
    clone.schedule = schedule();
    return clone;
  }

  @Override
  public TraversalStrategies addStrategies(TraversalStrategy<?>... strategies) {
    unshare();
    return super.addStrategies(strategies);
  }

  @Override
  @SuppressWarnings({"unchecked", "rawtypes"}) // TinkerPop's signature.
  public TraversalStrategies removeStrategies(Class<? extends TraversalStrategy>... classes) {
    unshare();
    return super.removeStrategies(classes);
  }

  private void unshare() {
    traversalStrategies = new LinkedHashSet<>(traversalStrategies);
    schedule = null;
  }

  @Override
  public Iterator<TraversalStrategy<?>> iterator() {
    return schedule().iterator();
  }

  boolean triesWholeQuery() {
    return schedule().triesWholeQuery();
  }

  private StrategySchedule schedule() {
    StrategySchedule known = schedule;
    if (known == null) {
      known = new StrategySchedule(traversalStrategies);
      schedule = known;
    }
    return known;
  }
}
