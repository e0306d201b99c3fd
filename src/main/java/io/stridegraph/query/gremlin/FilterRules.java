package io.stridegraph.query.gremlin;

import io.stridegraph.query.optimize.Children;
import io.stridegraph.query.plan.Comparisons;
import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Predicates;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.record.ElementKind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AllStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AnyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NoneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.StartStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.jspecify.annotations.Nullable;

/** The steps that keep or drop each traverser by itself. */
final class FilterRules {
  private FilterRules() {}

  static void addTo(Rules rules) {
    rules.add(HasStep.class, FilterRules::has);
    rules.add(
        IsStep.class,
        (IsStep<?> step, Lowering lowering) ->
            lowering.filter(is(lowering.current(), step.getPredicate())));
    rules.add(
        TraversalFilterStep.class,
        (TraversalFilterStep<?> step, Lowering lowering) ->
            require(step.getFilterTraversal(), lowering));
    rules.add(
        WhereTraversalStep.class,
        (WhereTraversalStep<?> step, Lowering lowering) ->
            require(step.getLocalChildren().get(0), lowering));
    rules.add(
        AndStep.class,
        (AndStep<?> step, Lowering lowering) ->
            step.getLocalChildren().forEach(child -> require(child, lowering)));
    rules.add(OrStep.class, FilterRules::or);
    rules.add(
        NotStep.class,
        (NotStep<?> step, Lowering lowering) ->
            lowering.filter(new Condition.Not(lowering.exists(step.getLocalChildren().get(0)))));
    rules.add(WhereTraversalStep.WhereStartStep.class, FilterRules::whereStart);
    rules.add(WhereTraversalStep.WhereEndStep.class, FilterRules::whereEnd);
    rules.add(WherePredicateStep.class, FilterRules::wherePredicate);
    for (Class<?> type : List.of(AllStep.class, AnyStep.class, NoneStep.class)) {
      rules.addStandard(
          type,
          (step, lowering) -> StandardFunction.filter(StandardSteps.stoppable(step), lowering));
    }
    for (Class<?> type :
        List.of(
            IdentityStep.class, ComputerAwareStep.EndStep.class, RepeatStep.RepeatEndStep.class)) {
      rules.addStandard(type, (step, lowering) -> {});
    }
    rules.add(
        StartStep.class,
        (StartStep<?> step, Lowering lowering) ->
            Refusal.unless(
                step.getStart() == null && lowering.scope.current() != null,
                "it starts from a constant"));
  }

  private static void has(HasStep<?> step, Lowering lowering) {
    Slot current = lowering.current();
    List<ElementFilter.Test> tests = new ArrayList<>(step.getHasContainers().size());
    for (HasContainer container : step.getHasContainers()) {
      Refusal.unless(
          Steps.isStandard(container), "has() has a predicate that is not TinkerPop's own");
      if (current.kind().isElement() && container.getKey() != null) {
        tests.add(
            new ElementFilter.Test(
                current.kind().element(), container.getKey(), container.getPredicate()));
      }
    }
    if (tests.size() < step.getHasContainers().size()) {
      StandardFunction.filter(step, lowering);
    } else if (!tests.isEmpty()) {
      lowering.filter(
          new Condition.Has(current, new ElementFilter(current.kind().element(), tests)));
    }
  }

  static Condition is(Expr value, P<?> predicate) {
    Refusal.unless(Predicates.isStandard(predicate), "a predicate is not TinkerPop's own");
    return new Condition.Is(value, predicate);
  }

  /** A child that gives at most one row for each needs no plan of its own. */
  private static void require(Traversal.Admin<?, ?> child, Lowering lowering) {
    Lowering.Lowered lowered = lowering.local(child, lowering.scope);
    if (lowered.nodes().stream()
        .allMatch(node -> node instanceof Node.Filter || node instanceof Node.Compute)) {
      lowering.inline(lowered);
    } else {
      lowering.filter(Children.exists(lowered.nodes()));
    }
  }

  /** Tests of one key become one test, which an index can serve. */
  private static void or(OrStep<?> step, Lowering lowering) {
    List<Condition> parts = step.getLocalChildren().stream().map(lowering::exists).toList();
    List<ElementFilter.Test> tests = new ArrayList<>();
    for (Condition part : parts) {
      if (part instanceof Condition.Has has
          && has.element().equals(lowering.current())
          && has.filter().tests().size() == 1
          && has.filter().isTotal()) {
        tests.add(has.filter().tests().get(0));
      }
    }
    if (parts.size() < 2
        || tests.size() < parts.size()
        || tests.stream().map(ElementFilter.Test::key).distinct().count() > 1) {
      lowering.filter(Condition.any(parts));
      return;
    }
    ElementKind kind = lowering.current().kind().element();
    P<?> either = new OrP<>(tests.stream().map(test -> untyped(test.predicate())).toList());
    lowering.filter(
        new Condition.Has(
            lowering.current(),
            new ElementFilter(
                kind, List.of(new ElementFilter.Test(kind, tests.get(0).key(), either)))));
  }

  @SuppressWarnings("unchecked") // As in has(), a predicate is given values of any type.
  private static P<Object> untyped(P<?> predicate) {
    return (P<Object>) predicate;
  }

  /** Both labels are looked up before the child moves on. */
  private static void whereStart(WhereTraversalStep.WhereStartStep<?> step, Lowering lowering) {
    Refusal.unless(lowering.childDepth > 0, "it begins a where() that is not compiled");
    Traversal.Admin<?, ?> child = step.getTraversal();
    if (child.getEndStep() instanceof WhereTraversalStep.WhereEndStep end) {
      end.getScopeKeys()
          .forEach(
              key -> lowering.shapes.whereEnds.put(child, LabelRules.required(key, end, lowering)));
    }
    Set<String> keys = step.getScopeKeys();
    lowering.moveTo(
        keys.isEmpty()
            ? lowering.current()
            : LabelRules.required(keys.iterator().next(), step, lowering));
  }

  private static void whereEnd(WhereTraversalStep.WhereEndStep step, Lowering lowering) {
    Slot wanted = lowering.shapes.whereEnds.get(step.getTraversal());
    if (wanted == null || lowering.childDepth == 0) {
      throw new Refusal("it ends a where() that is not compiled");
    }
    lowering.filter(equal(lowering.current(), wanted));
  }

  static Condition equal(Slot left, Slot right) {
    return areComparableByAddress(left, right)
        ? new Condition.Same(left, right)
        : new Condition.Compare(left, Comparisons.JAVA_EQUALS, right);
  }

  private static boolean areComparableByAddress(Slot left, Slot right) {
    return left.kind().isElement() && left.kind() == right.kind();
  }

  private static void wherePredicate(WherePredicateStep<?> step, Lowering lowering) {
    P<?> predicate = step.getPredicate().orElseThrow();
    Refusal.unless(Predicates.isStandard(predicate), "a predicate is not TinkerPop's own");
    Iterator<Traversal.@Nullable Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
    String startKey = step.getStartKey().orElse(null);
    Expr start =
        startKey == null
            ? Modulators.ofTraverser(ring.next(), lowering)
            : Modulators.ofObject(
                ring.next(), LabelRules.required(startKey, step, lowering), lowering);
    lowering.filter(compared(lowering.present(start), predicate, ring, step, lowering));
  }

  private static Condition compared(
      Slot left,
      P<?> predicate,
      Iterator<Traversal.@Nullable Admin<?, ?>> ring,
      WherePredicateStep<?> step,
      Lowering lowering) {
    if (predicate instanceof ConnectiveP<?> connective) {
      List<Condition> parts = new ArrayList<>();
      connective
          .getPredicates()
          .forEach(part -> parts.add(compared(left, part, ring, step, lowering)));
      return predicate instanceof AndP ? Condition.all(parts) : Condition.any(parts);
    } else if (predicate instanceof NotP<?> not) {
      Refusal.unless(!(not.negate() instanceof ConnectiveP), "where() negates several predicates");
      return new Condition.Not(compared(left, not.negate(), ring, step, lowering));
    }
    Slot right =
        lowering.present(
            Modulators.ofObject(
                ring.next(),
                LabelRules.required(step.getSelectKey(untyped(predicate)), step, lowering),
                lowering));
    BiPredicate<?, ?> test = predicate.getBiPredicate();
    if (areComparableByAddress(left, right)
        && (Compare.eq.equals(test) || Compare.neq.equals(test))) {
      return Compare.eq.equals(test)
          ? new Condition.Same(left, right)
          : new Condition.Not(new Condition.Same(left, right));
    }
    return new Condition.Compare(left, test, right);
  }
}
