package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import java.util.BitSet;

/**
 * What the later nodes need of the rows at a point of a plan.
 *
 * @param live the slots that they read
 * @param seesOrder whether the order of the rows can show in the answer
 * @param seesBulk whether it can show how often a row comes
 * @param takesAll whether they are sure to ask for all rows, as one stream
 * @param mayMerge whether one row with a bulk is as good to them as several rows
 * @param hops how many hops are still to come
 */
record Demand(
    BitSet live,
    boolean seesOrder,
    boolean seesBulk,
    boolean takesAll,
    boolean mayMerge,
    int hops) {
  static Demand ofResults(BitSet live, Optimizer.Surroundings surroundings) {
    return new Demand(live, true, true, false, surroundings == Optimizer.Surroundings.NONE, 0);
  }

  static Demand ofChild(BitSet live, boolean seesOrder) {
    return new Demand(live, seesOrder, true, false, true, 0);
  }

  /** For the end of an arm or of a loop's body. */
  Demand within(BitSet liveThere) {
    return new Demand(liveThere, seesOrder, true, false, mayMerge, 0);
  }

  /** The demand on the rows that go into a node, if this is the demand on those that come out. */
  Demand before(Node node) {
    BitSet earlier = Liveness.before(node, live);
    if (node instanceof Node.Aggregate aggregate) {
      return new Demand(
          earlier, aggregate.reducer().seesOrder(), aggregate.reducer().seesBulk(), true, true, 0);
    } else if (node instanceof Node.Group group) {
      return new Demand(
          earlier, group.reducer() == null || group.reducer().seesOrder(), true, true, true, 0);
    } else if (node instanceof Node.Discard) {
      return new Demand(earlier, false, false, true, true, 0);
    } else if (node instanceof Node.Distinct distinct) {
      // Which of the rows with a key stays can show in their other slots.
      boolean picks = !Liveness.without(live, distinct.parts()).isEmpty();
      return new Demand(earlier, seesOrder || picks, false, takesAll, true, hops);
    } else if (node instanceof Node.Range) {
      return new Demand(earlier, true, true, false, mayMerge, hops);
    } else if (node instanceof Node.Tail || node instanceof Node.Collect) {
      return new Demand(earlier, true, true, true, mayMerge, hops);
    } else if (node instanceof Node.Loop || node instanceof Node.Branch) {
      boolean stateful = !node.isRowWise();
      return new Demand(
          earlier,
          seesOrder || stateful,
          seesBulk || stateful,
          takesAll || stateful,
          mayMerge,
          hops + 1);
    }
    return new Demand(
        earlier,
        seesOrder,
        seesBulk,
        takesAll || node.isBlocking(),
        mayMerge,
        node instanceof Node.Expand ? hops + 1 : hops);
  }
}
