package io.stridegraph.query.gremlin;

import io.stridegraph.config.Setting;
import io.stridegraph.query.optimize.Optimizer;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Plan;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.query.plan.Term;
import io.stridegraph.structure.GraphContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.PathProcessor;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.StartStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.jspecify.annotations.Nullable;

/** Finds the segments of a traversal that cannot be compiled whole, and compiles each. */
final class Segmenter {
  /** Which steps are compiled. */
  enum Reach {
    /** Only {@code V()} and {@code E()} with their filters, so that indexes still serve them. */
    SCANS,
    /** Also each hop by itself. No two are joined, and no rows are merged. */
    HOPS,
    ALL
  }

  private final Traversal.Admin<?, ?> root;
  private final GraphContext context;
  private final Facts facts;
  private final Reach reach;
  private final boolean explains;
  private final Optimizer.Surroundings surroundings;

  /** Where the lowering stood after a step. */
  private record Checkpoint(int nodes, Scope scope) {}

  Segmenter(
      Traversal.Admin<?, ?> root,
      GraphContext context,
      Facts facts,
      Reach reach,
      boolean explains) {
    this.root = root;
    this.context = context;
    this.facts = facts;
    this.reach = reach;
    this.explains = explains;
    surroundings =
        facts.writes
            ? Optimizer.Surroundings.WRITES
            : facts.hasEffects || reach != Reach.ALL
                ? Optimizer.Surroundings.EFFECTS
                : Optimizer.Surroundings.READING;
  }

  /**
   * Unless {@code runsOnce}, the traversal is fed again and again, or its barriers are looked for.
   */
  void compile(Traversal.Admin<?, ?> traversal, boolean runsOnce) {
    if (traversal != root) {
      CountLimit.insertInto(traversal);
    }
    List<Step<?, ?>> steps = Steps.of(traversal);
    for (int i = 0; i < steps.size(); i++) {
      Step<?, ?> step = steps.get(i);
      String reason =
          step instanceof GraphStep
                  || step instanceof VertexStep
                  || step instanceof InjectStep
                  || (step instanceof TraversalParent && Rules.has(step))
                  || explains
              ? compileFrom(traversal, i, runsOnce)
              : "";
      if (reason == null) {
        continue;
      }
      if (step instanceof TraversalParent parent) {
        boolean valuesRunOnce = !(step instanceof Grouping);
        parent.getLocalChildren().forEach(child -> compile(child, valuesRunOnce));
        parent.getGlobalChildren().forEach(child -> compile(child, false));
      }
      if (explains && traversal == root && !facts.isProfiled) {
        traversal.addStep(i++, new FallbackNote(traversal, reason));
      }
    }
    if (!facts.isProfiled && !explains && !(traversal.getParent() instanceof Grouping)) {
      MemoryMeter.insertInto(traversal, context);
    }
  }

  /** Returns null if a segment now stands at the position, and else why none does. */
  private @Nullable String compileFrom(
      Traversal.Admin<?, ?> traversal, int from, boolean runsOnce) {
    List<Step<?, ?>> steps = Steps.of(traversal);
    Step<?, ?> first = steps.get(from);
    Lowering lowering = new Lowering(root, traversal, context, Lowering.Extent.SEGMENT, facts);
    boolean isSource =
        traversal == root
            && from == 0
            && (GraphStep.isStartStep(first) || first instanceof InjectStep);
    if (first instanceof UnionStep<?, ?> union && union.isStart()) {
      return "union() starts a traversal that has standard steps";
    } else if (!isSource) {
      Node.Input input =
          new Node.Input(lowering.slots.next(Kind.ANY), lowering.slots.next(Kind.PATH));
      lowering.add(input);
      lowering.scope = Scope.ofInput(input);
    }

    List<Checkpoint> checkpoints = new ArrayList<>();
    String reason = "it reads nothing from the graph";
    try {
      for (Step<?, ?> step : steps.subList(from, steps.size())) {
        requireWithinReach(step, checkpoints.isEmpty());
        int before = lowering.nodes.size();
        lowering.lower(step);
        requireFitting(lowering.nodes, before, runsOnce, from > 0 && facts.hasEffects);
        checkpoints.add(new Checkpoint(lowering.nodes.size(), lowering.scope));
      }
    } catch (Refusal refusal) {
      reason = checkpoints.isEmpty() ? String.valueOf(refusal.getMessage()) : reason;
    }
    while (!checkpoints.isEmpty()
        && wouldReadAhead(
            lowering.nodes.subList(0, checkpoints.get(checkpoints.size() - 1).nodes))) {
      checkpoints.remove(checkpoints.size() - 1);
      reason = "it would read ahead of an effect";
    }
    if (checkpoints.isEmpty()) {
      return reason;
    }
    Checkpoint end = checkpoints.get(checkpoints.size() - 1);
    lowering.nodes = new ArrayList<>(lowering.nodes.subList(0, end.nodes));
    lowering.scope = end.scope;
    if (!(first instanceof VertexStep && facts.writes)
        && !Term.anyIn(
            lowering.nodes,
            term ->
                term instanceof Node.Scan
                    || term instanceof Node.Expand
                    || term instanceof Expr.Degree)) {
      return reason;
    }
    Compiler.replace(
        traversal,
        from,
        from + checkpoints.size(),
        finish(lowering, steps.subList(from, from + checkpoints.size())));
    return null;
  }

  private void requireWithinReach(Step<?, ?> step, boolean isFirst) {
    Refusal.unless(
        !(step instanceof ComputerAwareStep.EndStep
            || step instanceof RepeatStep.RepeatEndStep
            || (step instanceof StartStep && !(step instanceof InjectStep))),
        "it belongs to its parent");
    if (reach == Reach.ALL) {
      return;
    }
    boolean keepsBulks = !facts.hasOneBulk && !facts.hasSack;
    boolean narrowsSearch =
        step instanceof RangeGlobalStep
            || step instanceof CountGlobalStep
            || (step instanceof OrderGlobalStep<?, ?> order
                && order.getLocalChildren().stream().allMatch(by -> by.getSteps().isEmpty()));
    Refusal.unless(
        isFirst
            ? step instanceof GraphStep || (step instanceof VertexStep && reach == Reach.HOPS)
            : step instanceof HasStep || (narrowsSearch && keepsBulks && reach == Reach.HOPS),
        reach == Reach.SCANS
            ? Setting.COMPILER.key() + " is false"
            : "traversers must not be merged");
  }

  private void requireFitting(
      List<Node> nodes, int added, boolean runsOnce, boolean followsEffects) {
    for (int i = added; i < nodes.size(); i++) {
      Refusal.unless(runsOnce || nodes.get(i).isRowWise(), "its parent feeds it more than once");
      // TinkerPop's step asks for one traverser more than it keeps, and that may have an effect.
      Refusal.unless(
          !(nodes.get(i) instanceof Node.Range)
              || !followsEffects
              || nodes.subList(0, i).stream().anyMatch(Node::isBlocking),
          "it decides how often an effect runs");
    }
  }

  private boolean wouldReadAhead(List<Node> nodes) {
    for (int i = nodes.size() - 1;
        surroundings.haveEffects() && i >= 0 && !nodes.get(i).isBlocking();
        i--) {
      if (nodes.get(i) instanceof Node.Branch
          || nodes.get(i) instanceof Node.Loop
          || nodes.get(i) instanceof Node.Merge) {
        return true;
      }
    }
    return false;
  }

  private CompiledStep finish(Lowering lowering, List<Step<?, ?>> steps) {
    Set<TraverserRequirement> requirements = lowering.requirements;
    steps.forEach(step -> requirements.addAll(step.getRequirements()));
    if (facts.hasLabels) {
      requirements.add(TraverserRequirement.LABELED_PATH);
    }
    // In a child, a traverser also carries the state of its parents.
    boolean carriesMore =
        facts.needsPath || facts.hasLabels || lowering.traversal != root || facts.hasSack;
    Expr.History whole = lowering.scope.history(facts.needsPath);
    Slot history =
        !carriesMore || whole.parts().isEmpty()
            ? null
            : whole.entries().isEmpty() ? whole.earlier() : lowering.compute(whole);

    Plan plan = new Plan(lowering.nodes, lowering.current(), history, lowering.slots.count());
    return new CompiledStep(
        lowering.traversal,
        context,
        Optimizer.optimize(plan, surroundings),
        surroundings,
        requirements,
        new CompiledStep.Paths(facts.needsPath, keptLabels(steps)));
  }

  /**
   * The labels that TinkerPop's steps would have left, or null for all. Later barriers merge by
   * them.
   */
  private static @Nullable Set<String> keptLabels(List<Step<?, ?>> steps) {
    Set<String> kept = null;
    for (Step<?, ?> step : steps) {
      if (step instanceof PathProcessor processor && processor.getKeepLabels() != null) {
        kept = new HashSet<>(processor.getKeepLabels());
      }
      if (kept != null) {
        kept.addAll(step.getLabels());
        kept.addAll(Steps.labelsWithin(step));
      }
    }
    return kept;
  }
}
