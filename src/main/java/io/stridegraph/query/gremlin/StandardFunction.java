package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.TraverserGenerator;
import org.apache.tinkerpop.gremlin.process.traversal.step.ComparatorHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.PathProcessor;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.Seedable;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SackStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectCapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.B_O_TraverserGenerator;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/**
 * Runs a standard step that has no state as a function within a plan: it is fed one traverser for
 * each row. So the many string, date and list steps keep TinkerPop's meaning to the letter, and
 * still do not break a plan into pieces.
 */
final class StandardFunction extends AbstractStep<Object, Object> {
  private static final long serialVersionUID = 1L;

  private final Step<Object, Object> step;
  private final transient TraverserGenerator generator;
  private Traverser.@Nullable Admin<Object> waiting;

  @SuppressWarnings("unchecked") // The step is given objects of any type, as in a traversal.
  private StandardFunction(Step<?, ?> prototype, boolean isPlain) {
    super(prototype.getTraversal());
    step = (Step<Object, Object>) prototype.clone();
    step.setTraversal(prototype.getTraversal());
    step.clearLabels();
    step.setPreviousStep(this);
    generator =
        isPlain
            ? B_O_TraverserGenerator.instance()
            : TraversalHelper.getRootTraversal(prototype.getTraversal()).getTraverserGenerator();
  }

  static void map(Step<?, ?> step, Lowering lowering, Kind kind) {
    lowering.moveTo(lowering.present(call(step, lowering, kind, StandardFunction::first)));
  }

  static void filter(Step<?, ?> step, Lowering lowering) {
    lowering.filter(new Condition.Present(call(step, lowering, Kind.ANY, StandardFunction::first)));
  }

  static void flatMap(Step<?, ?> step, Lowering lowering) {
    Slot item = lowering.slots.next(Kind.ANY);
    lowering.add(new Node.Unfold(call(step, lowering, Kind.ANY, StandardFunction::all), item));
    lowering.moveTo(item);
  }

  private static Expr call(
      Step<?, ?> step,
      Lowering lowering,
      Kind kind,
      Function<StandardFunction, @Nullable Object> results) {
    List<? extends Traversal.Admin<?, ?>> children =
        step instanceof TraversalParent parent ? parent.getLocalChildren() : List.of();
    children.forEach(child -> admit(child, lowering));
    if (step instanceof HasStep<?> has) {
      StandardSteps.adapt(has);
    }
    boolean readsHistory =
        step instanceof Scoping
            || children.stream()
                .anyMatch(child -> Steps.any(child, StandardFunction::readsHistory));
    if (readsHistory) {
      Refusal.unless(
          lowering.root.getSideEffects().keys().isEmpty(),
          "a standard step within the plan may read a side effect");
      lowering.requirements.addAll(step.getRequirements());
      lowering.requirements.add(
          lowering.keepsWholePath()
              ? TraverserRequirement.PATH
              : TraverserRequirement.LABELED_PATH);
    }
    boolean wholePath = readsHistory && lowering.keepsWholePath();
    List<Expr> arguments =
        readsHistory
            ? List.of(lowering.current(), lowering.scope.history(wholePath))
            : List.of(lowering.current());
    boolean isPlain = !readsHistory && children.isEmpty();

    String name = step.getClass().getSimpleName();
    RowFunction function =
        new RowFunction(
            name,
            () -> {
              StandardFunction own = new StandardFunction(step, isPlain);
              return row -> {
                own.feed(row[0], readsHistory ? (Path) row[1] : null, wholePath);
                return results.apply(own);
              };
            },
            true);
    return new Expr.Call(function, arguments, kind);
  }

  private static boolean readsHistory(Step<?, ?> step) {
    return step instanceof Scoping
        || step instanceof PathProcessor
        || step instanceof EdgeOtherVertexStep;
  }

  /** Readies a child to run as standard steps within a plan, if it needs no more than a path. */
  static void admit(Traversal.Admin<?, ?> child, Lowering lowering) {
    Refusal.unless(
        !Steps.any(
            child,
            step ->
                Facts.hasEffect(step)
                    || step instanceof SackStep
                    || step instanceof SackValueStep
                    || step instanceof LoopsStep
                    || step instanceof SideEffectCapStep
                    || step instanceof GraphStep
                    || (step instanceof Seedable && !(step instanceof ComparatorHolder))
                    || step instanceof InjectStep
                    || step instanceof Grouping
                    || step instanceof RepeatStep
                    || (step instanceof Scoping scoping
                        && scoping.getScopeKeys().stream()
                            .anyMatch(lowering.root.getSideEffects()::exists))),
        "a child needs more than the traverser's object and path");
    Steps.forEach(
        child,
        step -> {
          lowering.requirements.addAll(step.getRequirements());
          if (!step.getLabels().isEmpty()) {
            lowering.requirements.add(TraverserRequirement.LABELED_PATH);
          }
        });
    TraversalHelper.applyTraversalRecursively(StandardSteps::adapt, child);
  }

  private void feed(@Nullable Object value, @Nullable Path history, boolean endsWithValue) {
    Traverser.Admin<Object> traverser = null;
    List<Object> objects = history == null ? List.of() : history.objects();
    for (int i = 0; history != null && i < objects.size(); i++) {
      labels = history.labels().get(i);
      traverser =
          traverser == null
              ? generator.generate(objects.get(i), this, 1)
              : traverser.split(objects.get(i), this);
    }
    labels = Collections.emptySet();
    waiting =
        traverser == null
            ? generator.generate(value, this, 1)
            : endsWithValue ? traverser : traverser.split(value, this);
  }

  private @Nullable Object first() {
    return step.hasNext() ? step.next().get() : RowFunction.ABSENT;
  }

  private Iterator<?> all() {
    List<@Nullable Object> results = new ArrayList<>();
    while (step.hasNext()) {
      results.add(step.next().get());
    }
    return results.iterator();
  }

  @Override
  public boolean hasNext() {
    return waiting != null;
  }

  @Override
  public Traverser.Admin<Object> next() {
    return processNextStart();
  }

  @Override
  protected Traverser.Admin<Object> processNextStart() {
    Traverser.Admin<Object> fed = waiting;
    waiting = null;
    if (fed == null) {
      throw FastNoSuchElementException.instance();
    }
    return fed;
  }
}
