package io.stridegraph.query.gremlin;

import io.stridegraph.query.gremlin.Lowering.Lowered;
import io.stridegraph.query.optimize.Children;
import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Node.Branch.Mode;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.PredicateTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.ChooseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.HasNextStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.javatuples.Pair;

/** The steps that send a traverser into children, and go on with what comes out. */
final class BranchRules {
  /** A child that is its own guard stands twice in the plan, which so doubles with each level. */
  private static final int MAX_GUARD_DEPTH = 6;

  private BranchRules() {}

  static void addTo(Rules rules) {
    rules.add(
        TraversalMapStep.class,
        (TraversalMapStep<?, ?> step, Lowering lowering) -> {
          Traversal.Admin<?, ?> child = step.getLocalChildren().get(0);
          lowering.moveTo(lowering.present(lowering.first(child, lowering.scope)));
        });
    rules.add(
        TraversalFlatMapStep.class,
        (TraversalFlatMapStep<?, ?> step, Lowering lowering) ->
            firstWithResults(step.getLocalChildren(), lowering));
    rules.add(
        CoalesceStep.class,
        (CoalesceStep<?, ?> step, Lowering lowering) ->
            firstWithResults(step.getLocalChildren(), lowering));
    rules.add(LocalStep.class, BranchRules::local);
    rules.add(OptionalStep.class, BranchRules::optional);
    rules.add(UnionStep.class, BranchRules::union);
    rules.add(ChooseStep.class, BranchRules::choose);
  }

  /** Of these children only the objects come out, and not their labels or paths. */
  private static void firstWithResults(
      List<? extends Traversal.Admin<?, ?>> children, Lowering lowering) {
    Refusal.unless(!children.isEmpty(), "it has no child");
    Refusal.unless(
        children.size() == 1 || lowering.childDepth < MAX_GUARD_DEPTH,
        "coalesce() is nested too deeply");
    List<Node.Branch.Arm> arms = new ArrayList<>();
    Kind kind = null;
    for (Traversal.Admin<?, ?> child : children) {
      Lowered arm = lowering.local(child, lowering.scope);
      if (children.size() == 1 && Node.areRowWise(arm.nodes())) {
        lowering.inline(arm);
        lowering.shapes.selected.add(arm.result());
        lowering.moveTo(arm.result());
        return;
      }
      Condition guard =
          arms.size() == children.size() - 1 ? Condition.ALWAYS : Children.exists(arm.nodes());
      arms.add(new Node.Branch.Arm(guard, arm.nodes(), List.of(arm.result())));
      kind = kind == null ? arm.result().kind() : kind.join(arm.result().kind());
    }
    Slot result = lowering.slots.next(Objects.requireNonNull(kind));
    lowering.add(new Node.Branch(arms, true, List.of(result), Mode.EACH_ROW));
    lowering.moveTo(result);
  }

  private static void local(LocalStep<?, ?> step, Lowering lowering) {
    Lowered child = lowering.local(step.getLocalChildren().get(0), lowering.scope);
    if (Node.areRowWise(child.nodes()) && child.scope().resets() == lowering.scope.resets()) {
      lowering.inline(child);
      lowering.scope = child.scope();
    } else {
      join(step, List.of(Condition.ALWAYS), List.of(child), true, Mode.EACH_ROW, lowering);
    }
  }

  private static void optional(OptionalStep<?> step, Lowering lowering) {
    Refusal.unless(lowering.childDepth < MAX_GUARD_DEPTH, "optional() is nested too deeply");
    Lowered child = lowering.local(step.getLocalChildren().get(0), lowering.scope);
    Refusal.unless(
        Node.areRowWise(child.nodes()), "optional() hands its bulk to a child that counts");
    List<Lowered> arms = List.of(child, new Lowered(List.of(), lowering.scope));
    join(
        step,
        List.of(Children.exists(child.nodes()), Condition.ALWAYS),
        arms,
        true,
        Mode.EACH_ROW,
        lowering);
  }

  private static void union(UnionStep<?, ?> step, Lowering lowering) {
    List<? extends Traversal.Admin<?, ?>> children = step.getGlobalChildren();
    Refusal.unless(!children.isEmpty(), "union() has no child");
    if (step.isStart()) {
      Refusal.unless(
          lowering.scope.current() == null && !lowering.facts().needsPath,
          "union() starts a traversal that has a path");
    }
    global(step, Collections.nCopies(children.size(), Condition.ALWAYS), children, false, lowering);
  }

  private static void choose(ChooseStep<?, ?, ?> step, Lowering lowering) {
    List<Condition> guards = new ArrayList<>();
    List<Traversal.Admin<?, ?>> children = new ArrayList<>();
    step.getTraversalOptions().forEach(option -> children.add(option.getValue1()));
    Traversal.Admin<?, ?> choice = step.getBranchTraversal();

    if (step.getChooseSemantics() == ChooseStep.ChooseSemantics.IF_THEN) {
      Refusal.unless(
          children.size() == 2 && choice.getEndStep() instanceof HasNextStep,
          "choose() has a condition and options");
      List<Step<?, ?>> test = Steps.of(choice).subList(0, choice.getSteps().size() - 1);
      guards.add(
          Children.exists(
              lowering.local(lowering.scope, () -> test.forEach(lowering::lower)).nodes()));
    } else {
      Refusal.unless(
          !Steps.any(
              choice,
              inner ->
                  inner instanceof ConstantStep<?, ?> constant
                      && constant.getConstant() instanceof Pick),
          "choose() is told which option to pick");
      Slot value = lowering.compute(lowering.first(choice, lowering.scope));
      for (Pair<? extends Traversal.Admin<?, ?>, ?> option : step.getTraversalOptions()) {
        if (!(option.getValue0() instanceof PredicateTraversal<?> token)
            || !(token.getPredicate() instanceof P<?> predicate)) {
          throw new Refusal("an option of choose() is a lambda");
        }
        guards.add(FilterRules.is(value, predicate));
      }
      guards.add(new Condition.Present(value));
      for (Pick pick : List.of(Pick.none, Pick.unproductive)) {
        children.add(Objects.requireNonNull(step.getTraversalPickOptions().get(pick)).get(0));
      }
    }
    guards.add(Condition.ALWAYS);
    global(step, guards, children, true, lowering);
  }

  /** A barrier in any child makes TinkerPop give each child all its traversers at once. */
  private static void global(
      Step<?, ?> step,
      List<Condition> guards,
      List<? extends Traversal.Admin<?, ?>> children,
      boolean exclusive,
      Lowering lowering) {
    List<Lowered> arms =
        children.stream().map(child -> lowering.global(child, lowering.scope)).toList();
    boolean isStateful = !arms.stream().allMatch(arm -> Node.areRowWise(arm.nodes()));
    Refusal.unless(!isStateful || lowering.loopDepth == 0, "a branch in a loop has a barrier");
    boolean hasBarrier =
        lowering.loopDepth == 0
            && children.stream()
                .anyMatch(
                    child ->
                        Steps.any(
                            child,
                            inner ->
                                inner instanceof Barrier && !(inner instanceof NoOpBarrierStep)));
    join(
        step,
        guards,
        arms,
        exclusive,
        isStateful || hasBarrier ? Mode.ALL_ROWS : Mode.EACH_ROW,
        lowering);
  }

  /**
   * For the children out of which the whole traverser comes, with its labels, its path and its
   * sack.
   */
  private static void join(
      Step<?, ?> step,
      List<Condition> guards,
      List<Lowered> children,
      boolean exclusive,
      Mode mode,
      Lowering lowering) {
    Scope before = lowering.scope;
    boolean wasReset =
        children.stream().anyMatch(child -> child.scope().resets() != before.resets());
    Refusal.unless(
        !wasReset || before.loops().isEmpty(), "a child in a loop makes a new traverser");
    Refusal.unless(
        children.stream().allMatch(child -> child.scope().current() != null),
        "a child starts from nothing");
    boolean changesSack =
        children.stream().anyMatch(child -> !Objects.equals(child.scope().sack(), before.sack()));

    List<Node.Branch.Arm> arms = new ArrayList<>();
    for (Lowered child : children) {
      List<Slot> outputs = new ArrayList<>();
      Lowered whole =
          lowering.nested(
              child.scope(),
              () -> {
                lowering.inline(child);
                outputs.add(child.result());
                outputs.add(lowering.compute(child.scope().history(lowering.keepsWholePath())));
                if (changesSack) {
                  outputs.add(ValueRules.sack(lowering));
                }
              });
      arms.add(new Node.Branch.Arm(guards.get(arms.size()), whole.nodes(), outputs));
    }
    Slot result =
        lowering.slots.next(
            children.stream().map(child -> child.result().kind()).reduce(Kind::join).orElseThrow());
    Slot history = lowering.slots.next(Kind.PATH);
    Slot sack = changesSack ? lowering.slots.next(Kind.ANY) : null;
    lowering.add(
        new Node.Branch(
            arms,
            exclusive,
            sack == null ? List.of(result, history) : List.of(result, history, sack),
            mode));
    lowering.scope =
        before
            .joined(result, history, Steps.labelsWithin(step), wasReset)
            .withSack(changesSack ? sack : before.sack());
  }
}
