package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Plan;
import io.stridegraph.query.plan.RowFunction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * Holds a query's results to the transaction that receives them. A user may commit between two
 * results, and by then rows have been read ahead. So each row keeps the elements that it came
 * through, and after a commit the hops, tests and values of the plan are done again for it alone.
 */
final class Recheck {
  private final List<Node> nodes = new ArrayList<>();
  private final BitSet known = new BitSet();

  private Recheck() {}

  /** The slots that rows must keep for this: the elements since rows were last merged. */
  static BitSet witnesses(Plan plan) {
    BitSet slots = (BitSet) plan.outputs().clone();
    for (int i = plan.nodes().size() - 1; i >= 0 && !mergesRows(plan.nodes().get(i)); i--) {
      if (plan.nodes().get(i) instanceof Node.Scan scan) {
        slots.set(scan.element().id());
      } else if (plan.nodes().get(i) instanceof Node.Expand expand) {
        slots.set(expand.to().id());
        if (expand.hints().filter() != null) {
          slots.set(expand.edge().id());
        }
      }
    }
    return slots;
  }

  private static boolean mergesRows(Node node) {
    return node instanceof Node.Aggregate
        || node instanceof Node.Group
        || node instanceof Node.Discard
        || node instanceof Node.Merge
        || node instanceof Node.MergeVertices
        || node instanceof Node.Loop
        || (node instanceof Node.Branch && !node.isRowWise());
  }

  /** The nodes that drop or mend a result, given the slots that it has. */
  static List<Node> of(Plan plan, BitSet slots) {
    Recheck recheck = new Recheck();
    recheck.known.or(slots);
    plan.nodes().forEach(recheck::repeat);
    return recheck.nodes;
  }

  private void repeat(Node node) {
    if (node instanceof Node.Scan scan) {
      add(new Node.Filter(new Condition.Has(scan.element(), scan.identity())));
    } else if (node instanceof Node.Expand expand && !known.get(expand.edge().id())) {
      add(new Node.Filter(new Condition.Is(new Expr.Degree(expand.hop(), expand.to()), P.gt(0))));
    } else if (node instanceof Node.Multiply multiply) {
      add(new Node.Filter(new Condition.Is(multiply.factor(), P.gt(0))));
    } else if (node instanceof Node.Values values) {
      List<Expr> arguments =
          List.of(
              values.element(),
              known.get(values.value().id())
                  ? values.value()
                  : new Expr.Constant(RowFunction.ABSENT));
      RowFunction reread =
          new RowFunction("values", () -> row -> current(row[0], values.key(), row[1]), true);
      add(new Node.Compute(values.value(), new Expr.Call(reread, arguments, Kind.ANY)));
      add(new Node.Filter(new Condition.Present(values.value())));
    } else if (node instanceof Node.Filter || node instanceof Node.Compute) {
      add(node);
    }
  }

  /** A side effect has grown since the row passed, and the row is not to blame for that. */
  private void add(Node node) {
    BitSet missing = Liveness.reads(node);
    missing.andNot(known);
    if (missing.isEmpty() && !node.contains(Expr.SideEffect.class::isInstance)) {
      nodes.add(node);
      node.defines().forEach(slot -> known.set(slot.id()));
    }
  }

  /** The value that was read if the element still has it, or else the one that has replaced it. */
  private static @Nullable Object current(
      @Nullable Object element, String key, @Nullable Object read) {
    List<Object> values =
        IteratorUtils.list(((Element) Objects.requireNonNull(element)).values(key));
    return values.size() == 1 ? values.get(0) : values.contains(read) ? read : RowFunction.ABSENT;
  }
}
