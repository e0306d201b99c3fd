package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves each filter towards the node that gives what it tests, and joins the tests of one element.
 */
final class FilterPushdown {
  private FilterPushdown() {}

  /** With {@code effects}, a test that is made for each of a row's successors stays so. */
  static List<Node> apply(List<Node> nodes, boolean effects) {
    List<Node> moved = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      if (node instanceof Node.Filter filter) {
        place(filter.condition(), moved, effects);
      } else {
        moved.add(node);
      }
    }
    return moved;
  }

  private static void place(Condition condition, List<Node> nodes, boolean effects) {
    if (condition instanceof Condition.And and) {
      and.parts().forEach(part -> place(part, nodes, effects));
      return;
    }
    int at = nodes.size();
    for (; at > 0; at--) {
      Node before = nodes.get(at - 1);
      if (condition instanceof Condition.Has has
          && before instanceof Node.Filter filter
          && filter.condition() instanceof Condition.Has earlier
          && earlier.element().equals(has.element())) {
        nodes.set(
            at - 1,
            new Node.Filter(new Condition.Has(has.element(), earlier.filter().and(has.filter()))));
        return;
      }
      if (!mayPass(condition, before, effects)) {
        break;
      }
    }
    nodes.add(at, new Node.Filter(condition));
  }

  private static boolean mayPass(Condition condition, Node node, boolean effects) {
    for (Slot slot : node.defines()) {
      if (condition.contains(slot::equals)) {
        return false;
      }
    }
    if (node instanceof Node.Compute) {
      return true;
    } else if (node instanceof Node.Sort || node instanceof Node.Merge) {
      return !effects;
    }
    // Any other test may be dear, or throw for a row that would not have reached it.
    if (!(condition instanceof Condition.Has has) || !has.filter().isTotal()) {
      return false;
    }
    return (node instanceof Node.Filter
            && !node.contains(new Condition.Present(has.element())::equals))
        || (node instanceof Node.Distinct distinct && distinct.parts().contains(has.element()))
        || (!effects && (node instanceof Node.Expand || node instanceof Node.Values));
  }
}
