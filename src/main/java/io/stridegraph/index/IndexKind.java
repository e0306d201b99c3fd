package io.stridegraph.index;

import io.stridegraph.record.ElementKind;
import java.util.Locale;

/** What an index finds. The ordinal is stored. */
public enum IndexKind {
  VERTEX,
  EDGE,
  /** The edges of one dense vertex. */
  ADJACENCY;

  public ElementKind elements() {
    return this == VERTEX ? ElementKind.VERTEX : ElementKind.EDGE;
  }

  /** The word that users write. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
