package io.stridegraph.bulk.input;

/**
 * Takes all the vertices of an import, and then all its edges. Every row that is read comes here,
 * as an element or as a bad row. A sink may hold rows, so they must not change.
 */
public interface RowSink {
  void vertex(Row row);

  void edge(Row row, Object from, Object to);

  /** Hears of a row that cannot be read. Returns if the import goes on without it. */
  default void badRow(Origin origin, long line, String problem) {
    throw InputException.badRow(origin, line, problem);
  }
}
