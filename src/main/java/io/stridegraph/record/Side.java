package io.stridegraph.record;

/** Which of a vertex's two chains an edge is in. */
public enum Side {
  OUT,
  IN;

  public Side opposite() {
    return this == OUT ? IN : OUT;
  }
}
