package io.stridegraph.process.batch;

import java.util.Iterator;
import java.util.LinkedHashSet;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;
import org.jspecify.annotations.Nullable;

/**
 * Strategies that leave out what a {@linkplain PlainCheck plain} traversal does not need. Only
 * named strategies of TinkerPop's own are ever left out.
 */
public final class ShortcutStrategies extends DefaultTraversalStrategies {
  private static final long serialVersionUID = 1L;

  /** Made when first needed. It is immutable, so threads may race to set it. */
  private transient @Nullable StrategySchedule schedule;

  private ShortcutStrategies() {}

  /** The given strategies, with batch execution behind them. */
  public static TraversalStrategies withBatches(TraversalStrategies others) {
    return new ShortcutStrategies()
        .addStrategies(others.toList().toArray(TraversalStrategy<?>[]::new))
        .addStrategies(BatchStrategy.instance());
  }

  /** Every traversal starts with a clone, so clones share their set until one changes it. */
  @Override
  public ShortcutStrategies clone() {
    ShortcutStrategies clone = new ShortcutStrategies();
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

  private StrategySchedule schedule() {
    StrategySchedule known = schedule;
    if (known == null) {
      known = new StrategySchedule(traversalStrategies);
      schedule = known;
    }
    return known;
  }
}
