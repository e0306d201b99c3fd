package io.stridegraph.page;

/** The paged files of a database. The ordinal is stored, so new files go at the end. */
public enum StoreFile {
  METADATA("metadata.db"),
  TOKENS("tokens.db"),
  VERTICES("vertices.db"),
  FREE_VERTICES("vertices-free.db"),
  EDGES("edges.db"),
  EDGE_BACKLINKS("edges-backlinks.db"),
  FREE_EDGES("edges-free.db"),
  GROUPS("groups.db"),
  PROPERTIES("properties.db"),
  DYNAMIC("dynamic.db"),
  INDEXES("indexes.db"),
  COLUMN_RANGES("column-ranges.db"),
  COLUMNS("columns.db"),
  EDGE_IDS("edges-ids.db");

  private final String fileName;

  StoreFile(String fileName) {
    this.fileName = fileName;
  }

  public String fileName() {
    return fileName;
  }
}
