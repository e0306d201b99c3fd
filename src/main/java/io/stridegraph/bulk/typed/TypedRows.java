package io.stridegraph.bulk.typed;

import java.io.IOException;
import java.util.Map;

/** Rows of named values, which can be read any number of times. */
public interface TypedRows {
  void forEach(Visitor visitor) throws IOException;

  /** Takes rows with their lines, or their numbers where a file has no lines. */
  interface Visitor {
    /** The cells hold no nulls. */
    void row(long line, Map<String, Object> cells);

    default void badRow(long line, String problem) {}
  }
}
