package io.stridegraph.bulk.input;

import java.io.IOException;

/** One recognised file. Its vertices are read before its edges. */
public interface Source {
  InputFile file();

  /** The name of the format, for the summary. */
  String format();

  /** Whether the rows bring ids of their own, or may. */
  default boolean suppliesIds() {
    return true;
  }

  void readVertices(RowSink sink) throws IOException;

  void readEdges(RowSink sink) throws IOException;
}
