package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ColumnTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ConstantTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalProduct;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Lowers what {@code by()} is given. */
final class Modulators {
  private Modulators() {}

  /** The modulators of a step in turn, for ever. If it has none, each is null. */
  static Iterator<Traversal.@Nullable Admin<?, ?>> ring(List<? extends Traversal.Admin<?, ?>> all) {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return true;
      }

      @Override
      public Traversal.@Nullable Admin<?, ?> next() {
        return all.isEmpty() ? null : all.get(next++ % all.size());
      }
    };
  }

  static Traversal.@Nullable Admin<?, ?> only(TraversalParent step) {
    List<? extends Traversal.Admin<?, ?>> children = step.getLocalChildren();
    return children.isEmpty() ? null : children.get(0);
  }

  /** A modulator of the traverser, which can see its labels and its path. */
  static Expr ofTraverser(Traversal.@Nullable Admin<?, ?> by, Lowering lowering) {
    return of(by, lowering.current(), lowering.scope, lowering);
  }

  /** A modulator of an object, for which TinkerPop makes a new traverser. */
  static Expr ofObject(Traversal.@Nullable Admin<?, ?> by, Slot object, Lowering lowering) {
    return by == null ? object : of(by, object, lowering.scope.fresh(object), lowering);
  }

  private static Expr of(
      Traversal.@Nullable Admin<?, ?> by, Slot object, Scope start, Lowering lowering) {
    if (by == null) {
      return object;
    }
    Traversal.Admin<?, ?> shortened = shortened(by);
    return shortened instanceof AbstractLambdaTraversal<?, ?> simple
            && simple.getBypassTraversal() == null
        ? simple(simple, object, lowering)
        : lowering.first(by, start);
  }

  /** TinkerPop reads {@code by(values(key))} as {@code by(key)}, which also works on a map. */
  static Traversal.Admin<?, ?> shortened(Traversal.Admin<?, ?> by) {
    Traversal.Admin<?, ?> simple =
        by instanceof AbstractLambdaTraversal || by.getSteps().size() != 1
            ? null
            : asModulator(by.getStartStep());
    return simple == null ? by : simple;
  }

  static Traversal.@Nullable Admin<?, ?> asModulator(Step<?, ?> step) {
    return step instanceof PropertiesStep<?> values
            && values.getReturnType() == PropertyType.VALUE
            && values.getPropertyKeys().length == 1
        ? new ValueTraversal<>(values.getPropertyKeys()[0])
        : null;
  }

  /** The children that TinkerPop has classes for, and that have no steps. */
  static Expr simple(AbstractLambdaTraversal<?, ?> by, Slot object, Lowering lowering) {
    boolean isElement = object.kind().isElement();
    if (by instanceof IdentityTraversal) {
      return object;
    } else if (by instanceof ConstantTraversal<?, ?> constant) {
      return new Expr.Constant(constant.next());
    } else if (by instanceof ColumnTraversal column) {
      return new Expr.Call(
          RowFunction.pure(column.getColumn().name(), row -> column.getColumn().apply(row[0])),
          List.of(object),
          Kind.ANY);
    } else if (by instanceof ValueTraversal<?, ?> value && value.getPropertyKey() != null) {
      Slot field =
          lowering.shapes.fields.getOrDefault(object, Map.of()).get(value.getPropertyKey());
      if (isElement) {
        return new Expr.Property(object, value.getPropertyKey(), false);
      } else if (field != null) {
        // A map gives null for a key that it lacks.
        return !lowering.shapes.mayBeAbsent.contains(field)
            ? field
            : new Expr.Case(
                List.of(new Condition.Present(field), Condition.ALWAYS),
                List.of(field, new Expr.Constant(null)),
                Kind.ANY);
      }
    } else if (by instanceof TokenTraversal<?, ?> token
        && isElement
        && (token.getToken() == T.id || token.getToken() == T.label)) {
      return token.getToken() == T.id ? new Expr.Id(object) : new Expr.Label(object);
    }
    Refusal.unless(
        by instanceof ValueTraversal || by instanceof TokenTraversal, "a child is a lambda");
    RowFunction function =
        new RowFunction(
            by.toString(),
            () -> {
              UnaryOperator<@Nullable Object> modulator = standard(by);
              return row -> modulator.apply(row[0]);
            },
            true);
    return new Expr.Call(function, List.of(object), Kind.ANY);
  }

  /**
   * Runs a modulator as TinkerPop does, on one thread. It gives {@link RowFunction#ABSENT} for no
   * result.
   */
  @SuppressWarnings("unchecked") // A modulator is given objects of any type.
  static UnaryOperator<@Nullable Object> standard(Traversal.@Nullable Admin<?, ?> by) {
    if (by == null) {
      return object -> object;
    }
    Traversal.Admin<@Nullable Object, ?> own =
        (Traversal.Admin<@Nullable Object, ?>) shortened(by).clone();
    String key =
        own instanceof ValueTraversal<?, ?> value && value.getBypassTraversal() == null
            ? value.getPropertyKey()
            : null;
    return object -> {
      if (key != null && object instanceof Map<?, ?> map) {
        return map.get(key);
      } else if (key != null && object instanceof Element element) {
        Property<?> property = element.property(key);
        return property.isPresent() ? property.value() : RowFunction.ABSENT;
      }
      TraversalProduct product = TraversalUtil.produce(object, own);
      return product.isProductive() ? product.get() : RowFunction.ABSENT;
    };
  }
}
