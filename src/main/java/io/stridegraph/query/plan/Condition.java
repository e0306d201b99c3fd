package io.stridegraph.query.plan;

import java.util.List;
import java.util.function.BiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.P;

/** Holds for a row or does not. A test of an absent value does not hold. */
public sealed interface Condition extends Term {
  Condition ALWAYS = new And(List.of());
  Condition NEVER = new Or(List.of());

  static Condition all(List<Condition> conditions) {
    return conditions.size() == 1 ? conditions.get(0) : new And(conditions);
  }

  static Condition any(List<Condition> conditions) {
    return conditions.size() == 1 ? conditions.get(0) : new Or(conditions);
  }

  /** Tests of the id, the label or the properties of an element. */
  record Has(Slot element, ElementFilter filter) implements Condition {
    @Override
    public List<Slot> parts() {
      return List.of(element);
    }
  }

  record Is(Expr value, P<?> predicate) implements Condition {
    @Override
    public List<Expr> parts() {
      return List.of(value);
    }
  }

  /** One of Gremlin's own comparisons, or {@link Comparisons#JAVA_EQUALS}, of two values. */
  record Compare(Expr left, BiPredicate<?, ?> test, Expr right) implements Condition {
    @Override
    public List<Expr> parts() {
      return List.of(left, right);
    }
  }

  /** Two values of one kind of element are the same element. */
  record Same(Expr left, Expr right) implements Condition {
    @Override
    public List<Expr> parts() {
      return List.of(left, right);
    }
  }

  record Present(Expr value) implements Condition {
    @Override
    public List<Expr> parts() {
      return List.of(value);
    }
  }

  /** A child plan gives a row. */
  record Exists(List<Node> child) implements Condition {
    @Override
    public List<Node> parts() {
      return child;
    }
  }

  /** No object comes twice in a history. */
  record Simple(Expr.History history) implements Condition {
    @Override
    public List<Expr> parts() {
      return List.of(history);
    }
  }

  /** Its parts are tested in order, and no further than needed. So are those of {@link Or}. */
  record And(List<Condition> parts) implements Condition {}

  record Or(List<Condition> parts) implements Condition {}

  record Not(Condition negated) implements Condition {
    @Override
    public List<Condition> parts() {
      return List.of(negated);
    }
  }
}
