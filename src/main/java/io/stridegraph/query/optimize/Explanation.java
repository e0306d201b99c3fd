package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Plan;
import io.stridegraph.query.plan.PlanPrinter;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;

/** A plan as {@code explain()} shows it: with the ways that its scans and hops would take now. */
public final class Explanation {
  private final GraphView view;

  private Explanation(GraphView view) {
    this.view = view;
  }

  /** Printing a traversal must neither open a transaction nor fail. */
  public static String of(Plan plan, GraphContext context) {
    try {
      if (context.tx().isOpen()) {
        return of(plan, context.view());
      }
      try (GraphView view = context.database().view()) {
        return of(plan, view);
      }
    } catch (RuntimeException closedOrExpired) {
      return PlanPrinter.tree(plan.nodes(), node -> "");
    }
  }

  private static String of(Plan plan, GraphView view) {
    return PlanPrinter.tree(plan.nodes(), new Explanation(view)::remark);
  }

  private String remark(Node node) {
    if (node instanceof Node.Scan scan) {
      AccessPath path = AccessPath.of(view, scan);
      String remark = ": " + path + ", about " + path.estimate(view) + " rows";
      if (scan.hints().target() instanceof Hints.Reaching pattern) {
        for (Hints.Route route : pattern.routes()) {
          AccessPath end = AccessPath.of(view, route.end());
          remark +=
              "; or back from "
                  + route.end().element()
                  + " if cheaper: "
                  + end
                  + ", about "
                  + end.estimate(view)
                  + " rows";
        }
      }
      return remark;
    } else if (node instanceof Node.Expand expand) {
      IndexPlan plan =
          AccessPath.mayUseIndex(view, expand)
              ? AccessPath.adjacency(view, expand, Address.NONE, Side.OUT)
              : null;
      String way =
          plan != null
              ? plan + " at dense vertices"
              : expand.hints().target() == null ? "edge scan" : "edge scan from the smaller end";
      return ": "
          + way
          + ", among "
          + view.estimate(ElementKind.EDGE, view.labels(ElementKind.EDGE, expand.hop().labels()))
          + " edges";
    }
    return "";
  }
}
