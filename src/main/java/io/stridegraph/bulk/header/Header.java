package io.stridegraph.bulk.header;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.header.Column.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The columns of a table, and the format that they show.
 *
 * @param isGuess whether the roles rest on names that could as well be data
 * @param notes the choices that could have gone the other way
 */
public record Header(Style style, List<Column> columns, boolean isGuess, List<String> notes) {
  public enum Style {
    NEPTUNE("Neptune CSV"),
    NEO4J("neo4j-admin CSV"),
    /** Vertices and edges in one table, each with columns of their own. */
    APOC("APOC CSV"),
    PLAIN("CSV"),
    EDGE_LIST("edge list");

    public final String title;

    Style(String title) {
      this.title = title;
    }

    /** Whether the format is no more than a habit, so that the values have a say in the plan. */
    public boolean isInformal() {
      return this == PLAIN || this == EDGE_LIST;
    }
  }

  public Header(Style style, List<Column> columns) {
    this(style, columns, false, List.of());
  }

  /** The first column with the role, or -1. */
  public int indexOf(Role role) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).role() == role) {
        return i;
      }
    }
    return -1;
  }

  public boolean has(Role role) {
    return indexOf(role) >= 0;
  }

  /** The first column with a role that the header has. */
  public Column column(Role role) {
    return columns.get(indexOf(role));
  }

  public boolean holdsEdges() {
    return has(Role.FROM) && has(Role.TO);
  }

  public boolean holdsVertices() {
    return !holdsEdges() || (style == Style.APOC && has(Role.ID));
  }

  public String titleOf(Role role) {
    return has(role) ? column(role).title() : "id";
  }

  /** The number of fields that a row must have: nameless columns at the end need none. */
  public int width() {
    int width = columns.size();
    while (width > 0 && columns.get(width - 1).role() == Role.UNNAMED) {
      width--;
    }
    return width;
  }

  /** What the table holds, and how that is known. */
  public String role() {
    if (!holdsEdges()) {
      return "vertices, since no two columns are the ends of an edge";
    }
    return (holdsVertices() ? "vertices, and edges" : "edges")
        + " from "
        + quote(titleOf(Role.FROM))
        + " to "
        + quote(titleOf(Role.TO));
  }

  /** The same with the first column of a role changed. */
  public Header with(Role role, UnaryOperator<Column> change) {
    List<Column> changed = new ArrayList<>(columns);
    changed.set(indexOf(role), change.apply(column(role)));
    return new Header(style, changed, isGuess, notes);
  }

  public Header withNote(String note) {
    return new Header(
        style, columns, isGuess, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }
}
