package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.csv.Column.Role;
import io.stridegraph.bulk.input.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the id, the label and the ends among ordinary column names. Earlier names here win. */
final class PlainRoles {
  private static final String PUNCTUATION = " \t\r\n_.-";
  private static final List<String> IDS = List.of("id", "nodeid", "vertexid", "node", "vertex");
  private static final List<String> EDGE_IDS = List.of("id", "edgeid");
  private static final List<String> LABELS = List.of("label", "labels");
  private static final List<List<String>> ENDS =
      List.of(
          List.of("sourceid", "targetid"),
          List.of("fromid", "toid"),
          List.of("srcid", "dstid"),
          List.of("startid", "endid"),
          List.of("source", "target"),
          List.of("source", "destination"),
          List.of("source", "dest"),
          List.of("src", "dst"),
          List.of("src", "dest"),
          List.of("src", "tgt"),
          List.of("from", "to"),
          List.of("fromnodeid", "tonodeid"),
          List.of("fromnode", "tonode"),
          List.of("sourcenode", "targetnode"),
          List.of("startnode", "endnode"),
          List.of("node1", "node2"),
          List.of("id1", "id2"),
          List.of("outv", "inv"));

  private PlainRoles() {}

  static List<Column> assign(List<Column> columns, ReadOptions options) {
    for (List<String> ends : ENDS) {
      int from = find(columns, options.fromColumn, ends.subList(0, 1));
      int to = find(columns, options.toColumn, ends.subList(1, 2));
      if (from >= 0 && to >= 0 && from != to) {
        List<Column> assigned = new ArrayList<>(columns);
        give(assigned, from, Role.FROM);
        give(assigned, to, Role.TO);
        give(assigned, find(assigned, options.labelColumn, LABELS), Role.LABEL);
        give(assigned, find(assigned, null, EDGE_IDS), Role.ID);
        return assigned;
      }
    }
    return assignToVertices(columns, options);
  }

  static List<Column> assignToVertices(List<Column> columns, ReadOptions options) {
    List<Column> assigned = new ArrayList<>(columns);
    int named = find(columns, options.idColumn, List.of());
    if (named >= 0) {
      // A column such as "email" is also data that queries will ask for by its name.
      assigned.set(named, columns.get(named).withRole(Role.ID, columns.get(named).key()));
    } else {
      give(assigned, find(columns, null, IDS), Role.ID);
    }
    give(assigned, find(assigned, options.labelColumn, LABELS), Role.LABEL);
    return assigned;
  }

  /** Whether a user who typed the name meant this column. */
  static boolean isNamed(Column column, String name) {
    return normal(column.key()).equals(normal(name)) || normal(column.title()).equals(normal(name));
  }

  private static void give(List<Column> columns, int index, Role role) {
    if (index >= 0) {
      columns.set(index, columns.get(index).withRole(role, ""));
    }
  }

  private static int find(List<Column> columns, @Nullable String given, List<String> usual) {
    List<String> names = new ArrayList<>(usual);
    if (given != null) {
      names.add(0, given);
    }
    for (String name : names) {
      for (int i = 0; i < columns.size(); i++) {
        if (columns.get(i).role() == Role.PROPERTY && isNamed(columns.get(i), name)) {
          return i;
        }
      }
    }
    return -1;
  }

  private static String normal(String name) {
    StringBuilder normal = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      if (PUNCTUATION.indexOf(name.charAt(i)) < 0) {
        normal.append(name.charAt(i));
      }
    }
    return normal.toString().toLowerCase(Locale.ROOT);
  }
}
