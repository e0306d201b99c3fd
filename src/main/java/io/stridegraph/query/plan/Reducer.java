package io.stridegraph.query.plan;

/** Makes one value of many. */
public enum Reducer {
  COUNT,
  SUM,
  MEAN,
  MIN,
  MAX,
  FOLD,
  /** The value that came last. */
  LAST,
  /** Merges lists of objects by their common beginnings. */
  TREE;

  /** Whether the order of the values shows in the result. */
  public boolean seesOrder() {
    return this == FOLD || this == LAST;
  }

  /** Whether the values can be dealt out to several workers, whose results are then joined. */
  public boolean splits() {
    return !seesOrder() && this != TREE;
  }

  /** Whether the number of times that a value comes shows in the result. */
  public boolean seesBulk() {
    return this == COUNT || this == SUM || this == MEAN || this == FOLD;
  }

  public Kind kind() {
    return this == COUNT || this == SUM || this == MEAN || this == FOLD ? Kind.SCALAR : Kind.ANY;
  }
}
