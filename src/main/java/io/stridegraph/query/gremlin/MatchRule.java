package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;

/** Lowers {@code match()} to the steps of its patterns, one pattern after the other. */
final class MatchRule {
  private MatchRule() {}

  static void lower(MatchStep<?, ?> step, Lowering lowering) {
    Refusal.unless(
        step.getConnective() == ConnectiveStep.Connective.AND, "match() has alternatives");
    Refusal.unless(lowering.extent == Lowering.Extent.WHOLE, "match() stands among standard steps");
    Refusal.unless(
        !lowering.keepsWholePath(), "a path through match() depends on the order of its patterns");
    Set<String> variables = new HashSet<>(step.getMatchStartLabels());
    variables.addAll(step.getMatchEndLabels());
    Refusal.unless(
        variables.stream()
            .noneMatch(label -> lowering.scope.labelled(label) instanceof Expr.Labelled),
        "a variable of match() may or may not be bound");

    if (step.getMatchStartLabels().stream().noneMatch(label -> isBound(label, lowering))) {
      lowering.label(Set.of(MatchStep.Helper.computeStartLabel(step.getGlobalChildren())));
    }
    List<Traversal.Admin<Object, Object>> left = new ArrayList<>(step.getGlobalChildren());
    while (!left.isEmpty()) {
      int next = 0;
      for (int i = 1; i < left.size(); i++) {
        next = rank(left.get(i), lowering) < rank(left.get(next), lowering) ? i : next;
      }
      Refusal.unless(
          rank(left.get(next), lowering) != Integer.MAX_VALUE,
          "a pattern of match() starts from no bound variable");
      lowerPattern(left.remove(next), lowering);
    }

    Map<String, Slot> bindings = new LinkedHashMap<>();
    for (String variable : variables) {
      if (lowering.scope.labelled(variable) instanceof Slot slot) {
        bindings.put(variable, slot);
      }
    }
    lowering.moveTo(ValueRules.map(bindings, HashMap::new, lowering));
  }

  private static boolean isBound(String label, Lowering lowering) {
    return lowering.scope.labelled(label) instanceof Slot;
  }

  /** Patterns that can only drop rows come first, and then those that filter what they reach. */
  private static int rank(Traversal.Admin<Object, Object> pattern, Lowering lowering) {
    if (!(pattern.getStartStep() instanceof MatchStep.MatchStartStep start)
        || !start.getScopeKeys().stream().allMatch(label -> isBound(label, lowering))) {
      return Integer.MAX_VALUE;
    }
    boolean binds =
        MatchStep.Helper.getEndLabel(pattern)
            .filter(label -> !isBound(label, lowering))
            .isPresent();
    boolean hops = Steps.any(pattern, VertexStep.class::isInstance);
    return !binds ? (hops ? 1 : 0) : Steps.any(pattern, HasStep.class::isInstance) ? 2 : 3;
  }

  private static void lowerPattern(Traversal.Admin<Object, Object> pattern, Lowering lowering) {
    List<Step<?, ?>> steps = Steps.of(pattern);
    ((MatchStep.MatchStartStep) steps.get(0))
        .getSelectKey()
        .ifPresent(
            label -> {
              Slot start = (Slot) Objects.requireNonNull(lowering.scope.labelled(label));
              lowering.shapes.selected.add(start);
              lowering.moveTo(start);
            });
    Lowering.Lowered lowered =
        lowering.local(
            lowering.scope, () -> steps.subList(1, steps.size() - 1).forEach(lowering::lower));
    Refusal.unless(
        Node.areRowWise(lowered.nodes()) && lowered.scope().resets() == lowering.scope.resets(),
        "a pattern of match() has a barrier");
    lowering.inline(lowered);
    lowering.scope = lowered.scope();

    MatchStep.Helper.getEndLabel(pattern)
        .ifPresent(
            label -> {
              Expr bound = lowering.scope.labelled(label);
              Refusal.unless(
                  !(bound instanceof Expr.Labelled),
                  "a variable of match() may or may not be bound");
              if (bound instanceof Slot slot) {
                lowering.filter(FilterRules.equal(lowering.current(), slot));
              } else {
                lowering.label(Set.of(label));
              }
            });
  }
}
