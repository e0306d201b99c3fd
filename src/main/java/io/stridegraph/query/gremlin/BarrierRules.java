package io.stridegraph.query.gremlin;

import io.stridegraph.query.optimize.Children;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Reducer;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.query.plan.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.ComparatorHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.LocalBarrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DiscardStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TailGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AggregateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.GroupCountSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectCapStep;
import org.apache.tinkerpop.gremlin.util.function.ArrayListSupplier;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** The steps whose result for one traverser depends on the others. */
final class BarrierRules {
  private static final Map<Class<?>, Reducer> REDUCERS =
      Map.of(
          CountGlobalStep.class,
          Reducer.COUNT,
          SumGlobalStep.class,
          Reducer.SUM,
          MeanGlobalStep.class,
          Reducer.MEAN,
          MinGlobalStep.class,
          Reducer.MIN,
          MaxGlobalStep.class,
          Reducer.MAX,
          FoldStep.class,
          Reducer.FOLD);

  private BarrierRules() {}

  static void addTo(Rules rules) {
    REDUCERS.forEach(
        (type, reducer) ->
            rules.addStandard(
                type,
                (step, lowering) -> {
                  Refusal.unless(
                      !(step instanceof FoldStep<?, ?> fold)
                          || fold.getSeedSupplier() instanceof ArrayListSupplier,
                      "fold() has a seed and a function");
                  reduce(reducer, lowering.current(), lowering);
                }));
    rules.add(
        GroupCountStep.class,
        (GroupCountStep<?, ?> step, Lowering lowering) ->
            group(
                lowering.present(Modulators.ofTraverser(Modulators.only(step), lowering)),
                List.of(),
                null,
                Reducer.COUNT,
                lowering));
    rules.add(GroupStep.class, BarrierRules::group);
    rules.add(OrderGlobalStep.class, BarrierRules::order);
    rules.add(DedupGlobalStep.class, BarrierRules::dedup);
    rules.add(
        RangeGlobalStep.class,
        (RangeGlobalStep<?> step, Lowering lowering) -> {
          Refusal.unless(step.getHighRange() >= -1, "its range is negative");
          lowering.add(
              new Node.Range(
                  Math.max(0, step.getLowRange()),
                  step.getHighRange() < 0 ? Hints.NO_LIMIT : step.getHighRange()));
        });
    rules.add(
        TailGlobalStep.class,
        (TailGlobalStep<?> step, Lowering lowering) -> {
          Refusal.unless(lowering.loopDepth == 0 && step.getLimit() >= 0, "tail() is in a loop");
          lowering.add(new Node.Tail(step.getLimit()));
        });
    rules.add(
        NoOpBarrierStep.class,
        (NoOpBarrierStep<?> step, Lowering lowering) -> {
          Refusal.unless(step.getMaxBarrierSize() > 0, "the barrier holds nothing");
          // Within a child, TinkerPop has put it there to save work, which the compiler sees to
          // itself.
          if (step.getMaxBarrierSize() == Integer.MAX_VALUE
              || step.getTraversal() == lowering.traversal) {
            lowering.add(new Node.Merge(step.getMaxBarrierSize()));
          }
        });
    rules.addStandard(
        DiscardStep.class,
        (step, lowering) -> {
          lowering.add(new Node.Discard());
          lowering.restartAt(lowering.compute(new Expr.Constant(null)));
        });
    rules.add(AggregateStep.class, BarrierRules::aggregate);
    rules.add(GroupCountSideEffectStep.class, BarrierRules::groupCountAside);
    rules.add(SideEffectCapStep.class, BarrierRules::cap);
  }

  static void reduce(Reducer reducer, Slot value, Lowering lowering) {
    Slot result = lowering.slots.next(reducer.kind());
    lowering.add(new Node.Aggregate(reducer, reducer == Reducer.COUNT ? null : value, result));
    if (reducer == Reducer.FOLD) {
      lowering.shapes.items.put(result, value.kind());
    }
    lowering.restartAt(result);
  }

  private static void group(
      Slot key,
      List<Node> child,
      @Nullable Slot value,
      @Nullable Reducer reducer,
      Lowering lowering) {
    Slot map = lowering.slots.next(Kind.ANY);
    lowering.add(new Node.Group(key, child, value, reducer, map));
    lowering.restartAt(map);
  }

  /**
   * The steps of the values before their first barrier run for each traverser, and the rest for
   * each key.
   */
  private static void group(GroupStep<?, ?, ?> step, Lowering lowering) {
    Slot key = lowering.present(Modulators.ofTraverser(step.getKeyTraversal(), lowering));
    Traversal.Admin<?, ?> by = asOptimized(step.getValueTraversal());
    Lowering.Lowered values = lowering.local(by, lowering.scope);
    List<Node> nodes = values.nodes();
    List<Step<?, ?>> barriers =
        Steps.of(by).stream()
            .filter(inner -> inner instanceof Barrier && !(inner instanceof LocalBarrier))
            .toList();

    if (barriers.isEmpty()) {
      Refusal.unless(Node.areRowWise(nodes), "the values of group() have a barrier within a step");
      Lowering.Lowered first =
          lowering.nested(
              lowering.scope,
              () -> lowering.moveTo(lowering.present(Children.first(nodes, values.result()))));
      group(key, first.nodes(), first.result(), Reducer.LAST, lowering);
      return;
    }
    int firstBarrier = 0;
    while (firstBarrier < nodes.size() && nodes.get(firstBarrier).isRowWise()) {
      firstBarrier++;
    }
    Node barrier = nodes.get(firstBarrier);
    if (firstBarrier == nodes.size() - 1
        && barrier instanceof Node.Aggregate aggregate
        && aggregate.result().equals(values.result())) {
      group(key, nodes.subList(0, firstBarrier), aggregate.value(), aggregate.reducer(), lowering);
      return;
    }
    // Where the rest gives nothing for a key, TinkerPop leaves the barrier's own state in the map.
    Node last = nodes.get(nodes.size() - 1);
    boolean alwaysGives =
        last instanceof Node.Group
            || (last instanceof Node.Aggregate end
                && (end.reducer() == Reducer.COUNT || end.reducer() == Reducer.FOLD));
    Refusal.unless(
        barrier instanceof Node.Distinct
            || barrier instanceof Node.Sort
            || barrier instanceof Node.Group
            || (alwaysGives && barrier instanceof Node.Range range && range.low() == 0),
        "the values of group() go on after a reducing step");
    Refusal.unless(
        alwaysGives
            || (firstBarrier == 0
                && barrier instanceof Node.Sort
                && nodes.stream().skip(1).allMatch(BarrierRules::keepsFirstRow)),
        "the values of group() may give nothing");
    group(key, nodes, values.result(), null, lowering);
  }

  private static boolean keepsFirstRow(Node node) {
    return node instanceof Node.Compute
        || (node instanceof Node.Range range && range.low() == 0 && range.high() > 0);
  }

  /** TinkerPop reads {@code by(values(key).fold())} as {@code by(key)}. */
  private static Traversal.Admin<?, ?> asOptimized(Traversal.Admin<?, ?> by) {
    Traversal.Admin<?, ?> simple =
        by.getSteps().size() == 2 && by.getEndStep() instanceof FoldStep
            ? Modulators.asModulator(by.getStartStep())
            : null;
    if (simple == null && by.getSteps().size() == 1 && by.getStartStep() instanceof IdentityStep) {
      simple = new IdentityTraversal<>();
    }
    return simple == null ? by : __.map(simple).fold().asAdmin();
  }

  static void requireFixedOrder(ComparatorHolder<?, ?> step) {
    Refusal.unless(
        step.getComparators().stream()
            .map(Pair::getValue1)
            .allMatch(order -> Order.asc.equals(order) || Order.desc.equals(order)),
        "order() shuffles, or has a comparator of its own");
  }

  private static void order(OrderGlobalStep<?, ?> step, Lowering lowering) {
    requireFixedOrder(step);
    List<Expr> keys = new ArrayList<>();
    List<Boolean> descending = new ArrayList<>();
    for (Pair<? extends Traversal.Admin<?, ?>, ?> comparator : step.getComparators()) {
      keys.add(Modulators.ofTraverser(comparator.getValue0(), lowering));
      descending.add(Order.desc.equals(comparator.getValue1()));
    }
    lowering.add(new Node.Sort(keys, descending, Hints.NO_LIMIT));
  }

  private static void dedup(DedupGlobalStep<?> step, Lowering lowering) {
    Traversal.Admin<?, ?> by = Modulators.only(step);
    List<Slot> keys = new ArrayList<>();
    for (String label : step.getScopeKeys()) {
      keys.add(
          lowering.present(
              Modulators.ofObject(by, LabelRules.required(label, step, lowering), lowering)));
    }
    lowering.add(
        new Node.Distinct(
            keys.isEmpty()
                ? List.of(lowering.present(Modulators.ofTraverser(by, lowering)))
                : keys));
  }

  private static void aggregate(AggregateStep<?> step, Lowering lowering) {
    Object reducer = lowering.root.getSideEffects().getReducer(step.getSideEffectKey());
    Refusal.unless(
        Operator.addAll.equals(reducer) || Operator.assign.equals(reducer),
        "aggregate() has a reducer of its own");
    collect(
        step.getSideEffectKey(),
        lowering.compute(Modulators.ofTraverser(Modulators.only(step), lowering)),
        false,
        lowering);
  }

  private static void groupCountAside(GroupCountSideEffectStep<?, ?> step, Lowering lowering) {
    Object reducer = lowering.root.getSideEffects().getReducer(step.getSideEffectKey());
    Refusal.unless(
        reducer instanceof GroupCountStep.GroupCountBiOperator,
        "groupCount() has a reducer of its own");
    Slot key = lowering.compute(Modulators.ofTraverser(Modulators.only(step), lowering));
    // TinkerPop's step makes an error of a by() that gives nothing, and counts as the rows come.
    Refusal.unless(
        !lowering.shapes.mayBeAbsent.contains(key),
        "the by() of groupCount() with a key may give nothing");
    Refusal.unless(
        !Term.anyIn(lowering.nodes, new Expr.SideEffect(step.getSideEffectKey())::equals)
            && lowering.loopDepth == 0,
        "groupCount() is read while it counts");
    collect(step.getSideEffectKey(), key, true, lowering);
  }

  private static void collect(String key, Slot value, boolean counts, Lowering lowering) {
    Refusal.unless(
        lowering.childDepth == 0 && lowering.traversal.isRoot(), "a side effect runs row by row");
    lowering.add(new Node.Collect(key, value, counts));
  }

  private static void cap(SideEffectCapStep<?, ?> step, Lowering lowering) {
    Refusal.unless(
        lowering.extent != Lowering.Extent.SEGMENT
            && step.getTraversal().isRoot()
            && step.getSideEffectKeys().stream().allMatch(lowering.root.getSideEffects()::exists),
        "cap() may have to finish a standard step's side effect");
    reduce(Reducer.COUNT, lowering.current(), lowering);
    Map<String, Slot> values = new LinkedHashMap<>();
    step.getSideEffectKeys()
        .forEach(key -> values.put(key, lowering.compute(new Expr.SideEffect(key))));
    lowering.restartAt(
        step.getSideEffectKeys().size() == 1
            ? values.values().iterator().next()
            : ValueRules.map(values, HashMap::new, lowering));
  }
}
