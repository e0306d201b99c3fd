package io.stridegraph.record;

/** What a token names. The ordinal is stored. */
public enum TokenKind {
  VERTEX_LABEL,
  EDGE_LABEL,
  KEY
}
