package io.stridegraph.bulk;

/** The formats that {@link GraphExport} writes. */
public enum ExportFormat {
  /** Amazon Neptune's CSV: one file of vertices and one of edges. */
  CSV,
  GRAPHML,
  /** GraphSON 3, one vertex a line. It holds the most. */
  GRAPHSON,
  /** One table of vertices and one of edges, as GraphFrames and DuckDB read them. */
  PARQUET
}
