package io.stridegraph.query.plan;

import java.util.List;

/** A variable of a plan. One node defines it, and the nodes after that one may read it. */
public record Slot(int id, Kind kind) implements Expr {
  /** Numbers the slots of one plan. */
  public static final class Allocator {
    private int count;

    public Slot next(Kind kind) {
      return new Slot(count++, kind);
    }

    public int count() {
      return count;
    }
  }

  @Override
  public List<Term> parts() {
    return List.of();
  }

  @Override
  public String toString() {
    return (kind == Kind.VERTEX ? "v" : kind == Kind.EDGE ? "e" : kind == Kind.PATH ? "p" : "x")
        + id;
  }
}
