package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Predicates;
import io.stridegraph.query.plan.Reducer;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.jspecify.annotations.Nullable;

/** Makes the cheapest form of a child plan: where it can, a plain expression or condition. */
public final class Children {
  private static final P<Long> ANY = P.gt(0L);

  private Children() {}

  /** Holds if the child gives a row. */
  public static Condition exists(List<Node> child) {
    return existsAsItIs(
        goesOnFromNeighbour(child, null)
            ? List.of(child.get(0), new Node.Filter(existsAsItIs(child.subList(1, child.size()))))
            : child);
  }

  /**
   * Whether all that follows a first hop depends on its far end alone. That is then a child of its
   * own, whose results are remembered, since many rows reach the same few vertices.
   */
  private static boolean goesOnFromNeighbour(List<Node> child, @Nullable Slot result) {
    return child.size() > 2
        && child.get(0) instanceof Node.Expand first
        && child.get(1) instanceof Node.Expand
        && Node.areRowWise(child)
        && Liveness.before(child.subList(1, child.size()), Liveness.reads(result))
            .equals(Liveness.reads(first.to()))
        && !first.to().equals(result);
  }

  private static Condition existsAsItIs(List<Node> child) {
    List<Node> nodes = counting(Optimizer.nested(child, Demand.ofChild(Liveness.NONE, false), 1));
    if (nodes.size() == 1 && nodes.get(0) instanceof Node.Multiply multiply) {
      return new Condition.Is(multiply.factor(), ANY);
    } else if (nodes.size() == 1 && nodes.get(0) instanceof Node.Values values) {
      return new Condition.Present(new Expr.Property(values.element(), values.key(), true));
    }
    List<Condition> tests = new ArrayList<>();
    for (Node node : nodes) {
      if (!(node instanceof Node.Filter filter)) {
        return new Condition.Exists(stoppingCountEarly(nodes));
      }
      tests.add(filter.condition());
    }
    return Condition.all(tests);
  }

  /** A slot of the child's first row. */
  public static Expr first(List<Node> child, Slot result) {
    if (!goesOnFromNeighbour(child, result)) {
      return firstAsItIs(child, result);
    }
    Node rest = new Node.Compute(result, firstAsItIs(child.subList(1, child.size()), result));
    return firstAsItIs(
        List.of(child.get(0), rest, new Node.Filter(new Condition.Present(result))), result);
  }

  private static Expr firstAsItIs(List<Node> child, Slot result) {
    List<Node> nodes =
        counting(Optimizer.nested(child, Demand.ofChild(Liveness.reads(result), true), 1));
    // An absent value stands for no row already.
    if (!nodes.isEmpty()
        && nodes.get(nodes.size() - 1).equals(new Node.Filter(new Condition.Present(result)))
        && nodes.size() <= 2) {
      nodes = nodes.subList(0, nodes.size() - 1);
    }
    if (nodes.isEmpty()) {
      return result;
    }
    Node only = nodes.size() == 1 && nodes.get(0).defines().contains(result) ? nodes.get(0) : null;
    if (only instanceof Node.Compute compute) {
      return compute.value();
    } else if (only instanceof Node.Values values) {
      return new Expr.Property(values.element(), values.key(), true);
    } else if (only instanceof Node.Branch branch && branch.exclusive() && branch.isRowWise()) {
      int output = branch.results().indexOf(result);
      return new Expr.Case(
          branch.arms().stream().map(Node.Branch.Arm::guard).toList(),
          branch.arms().stream()
              .map(arm -> firstOf(arm.nodes(), arm.outputs().get(output)))
              .toList(),
          result.kind());
    }
    return new Expr.First(nodes, result);
  }

  /** For nodes that are optimised already. */
  private static Expr firstOf(List<Node> nodes, Slot result) {
    return nodes.isEmpty() ? result : new Expr.First(nodes, result);
  }

  /** A child starts with a bulk of one, so the count of one hop is the degree. */
  static List<Node> counting(List<Node> nodes) {
    if (nodes.size() > 1
        && nodes.get(0) instanceof Node.Multiply multiply
        && nodes.get(1) instanceof Node.Aggregate count
        && count.reducer() == Reducer.COUNT) {
      List<Node> shorter = new ArrayList<>(nodes.subList(1, nodes.size()));
      shorter.set(0, new Node.Compute(count.result(), multiply.factor()));
      return shorter;
    }
    return nodes;
  }

  private static List<Node> stoppingCountEarly(List<Node> nodes) {
    int at = nodes.size() - 2;
    if (at >= 0
        && nodes.get(at) instanceof Node.Aggregate count
        && count.reducer() == Reducer.COUNT
        && nodes.get(at + 1) instanceof Node.Filter filter
        && filter.condition() instanceof Condition.Is is
        && is.value().equals(count.result())) {
      long enough = Predicates.highestCountOfInterest(is.predicate());
      if (enough != Hints.NO_LIMIT) {
        List<Node> limited = new ArrayList<>(nodes);
        limited.add(at, new Node.Range(0, enough));
        return limited;
      }
    }
    return nodes;
  }
}
