package io.stridegraph.query.plan;

import io.stridegraph.record.ElementKind;

/** What is known of a slot's values before the query runs. */
public enum Kind {
  VERTEX,
  EDGE,
  /** Neither an element nor a map. */
  SCALAR,
  /** The history of a row, which only path expressions read. */
  PATH,
  ANY;

  public static Kind of(ElementKind kind) {
    return kind == ElementKind.VERTEX ? VERTEX : EDGE;
  }

  /** Whether values are held as addresses. */
  public boolean isElement() {
    return this == VERTEX || this == EDGE;
  }

  public ElementKind element() {
    assert isElement();
    return this == VERTEX ? ElementKind.VERTEX : ElementKind.EDGE;
  }

  /** The kind of a slot that holds values of both. */
  public Kind join(Kind other) {
    return this == other ? this : ANY;
  }
}
