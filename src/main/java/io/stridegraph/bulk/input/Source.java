package io.stridegraph.bulk.input;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import java.io.IOException;
import java.util.List;

/** One file with its plan, which says how it is read. Its vertices are read before its edges. */
public interface Source {
  InputFile file();

  /** The name of the format, for the summary. */
  String format();

  /** What the file holds, and how that is known. */
  String role();

  List<ColumnPlan> columns();

  /** Whether the plan has a column that a flag names. */
  boolean hasColumn(String name);

  /** Whether the rows bring ids of their own, or may. */
  default boolean suppliesIds() {
    return true;
  }

  void readVertices(RowSink sink) throws IOException;

  void readEdges(RowSink sink) throws IOException;
}
