package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Predicates;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells scans, hops and sorts what the nodes right after them will keep. */
final class AccessHints {
  private AccessHints() {}

  static List<Node> apply(List<Node> nodes, long finalLimit) {
    List<Node> hinted = new ArrayList<>(nodes);
    for (int i = hinted.size() - 1; i >= 0; i--) {
      Node node = hinted.get(i);
      if (node instanceof Node.Sort sort) {
        hinted.set(
            i, new Node.Sort(sort.parts(), sort.descending(), limitAt(hinted, i + 1, finalLimit)));
      } else if (node instanceof Node.Scan scan) {
        hintScan(hinted, i, scan, finalLimit);
      } else if (node instanceof Node.Expand expand) {
        hintExpand(hinted, i, expand, finalLimit);
      }
    }
    return hinted;
  }

  /** The scan takes over the tests of the id and the label. */
  private static void hintScan(List<Node> nodes, int at, Node.Scan scan, long finalLimit) {
    ElementFilter filter = filterAt(nodes, at + 1, scan.element());
    int next = at + 1;
    if (filter == null) {
      filter = scan.identity();
    } else if (filter.propertyTests().isEmpty()) {
      nodes.remove(next);
    } else {
      nodes.set(next++, new Node.Filter(new Condition.Has(scan.element(), filter.properties())));
    }
    Hints hints =
        new Hints(
            filter, limitAt(nodes, at + 1, finalLimit), topNAt(nodes, next, scan.element()), null);
    nodes.set(at, new Node.Scan(scan.element(), scan.ids(), filter.identity(), hints));
  }

  private static void hintExpand(List<Node> nodes, int at, Node.Expand expand, long finalLimit) {
    ElementFilter filter = filterAt(nodes, at + 1, expand.edge());
    Hints.TopN topN = topNAt(nodes, filter == null ? at + 1 : at + 2, expand.edge());
    Hints.Target target = null;
    for (int i = at + 1;
        i < nodes.size() && target == null && nodes.get(i) instanceof Node.Filter test;
        i++) {
      target = targetOf(test.condition(), expand);
    }
    nodes.set(at, expand.with(new Hints(filter, limitAt(nodes, at + 1, finalLimit), topN, target)));
  }

  private static Hints.@Nullable Target targetOf(Condition condition, Node.Expand expand) {
    if (condition instanceof Condition.Has has && has.element().equals(expand.to())) {
      Collection<?> ids = has.filter().ids();
      return ids == null ? null : new Hints.Ids(ids);
    } else if (condition instanceof Condition.Is is && is.value().equals(expand.to())) {
      Collection<?> vertices = Predicates.constants(is.predicate());
      return vertices == null ? null : new Hints.Ids(Predicates.canonicalIds(vertices));
    }
    Slot bound = boundEnd(condition, expand);
    return bound == null ? null : new Hints.Bound(bound);
  }

  /** The slot that a condition says the hop must end at, if it does. */
  static @Nullable Slot boundEnd(Condition condition, Node.Expand expand) {
    if (condition instanceof Condition.Same same
        && same.left() instanceof Slot left
        && same.right() instanceof Slot right
        && !left.equals(right)) {
      return left.equals(expand.to()) ? right : right.equals(expand.to()) ? left : null;
    }
    return null;
  }

  private static @Nullable ElementFilter filterAt(List<Node> nodes, int at, Slot element) {
    return at < nodes.size()
            && nodes.get(at) instanceof Node.Filter filter
            && filter.condition() instanceof Condition.Has has
            && has.element().equals(element)
        ? has.filter()
        : null;
  }

  private static long limitAt(List<Node> nodes, int at, long finalLimit) {
    for (; at < nodes.size(); at++) {
      if (!(nodes.get(at) instanceof Node.Compute)) {
        return nodes.get(at) instanceof Node.Range range ? range.high() : Hints.NO_LIMIT;
      }
    }
    return finalLimit;
  }

  private static Hints.@Nullable TopN topNAt(List<Node> nodes, int at, Slot element) {
    if (at == nodes.size()
        || !(nodes.get(at) instanceof Node.Sort sort)
        || sort.limit() == Hints.NO_LIMIT
        || !(sort.parts().get(0) instanceof Expr.Property first)
        || !first.element().equals(element)) {
      return null;
    }
    List<String> laterKeys = new ArrayList<>();
    for (Expr key : sort.parts().subList(1, sort.parts().size())) {
      if (key instanceof Expr.Property later && later.element().equals(element)) {
        laterKeys.add(later.key());
      } else if (key.mayBeAbsent() && !element.equals(key)) {
        // It might drop elements, and then the first few would not be enough.
        return null;
      }
    }
    return new Hints.TopN(
        first.key(), sort.descending().get(0), sort.limit(), sort.parts().size() > 1, laterKeys);
  }
}
