package io.stridegraph.process.batch;

import io.stridegraph.structure.LookaheadIterator;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;
import org.jspecify.annotations.Nullable;

/**
 * Strategies that leave out what a {@linkplain PlainCheck plain} traversal does not need.
 *
 * <p>TinkerPop applies each strategy before it asks for the next. So the iterator puts a check
 * behind the decorations, and goes by what that has found. Only named strategies of TinkerPop's own
 * are ever left out.
 */
public final class ShortcutStrategies extends DefaultTraversalStrategies {
  private static final long serialVersionUID = 1L;

  private ShortcutStrategies() {}

  /** The given strategies, with batch execution behind them. */
  public static TraversalStrategies withBatches(TraversalStrategies others) {
    return new ShortcutStrategies()
        .addStrategies(others.toList().toArray(TraversalStrategy<?>[]::new))
        .addStrategies(BatchStrategy.instance());
  }

  @Override
  public Iterator<TraversalStrategy<?>> iterator() {
    Iterator<TraversalStrategy<?>> all = super.iterator();
    if (!traversalStrategies.contains(BatchStrategy.instance())
        || !traversalStrategies.contains(LazyBarrierStrategy.instance())) {
      return all;
    }
    return new LookaheadIterator<>() {
      private @Nullable PlainCheck check;
      private @Nullable TraversalStrategy<?> held;

      @Override
      protected @Nullable TraversalStrategy<?> fetch() {
        while (held != null || all.hasNext()) {
          TraversalStrategy<?> next = held != null ? held : all.next();
          held = null;
          if (check == null && next instanceof TraversalStrategy.OptimizationStrategy) {
            held = next;
            check = new PlainCheck();
            return check;
          }
          if (check == null || !check.makesNeedless(next)) {
            return next;
          }
        }
        return null;
      }
    };
  }
}
