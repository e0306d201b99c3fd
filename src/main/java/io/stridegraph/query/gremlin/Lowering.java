package io.stridegraph.query.gremlin;

import io.stridegraph.query.optimize.Children;
import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.structure.GraphContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TrueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Turns steps into nodes: the state that the {@link Rules} work on, and what they have in common.
 */
final class Lowering {
  /** How the steps to be lowered stand in their traversal. */
  enum Extent {
    /** They are all of it, as the user wrote it. */
    WHOLE,
    /** They are all of it, after TinkerPop's optimisations. */
    WHOLE_OPTIMIZED,
    SEGMENT
  }

  /** Some nodes, and the scope after them. */
  record Lowered(List<Node> nodes, Scope scope) {
    Slot result() {
      return Objects.requireNonNull(scope.current());
    }
  }

  final Traversal.Admin<?, ?> root;

  /** The traversal in which the compiled step will stand. */
  final Traversal.Admin<?, ?> traversal;

  final Extent extent;
  final Slot.Allocator slots = new Slot.Allocator();
  final Shapes shapes = new Shapes();

  /** What the traversers of the standard steps that run inside the plan must be able to do. */
  final Set<TraverserRequirement> requirements =
      EnumSet.of(TraverserRequirement.BULK, TraverserRequirement.OBJECT);

  private final GraphContext context;
  private @Nullable Facts facts;

  List<Node> nodes = new ArrayList<>();
  Scope scope = Scope.EMPTY;

  /** How many children that run for each row, and how many loops, are around the step at hand. */
  int childDepth;

  int loopDepth;

  Lowering(
      Traversal.Admin<?, ?> root,
      Traversal.Admin<?, ?> traversal,
      GraphContext context,
      Extent extent,
      @Nullable Facts facts) {
    this.traversal = traversal;
    this.root = root;
    this.context = context;
    this.extent = extent;
    this.facts = facts;
  }

  /** Most queries never ask. */
  Facts facts() {
    facts = facts == null ? new Facts(root, context) : facts;
    return facts;
  }

  boolean keepsWholePath() {
    return extent == Extent.SEGMENT ? facts().needsPath : facts().needsPathBeyondOtherV;
  }

  void lower(Step<?, ?> step) {
    Rules.apply(step, this);
    if (!step.getLabels().isEmpty()) {
      Set<String> labels = new LinkedHashSet<>(step.getLabels());
      labels.removeIf(Graph.Hidden::isHidden);
      label(labels);
    }
  }

  void label(Set<String> labels) {
    Refusal.unless(scope.current() != null, "it labels nothing");
    scope =
        labels.isEmpty()
            ? scope
            : scope.label(labels, scope.entries().isEmpty() && keepsWholePath());
  }

  /** Lowers something into nodes of its own, and leaves the nodes and the scope as they are. */
  Lowered nested(Scope start, Runnable lowering) {
    List<Node> outerNodes = nodes;
    Scope outerScope = scope;
    nodes = new ArrayList<>();
    scope = start;
    try {
      lowering.run();
      return new Lowered(nodes, scope);
    } finally {
      nodes = outerNodes;
      scope = outerScope;
    }
  }

  /** A child that gets all the rows of its parent, such as an arm of a union. */
  Lowered global(Traversal.Admin<?, ?> child, Scope start) {
    return nested(start, () -> lowerAll(child));
  }

  /** A child that runs for each row alone. */
  Lowered local(Traversal.Admin<?, ?> child, Scope start) {
    return local(start, () -> lowerAll(child));
  }

  Lowered local(Scope start, Runnable lowering) {
    int outerLoops = loopDepth;
    childDepth++;
    loopDepth = 0;
    try {
      return nested(start, lowering);
    } finally {
      childDepth--;
      loopDepth = outerLoops;
    }
  }

  void lowerAll(Traversal.Admin<?, ?> child) {
    if (child instanceof AbstractLambdaTraversal<?, ?> simple
        && simple.getBypassTraversal() == null) {
      moveTo(present(Modulators.simple(simple, current(), this)));
      return;
    }
    for (Step<?, ?> step : Steps.of(child)) {
      lower(step);
    }
  }

  /** Takes over nodes that were lowered apart. */
  void inline(Lowered lowered) {
    nodes.addAll(lowered.nodes());
  }

  Condition exists(Traversal.Admin<?, ?> child) {
    return child instanceof TrueTraversal
        ? Condition.ALWAYS
        : Children.exists(local(child, scope).nodes());
  }

  /** The first result of a child that starts from some scope. */
  Expr first(Traversal.Admin<?, ?> child, Scope start) {
    Lowered lowered = local(child, start);
    return Children.first(lowered.nodes(), lowered.result());
  }

  Slot current() {
    Slot current = scope.current();
    if (current == null) {
      throw new Refusal("no step comes before it");
    }
    return current;
  }

  void add(Node node) {
    nodes.add(node);
  }

  void filter(Condition condition) {
    add(new Node.Filter(condition));
  }

  /** Puts a value into a slot, where it may be absent. */
  Slot compute(Expr value) {
    if (value instanceof Slot slot) {
      return slot;
    }
    Slot slot = slots.next(value.kind());
    add(new Node.Compute(slot, value));
    if (value.mayBeAbsent()) {
      shapes.mayBeAbsent.add(slot);
    }
    return slot;
  }

  /** The same, and drops the rows that have no value. */
  Slot present(Expr value) {
    Slot slot = compute(value);
    if (value instanceof Slot
        ? shapes.mayBeAbsent.contains(slot)
        : shapes.mayBeAbsent.remove(slot)) {
      filter(new Condition.Present(slot));
    }
    return slot;
  }

  /** For a function that always has a result. */
  Slot computeTotal(RowFunction function, List<? extends Expr> arguments, Kind kind) {
    Slot slot = slots.next(kind);
    add(new Node.Compute(slot, new Expr.Call(function, arguments, kind)));
    return slot;
  }

  void moveTo(Slot object) {
    scope = scope.extend(object);
  }

  /** A reducing step makes a new traverser. */
  void restartAt(Slot object) {
    Refusal.unless(loopDepth == 0, "it reduces the body of a loop");
    scope = scope.fresh(object);
  }
}
