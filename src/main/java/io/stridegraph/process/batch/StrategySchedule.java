package io.stridegraph.process.batch;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;

/**
 * The order in which a set of strategies is applied. TinkerPop applies each before it asks for the
 * next. So the iterator puts a {@link PlainCheck} behind the decorations, and goes by what that has
 * found.
 */
final class StrategySchedule implements Iterable<TraversalStrategy<?>> {
  private final List<TraversalStrategy<?>> all;
  private final List<TraversalStrategy<?>> ifPlain;

  /** How many strategies come before the check, or -1 if there is none. */
  private final int checkAt;

  StrategySchedule(Set<TraversalStrategy<?>> sorted) {
    all = List.copyOf(sorted);
    ifPlain = all.stream().filter(PlainCheck::isNeeded).toList();
    boolean batches =
        sorted.contains(BatchStrategy.instance())
            && sorted.contains(LazyBarrierStrategy.instance());
    int decorations = 0;
    while (batches && !(all.get(decorations) instanceof TraversalStrategy.OptimizationStrategy)) {
      decorations++;
    }
    checkAt = batches ? decorations : -1;
  }

  @Override
  public Iterator<TraversalStrategy<?>> iterator() {
    return checkAt < 0 ? all.iterator() : new Checking();
  }

  private final class Checking implements Iterator<TraversalStrategy<?>> {
    private final PlainCheck check = new PlainCheck();
    private boolean checked;
    private int position;

    /** Both lists are the same up to the check. */
    private List<TraversalStrategy<?>> list() {
      return check.foundPlain() ? ifPlain : all;
    }

    @Override
    public boolean hasNext() {
      return position < list().size();
    }

    @Override
    public TraversalStrategy<?> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      } else if (position == checkAt && !checked) {
        checked = true;
        return check;
      }
      return list().get(position++);
    }
  }
}
