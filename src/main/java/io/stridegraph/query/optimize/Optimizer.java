package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Plan;
import java.util.List;

/** Applies the rules, in one fixed order. */
public final class Optimizer {
  /** What the steps around a plan allow. */
  public enum Surroundings {
    /** There are none. */
    NONE,
    /** They only read, but may tell one traverser with a bulk from several. */
    READING,
    /** They have effects, which must come in the order that the standard steps give them. */
    EFFECTS,
    /** The same, and they may change what a search finds. */
    WRITES;

    public boolean haveEffects() {
      return this == EFFECTS || this == WRITES;
    }
  }

  private Optimizer() {}

  public static Plan optimize(Plan plan, Surroundings surroundings) {
    List<Node> nodes = plan.nodes();
    nodes = FilterPushdown.apply(nodes, surroundings.haveEffects());
    nodes = surroundings.haveEffects() ? nodes : LateCompute.apply(nodes);
    nodes = AccessHints.apply(nodes, Hints.NO_LIMIT);
    nodes = surroundings.haveEffects() ? nodes : CheaperEnd.apply(nodes);
    nodes = DemandRules.apply(nodes, Demand.ofResults(plan.outputs(), surroundings), true);
    nodes = surroundings.haveEffects() ? NoReadAhead.apply(nodes, surroundings) : nodes;

    Plan optimized = new Plan(nodes, plan.result(), plan.history(), plan.slots());
    assert optimized.isValid() : optimized;
    return optimized;
  }

  /**
   * For a plan within another, of whose rows at most {@code limit} are needed for each parent row.
   */
  static List<Node> nested(List<Node> nodes, Demand demand, long limit) {
    nodes = FilterPushdown.apply(nodes, false);
    nodes = LateCompute.apply(nodes);
    nodes = AccessHints.apply(nodes, limit);
    return DemandRules.apply(nodes, demand, false);
  }
}
