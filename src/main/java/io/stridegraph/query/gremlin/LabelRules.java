package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Reducer;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TreeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.jspecify.annotations.Nullable;

/** The steps that read labels and paths. */
final class LabelRules {
  private LabelRules() {}

  static void addTo(Rules rules) {
    rules.add(SelectOneStep.class, LabelRules::selectOne);
    rules.add(SelectStep.class, LabelRules::select);
    rules.add(PathStep.class, LabelRules::path);
    rules.add(PathFilterStep.class, LabelRules::pathFilter);
    rules.add(TreeStep.class, LabelRules::tree);
  }

  /**
   * Looks in the current map, the side effects and the path. Null if none of them can have the key.
   */
  static @Nullable Expr lookUp(String key, @Nullable Pop pop, Lowering lowering) {
    Slot current = lowering.current();
    Expr elsewhere =
        lowering.root.getSideEffects().exists(key)
            ? new Expr.SideEffect(key)
            : inPath(key, pop, lowering);
    Map<String, Slot> fields = lowering.shapes.fields.get(current);
    Expr inMap =
        fields != null
            ? fields.get(key)
            : current.kind() != Kind.ANY
                ? null
                : new Expr.Call(
                    RowFunction.pure(
                        "get '" + key + "'",
                        row ->
                            row[0] instanceof Map<?, ?> map && map.containsKey(key)
                                ? map.get(key)
                                : RowFunction.ABSENT),
                    List.of(current),
                    Kind.ANY);

    if (inMap == null || elsewhere == null) {
      return inMap == null ? elsewhere : inMap;
    }
    Slot found = lowering.compute(inMap);
    return !lowering.shapes.mayBeAbsent.contains(found)
        ? found
        : new Expr.Case(
            List.of(new Condition.Present(found), Condition.ALWAYS),
            List.of(found, elsewhere),
            found.kind().join(elsewhere.kind()));
  }

  private static @Nullable Expr inPath(String label, @Nullable Pop pop, Lowering lowering) {
    Expr last = lowering.scope.labelled(label);
    if (last == null || pop == Pop.last) {
      return last;
    }
    RowFunction function =
        RowFunction.pure(
            pop + " '" + label + "'",
            row ->
                !(row[0] instanceof Path path) || !path.hasLabel(label)
                    ? RowFunction.ABSENT
                    : pop == null ? path.get(label) : path.get(pop, label));
    return new Expr.Call(
        function, List.of(lowering.scope.history(lowering.keepsWholePath())), Kind.ANY);
  }

  /** For the steps to which a missing key is an error. */
  static Slot required(String key, Scoping step, Lowering lowering) {
    Expr value = lookUp(key, Pop.last, lowering);
    if (value == null) {
      throw new Refusal("nothing is named '" + key + "'");
    }
    Slot slot = lowering.compute(value);
    if (!lowering.shapes.mayBeAbsent.contains(slot)) {
      return slot;
    }
    RowFunction failure =
        RowFunction.pure(
            "fail",
            row -> {
              throw new IllegalArgumentException(
                  new Scoping.KeyNotFoundException(key, step).getMessage());
            });
    lowering.filter(
        new Condition.Or(
            List.of(
                new Condition.Present(slot),
                new Condition.Present(new Expr.Call(failure, List.of(), Kind.ANY)))));
    return slot;
  }

  private static Slot selected(String key, @Nullable Pop pop, Lowering lowering) {
    Expr value = lookUp(key, pop, lowering);
    Slot slot =
        lowering.present(value == null ? new Expr.Case(List.of(), List.of(), Kind.ANY) : value);
    lowering.shapes.selected.add(slot);
    return slot;
  }

  private static void selectOne(SelectOneStep<?, ?> step, Lowering lowering) {
    Slot object = selected(step.getScopeKeys().iterator().next(), step.getPop(), lowering);
    Expr value = Modulators.ofObject(Modulators.only(step), object, lowering);
    if (!object.kind().isElement() && !value.equals(object)) {
      // Null is selected as it is.
      value =
          new Expr.Case(
              List.of(new Condition.Is(object, P.eq(null)), Condition.ALWAYS),
              List.of(object, value),
              Kind.ANY);
    }
    lowering.moveTo(lowering.present(value));
  }

  private static void select(SelectStep<?, ?> step, Lowering lowering) {
    Iterator<Traversal.@Nullable Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
    Refusal.unless(
        step.getSelectKeys().size() == step.getScopeKeys().size(), "select() names a key twice");
    Map<String, Slot> fields = new LinkedHashMap<>();
    for (String key : step.getSelectKeys()) {
      fields.put(
          key,
          lowering.present(
              Modulators.ofObject(ring.next(), selected(key, step.getPop(), lowering), lowering)));
    }
    lowering.moveTo(ValueRules.map(fields, LinkedHashMap::new, lowering));
  }

  private static void path(PathStep<?> step, Lowering lowering) {
    lowering.moveTo(
        modulatedPath(step.getFromLabel(), step.getToLabel(), step.getLocalChildren(), lowering));
  }

  private static Slot modulatedPath(
      @Nullable String from,
      @Nullable String to,
      List<? extends Traversal.Admin<?, ?>> bys,
      Lowering lowering) {
    Scope scope = lowering.scope;
    if (scope.earlier() == null && from == null && to == null && !bys.isEmpty()) {
      // With a path of fixed length, each modulator reads its slot's columns.
      Iterator<Traversal.@Nullable Admin<?, ?>> ring = Modulators.ring(bys);
      List<Slot> objects = new ArrayList<>();
      scope
          .entries()
          .forEach(
              entry ->
                  objects.add(
                      lowering.present(
                          Modulators.ofObject(
                              ring.next(), Objects.requireNonNull(entry.slot()), lowering))));
      List<Set<String>> labels = scope.entries().stream().map(Expr.History.Entry::labels).toList();
      return lowering.computeTotal(
          RowFunction.pure("path", row -> pathOf(Arrays.asList(row), labels)),
          objects,
          Kind.SCALAR);
    }
    RowFunction function =
        modulating(
            "path",
            bys,
            lowering,
            (path, modulator) -> {
              Path part = path.subPath(from, to);
              if (bys.isEmpty()) {
                return part;
              }
              List<@Nullable Object> objects = modulator.apply(part);
              return objects.contains(RowFunction.ABSENT)
                  ? RowFunction.ABSENT
                  : pathOf(objects, part.labels());
            });
    return lowering.present(new Expr.Call(function, List.of(scope.history(true)), Kind.SCALAR));
  }

  private static Path pathOf(List<@Nullable Object> objects, List<Set<String>> labels) {
    Path path = MutablePath.make();
    for (int i = 0; i < objects.size(); i++) {
      path.extend(objects.get(i), labels.get(i));
    }
    return path;
  }

  /**
   * A function of a path, which is also given the means to put its objects through the modulators.
   */
  private static RowFunction modulating(
      String name,
      List<? extends Traversal.Admin<?, ?>> bys,
      Lowering lowering,
      BiFunction<Path, Function<Path, List<@Nullable Object>>, Object> body) {
    bys.forEach(by -> StandardFunction.admit(by, lowering));
    return new RowFunction(
        name,
        () -> {
          List<UnaryOperator<@Nullable Object>> ring =
              bys.stream().map(Modulators::standard).toList();
          Function<Path, List<@Nullable Object>> modulator =
              path -> {
                List<@Nullable Object> objects = new ArrayList<>(path.objects());
                for (int i = 0; i < objects.size() && !ring.isEmpty(); i++) {
                  objects.set(i, ring.get(i % ring.size()).apply(objects.get(i)));
                }
                return objects;
              };
          return row -> body.apply((Path) Objects.requireNonNull(row[0]), modulator);
        },
        !bys.isEmpty());
  }

  private static void pathFilter(PathFilterStep<?> step, Lowering lowering) {
    Condition simple;
    if (step.getFromLabel() == null
        && step.getToLabel() == null
        && step.getLocalChildren().isEmpty()) {
      simple = new Condition.Simple(lowering.scope.history(true));
    } else {
      Slot path =
          modulatedPath(step.getFromLabel(), step.getToLabel(), step.getLocalChildren(), lowering);
      RowFunction function =
          RowFunction.pure(
              "simple",
              row ->
                  ((Path) Objects.requireNonNull(row[0])).isSimple() ? true : RowFunction.ABSENT);
      simple = new Condition.Present(new Expr.Call(function, List.of(path), Kind.SCALAR));
    }
    lowering.filter(step.isSimple() ? simple : new Condition.Not(simple));
  }

  private static void tree(TreeStep<?> step, Lowering lowering) {
    RowFunction branch =
        modulating(
            "branch",
            step.getLocalChildren(),
            lowering,
            (path, modulator) -> {
              List<@Nullable Object> objects = modulator.apply(path);
              objects.removeIf(object -> object == RowFunction.ABSENT);
              return objects;
            });
    BarrierRules.reduce(
        Reducer.TREE,
        lowering.computeTotal(branch, List.of(lowering.scope.history(true)), Kind.SCALAR),
        lowering);
  }
}
