package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * Walks a plan from its end, and does no more at each node than the later ones need: it leaves out
 * values that nothing reads, counts what is only counted, merges equal rows, and gives up orders
 * that nothing sees.
 */
final class DemandRules {
  private final List<Node> nodes;
  private final boolean isRoot;

  /** The rewritten nodes after the one at hand. */
  private final Deque<Node> later = new ArrayDeque<>();

  private Demand demand;

  /** The demand after the first of the later nodes. */
  private Demand demandAfterNext;

  private DemandRules(List<Node> nodes, Demand demand, boolean isRoot) {
    this.nodes = nodes;
    this.demand = demand;
    this.isRoot = isRoot;
    demandAfterNext = demand;
  }

  static List<Node> apply(List<Node> nodes, Demand demand, boolean isRoot) {
    DemandRules rules = new DemandRules(nodes, demand, isRoot);
    for (int at = nodes.size() - 1; at >= 0; at--) {
      if (!Liveness.isDead(nodes.get(at), rules.demand.live())) {
        rules.mergeAfter(at);
        rules.rewrite(at);
      }
    }
    return new ArrayList<>(rules.later);
  }

  private void prepend(Node node) {
    later.addFirst(node);
    demandAfterNext = demand;
    demand = demand.before(node);
  }

  private void removeNext() {
    later.removeFirst();
    demand = demandAfterNext;
  }

  private boolean isLive(Slot slot) {
    return demand.live().get(slot.id());
  }

  private void rewrite(int at) {
    Node node = nodes.get(at);
    if (node instanceof Node.Expand expand) {
      rewrite(expand);
    } else if (node instanceof Node.Scan scan && isOnlyCounted(scan)) {
      prepend(new Node.CountByLabel(scan.element(), scan.identity()));
    } else if (node instanceof Node.Branch branch) {
      prepend(rewritten(branch));
    } else if (node instanceof Node.Loop loop) {
      prepend(rewritten(loop, at));
    } else if (node instanceof Node.Group group) {
      Demand values = Demand.ofChild(Liveness.reads(group.value()), true);
      prepend(
          new Node.Group(
              group.key(),
              Optimizer.nested(group.child(), values, Hints.NO_LIMIT),
              group.value(),
              group.reducer(),
              group.result()));
    } else {
      prepend(node);
    }
  }

  /**
   * A hop whose edges are of no interest only multiplies the bulk, if its far end is known or
   * unused.
   */
  private void rewrite(Node.Expand expand) {
    Slot bound =
        later.peekFirst() instanceof Node.Filter filter
            ? AccessHints.boundEnd(filter.condition(), expand)
            : null;
    if (!demand.mayMerge() || isLive(expand.edge()) || (bound == null && isLive(expand.to()))) {
      prepend(expand);
      return;
    }
    if (bound != null) {
      removeNext();
      if (isLive(expand.to())) {
        prepend(new Node.Compute(expand.to(), bound));
      }
    }
    prepend(new Node.Multiply(new Expr.Degree(expand.hop(), bound)));
  }

  private boolean isOnlyCounted(Node.Scan scan) {
    if (!demand.mayMerge() || scan.ids() != null || scan.identity().testsIds()) {
      return false;
    }
    return !isLive(scan.element())
        || (later.peekFirst() instanceof Node.Compute compute
            && compute.value() instanceof Expr.Label
            && !demandAfterNext.live().get(scan.element().id()));
  }

  private Node rewritten(Node.Branch branch) {
    boolean allRows = branch.mode() == Node.Branch.Mode.ALL_ROWS;
    List<Node.Branch.Arm> arms = new ArrayList<>();
    for (Node.Branch.Arm arm : branch.arms()) {
      List<Node> own =
          Optimizer.nested(
              arm.nodes(),
              demand.within(Liveness.afterArm(branch, arm, demand.live())),
              Hints.NO_LIMIT);
      arms.add(
          new Node.Branch.Arm(arm.guard(), allRows ? own : Children.counting(own), arm.outputs()));
    }
    Node.Branch.Mode mode =
        allRows || demand.seesOrder() ? branch.mode() : Node.Branch.Mode.EACH_ROW_UNORDERED;
    return new Node.Branch(arms, branch.exclusive(), branch.results(), mode);
  }

  private Node rewritten(Node.Loop loop, int at) {
    BitSet carried = Liveness.betweenRounds(loop, demand.live());
    List<Node> body =
        Optimizer.nested(
            loop.body(), demand.within(Liveness.afterBody(loop, carried)), Hints.NO_LIMIT);
    List<Node.Loop.Variable> variables =
        loop.variables().stream().filter(variable -> carried.get(variable.slot().id())).toList();

    Node.Loop.Starts starts = loop.starts();
    if (starts == Node.Loop.Starts.BATCH && keepsOrder(at - 1)) {
      starts = Node.Loop.Starts.EACH;
    } else if (starts == Node.Loop.Starts.BATCH
        && isRoot
        && demand.takesAll()
        && Liveness.without(carried, List.of(loop.counter())).cardinality() == 1) {
      // Walks from different starts meet, and then go on as one row.
      starts = Node.Loop.Starts.ALL;
    }
    return new Node.Loop(variables, loop.counter(), body, loop.exits(), starts);
  }

  /**
   * Merging the rows after a hop is what keeps many hops from costing the product of their degrees.
   */
  private void mergeAfter(int at) {
    Node node = nodes.get(at);
    if (!demand.mayMerge() || !(node instanceof Node.Expand || node instanceof Node.Filter)) {
      return;
    }
    int hops = 0;
    Slot vertex = null;
    int start = at;
    for (;
        start >= 0 && (nodes.get(start).isRowWise() || nodes.get(start) instanceof Node.Collect);
        start--) {
      if (nodes.get(start) instanceof Node.Expand expand) {
        hops++;
        vertex = isLive(expand.to()) ? expand.to() : vertex;
      }
    }
    if (hops == 0 || !dropsSlot(node)) {
      return;
    }
    boolean alone = vertex != null && demand.live().cardinality() == 1;
    boolean fromMany = start >= 0 || (nodes.get(0) instanceof Node.Scan scan && !scan.isNarrow());

    if (vertex != null
        && alone
        && isRoot
        && demand.takesAll()
        && (hops > 1 || fromMany)
        && !keepsOrder(at)) {
      removeRedundant(vertex);
      prepend(new Node.MergeVertices(vertex, !demand.seesBulk()));
    } else if (hops > 1 && demand.hops() > 0 && hops + demand.hops() > (alone ? 2 : 3)) {
      // This keeps rows in the order of their first coming, as TinkerPop's own barriers do.
      prepend(new Node.Merge(Node.Merge.ADAPTIVE));
    }
  }

  /** Rows can only become equal where they lose a slot. */
  private boolean dropsSlot(Node node) {
    BitSet dropped = Liveness.reads(node);
    dropped.andNot(demand.live());
    return !dropped.isEmpty();
  }

  /** Filters leave merged rows merged. */
  private void removeRedundant(Slot vertex) {
    for (Iterator<Node> after = later.iterator(); after.hasNext(); ) {
      Node next = after.next();
      if (next.equals(new Node.MergeVertices(vertex, !demand.seesBulk()))
          || (!demand.seesBulk() && next.equals(new Node.Distinct(List.of(vertex))))) {
        after.remove();
      } else if (!(next instanceof Node.Filter || next instanceof Node.Compute)) {
        return;
      }
    }
  }

  /** Whether the rows after a node have an order that Gremlin fixes, and that can be seen. */
  private boolean keepsOrder(int at) {
    if (!demand.seesOrder()) {
      return false;
    }
    for (; at >= 0; at--) {
      Node node = nodes.get(at);
      if (node instanceof Node.Scan scan
          ? scan.ids() != null && scan.ids().size() > 1
          : !keepsNoOrder(node)) {
        return true;
      }
    }
    return false;
  }

  private static boolean keepsNoOrder(Node node) {
    return node instanceof Node.Expand
        || node instanceof Node.Filter
        || node instanceof Node.Compute
        || node instanceof Node.Distinct
        || node instanceof Node.Merge
        || node instanceof Node.Collect
        || node instanceof Node.Range;
  }
}
