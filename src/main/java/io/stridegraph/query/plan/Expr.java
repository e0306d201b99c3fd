package io.stridegraph.query.plan;

import io.stridegraph.record.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each row one value, or none. A missing value is <em>absent</em>, which is not null. */
public sealed interface Expr extends Term
    permits Slot,
        Expr.Constant,
        Expr.Property,
        Expr.Label,
        Expr.Id,
        Expr.EdgeEnd,
        Expr.AsElement,
        Expr.Degree,
        Expr.First,
        Expr.Case,
        Expr.SideEffect,
        Expr.Call,
        Expr.History,
        Expr.Labelled {

  Kind kind();

  /** False if every row is sure to have a value. */
  default boolean mayBeAbsent() {
    return true;
  }

  record Constant(@Nullable Object value) implements Expr {
    @Override
    public Kind kind() {
      return value instanceof Number || value instanceof String || value instanceof Boolean
          ? Kind.SCALAR
          : Kind.ANY;
    }

    @Override
    public boolean mayBeAbsent() {
      return false;
    }

    @Override
    public List<Term> parts() {
      return List.of();
    }
  }

  /** An element's value for a key. Of several values it is the first, or else they are an error. */
  record Property(Slot element, String key, boolean takesFirst) implements Expr {
    @Override
    public Kind kind() {
      return Kind.ANY;
    }

    @Override
    public List<Slot> parts() {
      return List.of(element);
    }
  }

  record Label(Slot element) implements Expr {
    @Override
    public Kind kind() {
      return Kind.SCALAR;
    }

    @Override
    public boolean mayBeAbsent() {
      return false;
    }

    @Override
    public List<Slot> parts() {
      return List.of(element);
    }
  }

  record Id(Slot element) implements Expr {
    @Override
    public Kind kind() {
      return Kind.SCALAR;
    }

    @Override
    public boolean mayBeAbsent() {
      return false;
    }

    @Override
    public List<Slot> parts() {
      return List.of(element);
    }
  }

  record EdgeEnd(Slot edge, Side side) implements Expr {
    @Override
    public Kind kind() {
      return Kind.VERTEX;
    }

    @Override
    public boolean mayBeAbsent() {
      return false;
    }

    @Override
    public List<Slot> parts() {
      return List.of(edge);
    }
  }

  /**
   * The element that a handle names. It is absent if the handle is detached or the element gone.
   */
  record AsElement(Slot handle, Kind kind) implements Expr {
    @Override
    public List<Slot> parts() {
      return List.of(handle);
    }
  }

  /** The number of a hop's edges: of all, or of those that end at the vertex in a slot. */
  record Degree(Hop hop, @Nullable Slot to) implements Expr {
    @Override
    public Kind kind() {
      return Kind.SCALAR;
    }

    @Override
    public boolean mayBeAbsent() {
      return false;
    }

    @Override
    public List<Slot> parts() {
      return to == null ? List.of(hop.from()) : List.of(hop.from(), to);
    }
  }

  /** A slot of the first row that a child plan gives. */
  record First(List<Node> child, Slot result) implements Expr {
    @Override
    public Kind kind() {
      return result.kind();
    }

    @Override
    public List<Term> parts() {
      List<Term> parts = new ArrayList<>(child);
      parts.add(result);
      return parts;
    }
  }

  /** The value that belongs to the first guard that holds. */
  record Case(List<Condition> guards, List<Expr> values, Kind kind) implements Expr {
    @Override
    public List<Term> parts() {
      List<Term> parts = new ArrayList<>(guards);
      parts.addAll(values);
      return parts;
    }
  }

  /** What the traversal holds under a key at this moment. */
  record SideEffect(String key) implements Expr {
    @Override
    public Kind kind() {
      return Kind.ANY;
    }

    @Override
    public boolean mayBeAbsent() {
      return false;
    }

    @Override
    public List<Term> parts() {
      return List.of();
    }
  }

  /** A function of other values, which it gets as the objects that a user would see. */
  record Call(RowFunction function, List<? extends Expr> arguments, Kind kind) implements Expr {
    @Override
    public List<? extends Expr> parts() {
      return arguments;
    }
  }

  /**
   * An earlier history, if there is one, with more entries. As an argument of a call it is a Path.
   */
  record History(@Nullable Slot earlier, List<Entry> entries) implements Expr {
    /** One object of a path. Without a slot, these are more labels for the object before. */
    public record Entry(@Nullable Slot slot, Set<String> labels) {}

    @Override
    public Kind kind() {
      return Kind.PATH;
    }

    @Override
    public boolean mayBeAbsent() {
      return false;
    }

    @Override
    public List<Slot> parts() {
      List<Slot> parts = new ArrayList<>(entries.size() + 1);
      if (earlier != null) {
        parts.add(earlier);
      }
      for (Entry entry : entries) {
        if (entry.slot() != null) {
          parts.add(entry.slot());
        }
      }
      return parts;
    }
  }

  /** The last object of a history that has a label. */
  record Labelled(Slot history, String label) implements Expr {
    @Override
    public Kind kind() {
      return Kind.ANY;
    }

    @Override
    public List<Slot> parts() {
      return List.of(history);
    }
  }
}
