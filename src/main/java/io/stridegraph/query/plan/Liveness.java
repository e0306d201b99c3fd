package io.stridegraph.query.plan;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slots that are still to be read at a point of a plan. Only those are carried along, so
 * that rows which differ in nothing else can merge. Sets of slots are never changed once made.
 */
public final class Liveness {
  public static final BitSet NONE = new BitSet();

  private Liveness() {}

  public static BitSet with(BitSet live, @Nullable Term read) {
    if (read == null) {
      return live;
    }
    BitSet more = (BitSet) live.clone();
    addReads(read, more);
    return more;
  }

  public static BitSet reads(@Nullable Term term) {
    return with(NONE, term);
  }

  public static BitSet before(List<Node> nodes, BitSet after) {
    BitSet live = after;
    for (int i = nodes.size() - 1; i >= 0; i--) {
      live = before(nodes.get(i), live);
    }
    return live;
  }

  /** Whether a node only computes what nothing reads. */
  public static boolean isDead(Node node, BitSet after) {
    return node instanceof Node.Compute compute && !after.get(compute.slot().id());
  }

  public static BitSet before(Node node, BitSet after) {
    if (isDead(node, after)) {
      return after;
    } else if (node instanceof Node.Group group) {
      return with(before(group.child(), reads(group.value())), group.key());
    } else if (node instanceof Node.Loop loop) {
      return before(loop, after);
    }
    BitSet live =
        node instanceof Node.Aggregate || node instanceof Node.Discard
            ? new BitSet()
            : without(after, node.defines());
    if (node instanceof Node.Branch branch) {
      for (Node.Branch.Arm arm : branch.arms()) {
        live.or(before(arm.nodes(), afterArm(branch, arm, after)));
        addReads(arm.guard(), live);
      }
    } else {
      for (Term part : node.parts()) {
        addReads(part, live);
      }
    }
    return live;
  }

  /** What is needed at the end of an arm, given what is needed after its branch. */
  public static BitSet afterArm(Node.Branch branch, Node.Branch.Arm arm, BitSet after) {
    BitSet live = without(after, branch.results());
    for (int i = 0; i < branch.results().size(); i++) {
      if (after.get(branch.results().get(i).id())) {
        live.set(arm.outputs().get(i).id());
      }
    }
    return live;
  }

  private static BitSet before(Node.Loop loop, BitSet after) {
    return replacingVariables(loop, betweenRounds(loop, after), Node.Loop.Variable::initial);
  }

  /** What the rows that wait for the next round of a loop must have. */
  public static BitSet betweenRounds(Node.Loop loop, BitSet after) {
    BitSet live = with(with(after, loop.exits().until()), loop.exits().emit());
    for (int known = -1; known != live.cardinality(); ) {
      known = live.cardinality();
      live.or(before(loop.body(), afterBody(loop, live)));
    }
    return live;
  }

  public static BitSet afterBody(Node.Loop loop, BitSet betweenRounds) {
    return replacingVariables(loop, betweenRounds, Node.Loop.Variable::next);
  }

  private static BitSet replacingVariables(
      Node.Loop loop, BitSet live, Function<Node.Loop.Variable, Slot> source) {
    BitSet replaced = without(live, loop.defines());
    for (Node.Loop.Variable variable : loop.variables()) {
      if (live.get(variable.slot().id())) {
        replaced.set(source.apply(variable).id());
      }
    }
    return replaced;
  }

  public static BitSet without(BitSet live, List<Slot> slots) {
    BitSet fewer = (BitSet) live.clone();
    for (Slot slot : slots) {
      fewer.clear(slot.id());
    }
    return fewer;
  }

  private static void addReads(Term term, BitSet live) {
    if (term instanceof Slot slot) {
      live.set(slot.id());
    } else if (term instanceof Expr.First first) {
      live.or(before(first.child(), reads(first.result())));
    } else if (term instanceof Condition.Exists exists) {
      live.or(before(exists.child(), NONE));
    } else if (term instanceof Node node) {
      live.or(before(List.of(node), defined(node)));
    } else {
      for (Term part : term.parts()) {
        addReads(part, live);
      }
    }
  }

  private static BitSet defined(Node node) {
    BitSet defined = new BitSet();
    node.defines().forEach(slot -> defined.set(slot.id()));
    return defined;
  }
}
