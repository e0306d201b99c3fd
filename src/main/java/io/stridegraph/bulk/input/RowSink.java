package io.stridegraph.bulk.input;

/**
 * Takes all the vertices of an import, and then all its edges. Either method may throw {@link
 * BadRowException}, and has then kept nothing of the row. A sink may hold rows, so they must not
 * change.
 */
public interface RowSink {
  void vertex(Row row);

  void edge(Row row, Object from, Object to);
}
