package io.stridegraph.query.gremlin;

import io.stridegraph.query.gremlin.Lowering.Lowered;
import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Node.Loop.Variable;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.jspecify.annotations.Nullable;

/** Lowers {@code repeat()} and {@code loops()}. */
final class RepeatRule {
  /** Rounds that are written out keep their paths and labels in slots, which is far cheaper. */
  private static final int MAX_UNROLLED_STEPS = 24;

  private RepeatRule() {}

  static void lower(RepeatStep<?> step, Lowering lowering) {
    Traversal.Admin<?, ?> body = step.getRepeatTraversal();
    Refusal.unless(body != null, "until() or emit() has no repeat()");
    Refusal.unless(!Steps.any(body, InjectStep.class::isInstance), "inject() is in a loop");
    long times =
        step.getUntilTraversal() instanceof LoopTraversal<?> loops
            ? loops.getMaxLoops()
            : Hints.NO_LIMIT;

    lowering.loopDepth++;
    try {
      if (!unroll(step, times, lowering)) {
        loop(step, times, lowering);
      }
    } finally {
      lowering.loopDepth--;
    }
  }

  private static boolean unroll(RepeatStep<?> step, long times, Lowering lowering) {
    Traversal.Admin<?, ?> body = step.getRepeatTraversal();
    if (times < 1
        || times > MAX_UNROLLED_STEPS / body.getSteps().size()
        || step.getEmitTraversal() != null
        || Steps.any(
            body,
            inner ->
                inner instanceof LoopsStep
                    || inner instanceof Barrier
                    || inner instanceof RepeatStep)) {
      return false;
    }
    for (long round = 0; round < times; round++) {
      lowering.lowerAll(body);
    }
    return true;
  }

  private static void loop(RepeatStep<?> step, long times, Lowering lowering) {
    Traversal.Admin<?, ?> steps = step.getRepeatTraversal();
    if (steps.getStartStep() instanceof VertexStep && !step.untilFirst && !step.emitFirst) {
      boolean unused = GraphRules.narrowToVertex(lowering);
    }
    Scope before = lowering.scope;
    Slot firstHistory = lowering.compute(before.history(lowering.keepsWholePath()));
    Slot firstSack =
        Steps.any(steps, SackValueStep.class::isInstance) ? ValueRules.sack(lowering) : null;

    Slot counter = lowering.slots.next(Kind.SCALAR);
    Slot history = lowering.slots.next(Kind.PATH);
    Slot sack = firstSack == null ? before.sack() : lowering.slots.next(Kind.ANY);
    List<Scope.Counter> counters = new ArrayList<>(before.loops());
    counters.add(new Scope.Counter(step.getLoopName(), counter));

    Scope inside;
    Lowered body;
    for (Kind kind = lowering.current().kind(); ; kind = Kind.ANY) {
      inside =
          before
              .joined(lowering.slots.next(kind), history, Steps.labelsWithin(step), false)
              .withSack(sack)
              .withLoops(counters);
      body = lowering.global(steps, inside);
      if (kind.join(body.result().kind()) == kind) {
        break;
      }
    }
    Refusal.unless(
        body.scope().resets() == before.resets(), "the body of a loop makes a new traverser");
    boolean isStateful = !Node.areRowWise(body.nodes());
    Refusal.unless(!isStateful || lowering.loopDepth == 1, "a loop in a loop has a barrier");

    Slot nextHistory = lowering.slots.next(Kind.PATH);
    body.nodes()
        .add(new Node.Compute(nextHistory, body.scope().history(lowering.keepsWholePath())));
    List<Variable> variables = new ArrayList<>();
    variables.add(
        new Variable(Objects.requireNonNull(inside.current()), lowering.current(), body.result()));
    variables.add(new Variable(history, firstHistory, nextHistory));
    if (firstSack != null) {
      variables.add(
          new Variable(
              Objects.requireNonNull(sack),
              firstSack,
              Objects.requireNonNull(body.scope().sack())));
    }

    lowering.scope = inside;
    Condition until =
        times != Hints.NO_LIMIT ? Condition.NEVER : exit(step.getUntilTraversal(), lowering);
    Node.Loop.Exits exits =
        new Node.Loop.Exits(
            until, times, step.untilFirst, exit(step.getEmitTraversal(), lowering), step.emitFirst);
    lowering.add(
        new Node.Loop(
            variables,
            counter,
            body.nodes(),
            exits,
            isStateful ? Node.Loop.Starts.ALL : Node.Loop.Starts.BATCH));
    lowering.scope = inside.withLoops(before.loops());
  }

  private static Condition exit(Traversal.@Nullable Admin<?, ?> test, Lowering lowering) {
    return test == null ? Condition.NEVER : lowering.exists(test);
  }

  static void loops(LoopsStep<?> step, Lowering lowering) {
    List<Scope.Counter> counters = lowering.scope.loops();
    // The step shows the name that it was given only through its hash code.
    for (int i = counters.size() - 1; i >= 0; i--) {
      if (step.hashCode() == like(step, null).hashCode()
          || step.hashCode() == like(step, counters.get(i).name()).hashCode()) {
        lowering.moveTo(counters.get(i).slot());
        return;
      }
    }
    throw new Refusal("loops() names no compiled loop");
  }

  private static Step<?, ?> like(LoopsStep<?> step, @Nullable String name) {
    Step<?, ?> other = new LoopsStep<>(step.getTraversal(), name);
    step.getLabels().forEach(other::addLabel);
    return other;
  }
}
