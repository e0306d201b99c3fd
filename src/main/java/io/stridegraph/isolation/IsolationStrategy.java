package io.stridegraph.isolation;

import io.stridegraph.config.Isolation;
import io.stridegraph.config.Setting;
import io.stridegraph.structure.GraphContext;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.DecorationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValueHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeEdgeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;

/** Applies the option {@code stride.isolation}, and has merge steps report their searches. */
public final class IsolationStrategy extends AbstractTraversalStrategy<DecorationStrategy>
    implements DecorationStrategy {
  private static final long serialVersionUID = 1L;
  private static final IsolationStrategy INSTANCE = new IsolationStrategy();

  private IsolationStrategy() {}

  public static IsolationStrategy instance() {
    return INSTANCE;
  }

  @Override
  public void apply(Traversal.Admin<?, ?> traversal) {
    for (int i = 0; i < traversal.getSteps().size(); i++) {
      if (traversal.getSteps().get(i) instanceof MergeStepContract) {
        replaceMerge(traversal, i);
      }
    }
    if (traversal.isRoot()) {
      OptionsStrategy options =
          traversal.getStrategies().getStrategy(OptionsStrategy.class).orElse(null);
      if (options != null && options.getOptions().containsKey(Setting.ISOLATION.key())) {
        isolate(traversal, Isolation.parse(options.getOptions().get(Setting.ISOLATION.key())));
      }
    }
  }

  private static void replaceMerge(Traversal.Admin<?, ?> traversal, int position) {
    if (traversal.getSteps().get(position) instanceof GValueHolder<?, ?> placeholder) {
      placeholder.reduce();
    }
    Step<?, ?> stock = traversal.getSteps().get(position);
    Step<?, ?> upsert;
    if (stock.getClass() == MergeVertexStep.class) {
      upsert = new UpsertVertexStep<>((MergeVertexStep<?>) stock);
    } else if (stock.getClass() == MergeEdgeStep.class) {
      upsert = new UpsertEdgeStep<>((MergeEdgeStep<?>) stock);
    } else {
      return;
    }
    traversal.removeStep(position);
    traversal.addStep(position, upsert);
  }

  private static void isolate(Traversal.Admin<?, ?> root, Isolation isolation) {
    GraphContext context = root.getGraph().map(GraphContext::find).orElse(null);
    if (context == null) {
      return;
    }
    if (root.getStrategies().getStrategy(VertexProgramStrategy.class).isPresent()) {
      // A graph computer takes no step of ours, and reads once, in the transaction that is open.
      if (isolation == Isolation.SERIALIZABLE) {
        context.view().recordReads(true);
      }
      return;
    }
    // Nothing but its cap may follow profile().
    int end = 0;
    while (end < root.getSteps().size()
        && !(root.getSteps().get(end) instanceof ProfileSideEffectStep)) {
      end++;
    }
    root.addStep(end, new IsolationStep<>(root, context, isolation));
  }
}
