package io.stridegraph.query.gremlin;

import io.stridegraph.config.Setting;
import io.stridegraph.isolation.IsolationStep;
import io.stridegraph.query.optimize.Optimizer;
import io.stridegraph.query.plan.Plan;
import io.stridegraph.structure.GraphContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.function.ConstantSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the steps of one traversal with compiled ones: all of them, or else as many as it can.
 */
final class Compiler {
  private static final String OPTION = Setting.COMPILER.key();

  private final Traversal.Admin<?, ?> root;
  private final GraphContext context;

  private Compiler(Traversal.Admin<?, ?> root, GraphContext context) {
    this.root = root;
    this.context = context;
  }

  /**
   * Returns null unless the traversal reads a Stride graph in the caller's transaction. A graph
   * computer runs its traversals, and bare ones such as {@code outE()}, on vertices of its own.
   */
  static @Nullable Compiler of(Traversal.Admin<?, ?> traversal) {
    Step<?, ?> start = traversal.getStartStep();
    boolean startsItself =
        start instanceof GraphStep
            || start instanceof Mutating
            || start instanceof InjectStep
            || start instanceof CallStep
            || start instanceof UnionStep;
    Graph graph = startsItself && traversal.isRoot() ? traversal.getGraph().orElse(null) : null;
    GraphContext context = graph == null ? null : GraphContext.find(graph);
    return context == null ? null : new Compiler(traversal, context);
  }

  /** The option of the traversal comes before the setting of the graph. */
  boolean isOn(@Nullable OptionsStrategy options) {
    Object value = options == null ? null : options.getOptions().get(OPTION);
    if (value == null) {
      return context.database().settings().compiler();
    }
    return switch (value.toString().toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default ->
          throw new IllegalArgumentException(
              OPTION + " cannot be \"" + value + "\". Use true or false.");
    };
  }

  /** Such sacks are made, split or merged wherever TinkerPop's own steps do that to traversers. */
  boolean hasActiveSacks() {
    TraversalSideEffects sideEffects = root.getSideEffects();
    Supplier<?> initial = sideEffects.getSackInitialValue();
    return sideEffects.getSackMerger() != null
        || sideEffects.getSackSplitter() != null
        || (initial != null && !(initial instanceof ConstantSupplier));
  }

  /**
   * Compiles all steps but a closing {@code profile()} or choice of isolation, or else changes none
   * of them.
   */
  boolean compileWhole(Lowering.Extent extent) {
    List<Step<?, ?>> steps = Steps.of(root);
    Lowering lowering = new Lowering(root, root, context, extent, null);
    int end = 0;
    try {
      Refusal.unless(!hasActiveSacks(), "the sack is made, split or merged by a function");
      for (;
          end < steps.size()
              && !(steps.get(end) instanceof ProfileSideEffectStep
                  || steps.get(end) instanceof IsolationStep);
          end++) {
        lowering.lower(steps.get(end));
      }
    } catch (Refusal refusal) {

      return false;
    }
    Plan plan = new Plan(lowering.nodes, lowering.current(), null, lowering.slots.count());
    replace(
        root,
        0,
        end,
        new CompiledStep(
            root,
            context,
            Optimizer.optimize(plan, Optimizer.Surroundings.NONE),
            Optimizer.Surroundings.NONE,
            lowering.requirements,
            new CompiledStep.Paths(false, null)));
    return true;
  }

  /**
   * Compiles the runs of steps that read the graph, in the traversal and in the children of the
   * steps that are left.
   *
   * @param explains whether to leave a note before each standard step that says why it is one
   */
  void compileSegments(Segmenter.Reach reach, boolean explains) {
    Facts facts = new Facts(root, context);
    // A standard hop would lose its way when the traversal drops the vertex that it walks from.
    boolean takesHops =
        reach == Segmenter.Reach.ALL ? facts.hasOneBulk || hasActiveSacks() : facts.writes;
    Segmenter.Reach allowed = takesHops ? Segmenter.Reach.HOPS : reach;
    new Segmenter(root, context, facts, allowed, explains).compile(root, true);
  }

  static void replace(Traversal.Admin<?, ?> traversal, int from, int to, CompiledStep compiled) {
    for (int i = to - 1; i >= from; i--) {
      traversal.removeStep(i);
    }
    traversal.addStep(from, compiled);
  }
}
