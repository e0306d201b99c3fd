package io.stridegraph.query.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operator of a plan. It takes the rows of the node before it. The first node of a query gets
 * one empty row, and the first of a child gets its parent's row with a bulk of one.
 */
public sealed interface Node extends Term {
  /** The slots that this node fills. */
  default List<Slot> defines() {
    return List.of();
  }

  /** Whether what this does to a row depends on no other row, so that rows can be dealt out. */
  default boolean isRowWise() {
    return false;
  }

  /** Whether this takes all its rows before it gives one. */
  default boolean isBlocking() {
    return false;
  }

  @Override
  default List<? extends Term> parts() {
    return List.of();
  }

  static boolean areRowWise(List<Node> nodes) {
    for (Node node : nodes) {
      if (!node.isRowWise()) {
        return false;
      }
    }
    return true;
  }

  /** A node that treats each row by itself. */
  sealed interface RowWise extends Node {
    @Override
    default boolean isRowWise() {
      return true;
    }
  }

  sealed interface Blocking extends Node {
    @Override
    default boolean isBlocking() {
      return true;
    }
  }

  /** The traversers of the standard step before, with their objects and their histories. */
  record Input(Slot value, Slot history) implements Node {
    @Override
    public List<Slot> defines() {
      return List.of(value, history);
    }
  }

  /** For each row, the elements with some ids, or else all, whose id and label pass a filter. */
  record Scan(Slot element, @Nullable List<?> ids, ElementFilter identity, Hints hints)
      implements RowWise {
    @Override
    public List<Slot> defines() {
      return List.of(element);
    }

    public Scan with(Hints other) {
      return new Scan(element, ids, identity, other);
    }

    /**
     * Whether the ids or the values of the elements are named, so that there are likely to be few.
     */
    public boolean isNarrow() {
      return ids != null || filter().isNarrow();
    }

    /** All that is known of the elements that are needed. */
    public ElementFilter filter() {
      return hints.filter() != null ? hints.filter() : identity;
    }

    /** The ids of which each element has one, if they are known. */
    public @Nullable Collection<?> knownIds() {
      return ids != null ? ids : identity.ids();
    }
  }

  /** For each row, one element of each label that passes, with the number of them as its bulk. */
  record CountByLabel(Slot element, ElementFilter labels) implements RowWise {
    @Override
    public List<Slot> defines() {
      return List.of(element);
    }
  }

  /** For each row, the edges of a hop and their far ends. */
  record Expand(Hop hop, Slot edge, Slot to, Hints hints) implements RowWise {
    @Override
    public List<Slot> defines() {
      return List.of(edge, to);
    }

    @Override
    public List<Slot> parts() {
      return hints.target() instanceof Hints.Bound bound
          ? List.of(hop.from(), bound.vertex())
          : List.of(hop.from());
    }

    public Expand with(Hints other) {
      return new Expand(hop, edge, to, other);
    }
  }

  /** For each row, the values that an element has for a key. */
  record Values(Slot element, String key, Slot value) implements RowWise {
    @Override
    public List<Slot> defines() {
      return List.of(value);
    }

    @Override
    public List<Slot> parts() {
      return List.of(element);
    }
  }

  /** For each row, the items of an iterator. */
  record Unfold(Expr iterator, Slot item) implements RowWise {
    @Override
    public List<Slot> defines() {
      return List.of(item);
    }

    @Override
    public List<Expr> parts() {
      return List.of(iterator);
    }
  }

  record Filter(Condition condition) implements RowWise {
    @Override
    public List<Condition> parts() {
      return List.of(condition);
    }
  }

  record Compute(Slot slot, Expr value) implements RowWise {
    @Override
    public List<Slot> defines() {
      return List.of(slot);
    }

    @Override
    public List<Expr> parts() {
      return List.of(value);
    }
  }

  /** Multiplies each row's bulk, and drops the row if that gives zero. */
  record Multiply(Expr factor) implements RowWise {
    @Override
    public List<Expr> parts() {
      return List.of(factor);
    }
  }

  /** Hands rows on one at a time, so that the nodes after it read nothing ahead of a write. */
  record OneByOne() implements RowWise {}

  /**
   * Makes one row of those that agree in every slot that is still needed, in the order in which
   * they first came.
   *
   * @param window how many different rows it holds before it hands them on, or {@link #ADAPTIVE}
   */
  record Merge(int window) implements Node {
    /** As many as seem worthwhile. Rows need not be merged at all. */
    public static final int ADAPTIVE = 0;

    @Override
    public boolean isRowWise() {
      return window == ADAPTIVE;
    }

    @Override
    public boolean isBlocking() {
      return window == Integer.MAX_VALUE;
    }
  }

  /**
   * Merges all rows by their one slot, in any order. If {@code distinct}, every bulk is then one.
   */
  record MergeVertices(Slot vertex, boolean distinct) implements Blocking {
    @Override
    public List<Slot> parts() {
      return List.of(vertex);
    }
  }

  /** Keeps the first row for each key. In the body of a loop it remembers earlier rounds. */
  record Distinct(List<Slot> parts) implements Node {}

  /** Keeps rows by their position, counted with their bulks. The high end is exclusive. */
  record Range(long low, long high) implements Node {}

  record Tail(long count) implements Blocking {}

  /** A stable sort that drops a row if a key is absent. Rows after the limit may be left out. */
  record Sort(List<Expr> parts, List<Boolean> descending, long limit) implements Blocking {}

  /** Takes all rows before it hands them on unchanged. */
  record Eager() implements Blocking {}

  /** Takes all rows and gives none. */
  record Discard() implements Blocking {}

  /** Gives one row, or none if the reducer has no value. No earlier slot is left in it. */
  record Aggregate(Reducer reducer, @Nullable Slot value, Slot result) implements Blocking {
    @Override
    public List<Slot> defines() {
      return List.of(result);
    }

    @Override
    public List<Slot> parts() {
      return value == null ? List.of() : List.of(value);
    }
  }

  /**
   * Gives one row with a map, and no earlier slot.
   *
   * @param child what the rows of a key go through, with their bulks
   * @param reducer makes the key's value of what a row-wise child gives. Without one, the child
   *     gets all rows of a key as one partition, and its first result counts.
   */
  record Group(
      Slot key, List<Node> child, @Nullable Slot value, @Nullable Reducer reducer, Slot result)
      implements Blocking {
    @Override
    public List<Slot> defines() {
      return List.of(result);
    }

    @Override
    public List<Term> parts() {
      List<Term> parts = new ArrayList<>(child);
      parts.add(key);
      if (value != null) {
        parts.add(value);
      }
      return parts;
    }
  }

  /**
   * Adds the values of all rows to a side effect, or else their counts, and then hands the rows on.
   */
  record Collect(String key, Slot value, boolean counts) implements Blocking {
    @Override
    public List<Slot> parts() {
      return List.of(value);
    }
  }

  /**
   * Sends each row into the arms whose guards hold, or only into the first of them.
   *
   * @param results receive the arms' outputs, position by position
   */
  record Branch(List<Arm> arms, boolean exclusive, List<Slot> results, Mode mode) implements Node {
    public record Arm(Condition guard, List<Node> nodes, List<Slot> outputs) {}

    public enum Mode {
      /** Each row is a partition of its own, and results come in the order of the rows. */
      EACH_ROW,
      /** The same, but results may come in any order. */
      EACH_ROW_UNORDERED,
      /** Each arm gets all its rows at once, with their bulks, and one arm runs after the other. */
      ALL_ROWS
    }

    @Override
    public List<Slot> defines() {
      return results;
    }

    @Override
    public boolean isRowWise() {
      return mode != Mode.ALL_ROWS;
    }

    @Override
    public List<Term> parts() {
      List<Term> parts = new ArrayList<>();
      for (Arm arm : arms) {
        parts.add(arm.guard());
        parts.addAll(arm.nodes());
        parts.addAll(arm.outputs());
      }
      return parts;
    }
  }

  /**
   * Runs a body level by level. The exits and the nodes after the loop read its variables.
   *
   * @param counter holds the number of finished rounds
   */
  record Loop(List<Variable> variables, Slot counter, List<Node> body, Exits exits, Starts starts)
      implements Node {
    public record Variable(Slot slot, Slot initial, Slot next) {}

    /**
     * When rows leave. Each test is made either before a round or after it.
     *
     * @param times takes the place of {@code until} if it is not {@link Hints#NO_LIMIT}
     */
    public record Exits(
        Condition until, long times, boolean untilFirst, Condition emit, boolean emitFirst) {}

    /** Which rows go through the levels together. */
    public enum Starts {
      EACH,
      BATCH,
      ALL
    }

    @Override
    public boolean isRowWise() {
      return starts != Starts.ALL;
    }

    @Override
    public List<Slot> defines() {
      List<Slot> slots = new ArrayList<>();
      variables.forEach(variable -> slots.add(variable.slot()));
      slots.add(counter);
      return slots;
    }

    @Override
    public List<Term> parts() {
      List<Term> parts = new ArrayList<>(body);
      parts.add(exits.until());
      parts.add(exits.emit());
      for (Variable variable : variables) {
        parts.add(variable.initial());
        parts.add(variable.next());
      }
      return parts;
    }
  }
}
