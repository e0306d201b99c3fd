package io.stridegraph.bulk;

import java.nio.file.Path;
import java.util.List;

/**
 * How an import reads its files, as {@link GraphImport#plan} finds it. Its words are for people,
 * and may change between releases.
 *
 * @param notes the choices that could have gone the other way, one line each
 */
public record ImportPlan(List<FilePlan> files, List<String> notes) {
  /**
   * One file.
   *
   * @param role what it holds, and how that is known
   * @param firstRows a few vertices and edges as they would be stored
   */
  public record FilePlan(
      Path file,
      String format,
      String role,
      List<ColumnPlan> columns,
      long vertices,
      long edges,
      long badRows,
      List<String> firstRows) {}

  /**
   * One column of a table, or one key of a document.
   *
   * @param type empty unless the column is stored as a property
   */
  public record ColumnPlan(String name, String role, String type, String reason) {}
}
