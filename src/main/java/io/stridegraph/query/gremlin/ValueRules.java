package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsBoolStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsDateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsNumberStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsStringGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsStringLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CombineStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConcatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConjoinStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DateAddStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DateDiffStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DedupLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DifferenceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DisjunctStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FormatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IndexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IntersectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LTrimGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LTrimLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LengthGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LengthLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProductStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyKeyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RTrimGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RTrimLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RangeLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReplaceGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReplaceLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReverseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SackStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SplitGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SplitLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SubstringGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SubstringLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TailLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ToLowerGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ToLowerLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ToUpperGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ToUpperLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalSelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TrimGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TrimLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.structure.util.Attachable;
import org.apache.tinkerpop.gremlin.util.function.ConstantSupplier;
import org.jspecify.annotations.Nullable;

/** The steps that compute with the objects of traversers. */
final class ValueRules {
  /** Functions of an object that is no element. TinkerPop's own code computes them, row by row. */
  private static final List<Class<?>> OF_SCALARS =
      List.of(
          AsBoolStep.class,
          AsDateStep.class,
          AsNumberStep.class,
          AsStringGlobalStep.class,
          AsStringLocalStep.class,
          ConcatStep.class,
          ConjoinStep.class,
          CountLocalStep.class,
          DateAddStep.class,
          DateDiffStep.class,
          FormatStep.class,
          LengthGlobalStep.class,
          LengthLocalStep.class,
          LTrimGlobalStep.class,
          LTrimLocalStep.class,
          ReplaceGlobalStep.class,
          ReplaceLocalStep.class,
          RTrimGlobalStep.class,
          RTrimLocalStep.class,
          SplitGlobalStep.class,
          SplitLocalStep.class,
          SubstringGlobalStep.class,
          SubstringLocalStep.class,
          ToLowerGlobalStep.class,
          ToLowerLocalStep.class,
          ToUpperGlobalStep.class,
          ToUpperLocalStep.class,
          TrimGlobalStep.class,
          TrimLocalStep.class,
          SumLocalStep.class,
          MeanLocalStep.class,
          PropertyKeyStep.class);

  /** The same for those whose result may be anything. */
  private static final List<Class<?>> OF_OBJECTS =
      List.of(
          CombineStep.class,
          DedupLocalStep.class,
          DifferenceStep.class,
          DisjunctStep.class,
          ElementMapStep.class,
          ElementStep.class,
          IndexStep.class,
          IntersectStep.class,
          MaxLocalStep.class,
          MergeStep.class,
          MinLocalStep.class,
          ProductStep.class,
          PropertyMapStep.class,
          PropertyValueStep.class,
          RangeLocalStep.class,
          ReverseStep.class,
          TailLocalStep.class,
          TraversalSelectStep.class);

  private ValueRules() {}

  static void addTo(Rules rules) {
    OF_SCALARS.forEach(
        type ->
            rules.addStandard(
                type, (step, lowering) -> StandardFunction.map(step, lowering, Kind.SCALAR)));
    OF_OBJECTS.forEach(
        type ->
            rules.addStandard(
                type, (step, lowering) -> StandardFunction.map(step, lowering, Kind.ANY)));
    rules.add(
        OrderLocalStep.class,
        (OrderLocalStep<?, ?> step, Lowering lowering) -> {
          BarrierRules.requireFixedOrder(step);
          StandardFunction.map(step, lowering, Kind.ANY);
        });
    rules.add(
        ConstantStep.class,
        (ConstantStep<?, ?> step, Lowering lowering) ->
            lowering.moveTo(lowering.compute(new Expr.Constant(step.getConstant()))));
    rules.add(InjectStep.class, ValueRules::inject);
    rules.add(UnfoldStep.class, ValueRules::unfold);
    rules.add(ProjectStep.class, ValueRules::project);
    rules.add(MathStep.class, MathRule::lower);
    rules.addStandard(SackStep.class, (step, lowering) -> lowering.moveTo(sack(lowering)));
    rules.add(SackValueStep.class, ValueRules::updateSack);
  }

  private static void inject(InjectStep<?> step, Lowering lowering) {
    Refusal.unless(
        lowering.nodes.isEmpty()
            && lowering.scope.current() == null
            && step.getTraversal().isRoot(),
        "inject() is not the first step");
    List<?> values = Arrays.asList(step.getInjections());
    Refusal.unless(
        values.stream().noneMatch(Attachable.class::isInstance),
        "inject() has to attach an element");
    Slot value = lowering.slots.next(Kind.ANY);
    lowering.add(
        new Node.Unfold(
            new Expr.Call(
                RowFunction.pure("inject", row -> values.iterator()), List.of(), Kind.ANY),
            value));
    lowering.moveTo(value);
    // TinkerPop puts equal values together, unless they carry sacks.
    if (values.size() > 1 && lowering.root.getSideEffects().getSackInitialValue() == null) {
      lowering.add(new Node.Merge(Integer.MAX_VALUE));
    }
  }

  private static void unfold(UnfoldStep<?, ?> step, Lowering lowering) {
    Slot many = lowering.current();
    if (many.kind().isElement()) {
      lowering.moveTo(many);
      return;
    }
    Slot item = lowering.slots.next(Kind.ANY);
    lowering.add(
        new Node.Unfold(
            new Expr.Call(RowFunction.pure("items", row -> items(row[0])), List.of(many), Kind.ANY),
            item));
    Kind kind = lowering.shapes.items.getOrDefault(many, Kind.ANY);
    // Beside writes, an element of the list may be gone by now, and is still unfolded.
    boolean narrows =
        kind.isElement()
            && (lowering.extent != Lowering.Extent.SEGMENT || !lowering.facts().hasEffects);
    lowering.moveTo(narrows ? lowering.present(new Expr.AsElement(item, kind)) : item);
  }

  private static Iterator<?> items(@Nullable Object many) {
    if (many instanceof Iterator<?> iterator) {
      return iterator;
    } else if (many instanceof Iterable<?> iterable) {
      return iterable.iterator();
    } else if (many instanceof Map<?, ?> map) {
      return map.entrySet().iterator();
    }
    return Objects.requireNonNull(
                many, "unfold() was given null. Filter it out first, with is(neq(null)).")
            .getClass()
            .isArray()
        ? IntStream.range(0, Array.getLength(many))
            .mapToObj(index -> Array.get(many, index))
            .iterator()
        : List.of(many).iterator();
  }

  private static void project(ProjectStep<?, ?> step, Lowering lowering) {
    Iterator<Traversal.@Nullable Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
    Map<String, Slot> fields = new LinkedHashMap<>();
    for (String key : step.getProjectKeys()) {
      fields.put(key, lowering.compute(Modulators.ofTraverser(ring.next(), lowering)));
    }
    lowering.moveTo(map(fields, LinkedHashMap::new, lowering));
  }

  /** A map of some slots, without those that are absent. */
  static Slot map(
      Map<String, Slot> fields, Supplier<Map<String, @Nullable Object>> maps, Lowering lowering) {
    List<String> keys = new ArrayList<>(fields.keySet());
    RowFunction function =
        RowFunction.pure(
            "map",
            row -> {
              Map<String, @Nullable Object> map = maps.get();
              for (int i = 0; i < row.length; i++) {
                if (row[i] != RowFunction.ABSENT) {
                  map.put(keys.get(i), row[i]);
                }
              }
              return map;
            });
    Slot map = lowering.computeTotal(function, List.copyOf(fields.values()), Kind.ANY);
    lowering.shapes.fields.put(map, fields);
    return map;
  }

  /** A sack that can change in place would be shared between rows, as it is between traversers. */
  static Slot sack(Lowering lowering) {
    Slot changed = lowering.scope.sack();
    if (changed != null) {
      return changed;
    }
    Supplier<?> initial = lowering.root.getSideEffects().getSackInitialValue();
    Refusal.unless(
        lowering.extent != Lowering.Extent.SEGMENT, "a sack passes through standard steps");
    if (!(initial instanceof ConstantSupplier)
        || new Expr.Constant(initial.get()).kind() != Kind.SCALAR) {
      throw new Refusal("the sack does not start as a number, a string or a boolean");
    }
    return lowering.compute(new Expr.Constant(initial.get()));
  }

  private static void updateSack(SackValueStep<?, ?, ?> step, Lowering lowering) {
    if (!(step.getSackFunction() instanceof Operator operator) || operator == Operator.addAll) {
      throw new Refusal("sack() has a lambda, or changes the sack in place");
    }
    List<Slot> arguments =
        List.of(
            sack(lowering),
            lowering.present(Modulators.ofTraverser(Modulators.only(step), lowering)));
    Slot updated =
        lowering.computeTotal(
            RowFunction.pure(operator.name(), row -> operator.apply(row[0], row[1])),
            arguments,
            Kind.ANY);
    lowering.scope = lowering.scope.withSack(updated);
  }
}
