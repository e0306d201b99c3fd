package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.csv.Column.Role;
import java.util.List;

/** The columns of a table, and the format that they show. */
record Header(Style style, List<Column> columns) {
  enum Style {
    NEPTUNE("Neptune CSV"),
    NEO4J("neo4j-admin CSV"),
    PLAIN("CSV"),
    EDGE_LIST("edge list");

    final String title;

    Style(String title) {
      this.title = title;
    }
  }

  /** The first column with the role, or -1. */
  int indexOf(Role role) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).role() == role) {
        return i;
      }
    }
    return -1;
  }

  boolean has(Role role) {
    return indexOf(role) >= 0;
  }

  boolean holdsEdges() {
    return has(Role.FROM) && has(Role.TO);
  }

  String titleOf(Role role) {
    return has(role) ? columns.get(indexOf(role)).title() : "id";
  }

  /** The number of fields that a row must have: nameless columns at the end need none. */
  int width() {
    int width = columns.size();
    while (width > 0 && columns.get(width - 1).role() == Role.UNNAMED) {
      width--;
    }
    return width;
  }
}
