package io.stridegraph.query.gremlin;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.OptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.InlineFilterStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * Keeps {@link InlineFilterStrategy} from widening a label filter. It moves labels into a bare
 * {@code outE()}, and there takes {@code hasLabel('x').hasLabel('x','y')} for either label and an
 * empty list for any. It gets the same lists right when they are spelled with {@code or}.
 */
public final class LabelListStrategy extends AbstractTraversalStrategy<OptimizationStrategy>
    implements OptimizationStrategy {
  private static final long serialVersionUID = 1L;
  private static final LabelListStrategy INSTANCE = new LabelListStrategy();

  private LabelListStrategy() {}

  public static LabelListStrategy instance() {
    return INSTANCE;
  }

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    for (Step<?, ?> step : traversal.getSteps()) {
      if (step instanceof HasStep<?> has) {
        Steps.replaceContainers(has, LabelListStrategy::respelled);
      }
    }
  }

  private static HasContainer respelled(HasContainer container) {
    if (!T.label.getAccessor().equals(container.getKey())
        || container.getClass() != HasContainer.class
        || !Contains.within.equals(container.getBiPredicate())
        || !(container.getValue() instanceof Collection<?> labels)) {
      return container;
    }
    List<P<Object>> each = labels.stream().map(label -> P.<Object>eq(label)).toList();
    P<?> any =
        switch (each.size()) {
          case 0 -> P.without(List.of()).negate();
          case 1 -> each.get(0);
          default -> new OrP<>(each);
        };
    return new HasContainer(container.getKey(), any);
  }

  @Override
  public Set<Class<? extends OptimizationStrategy>> applyPost() {
    return Set.of(InlineFilterStrategy.class);
  }
}
