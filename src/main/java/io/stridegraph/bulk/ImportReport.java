package io.stridegraph.bulk;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an import loaded.
 *
 * @param vertices the new vertices
 * @param edges the new edges
 * @param mergedRows rows that added to an element whose id they repeated
 * @param skippedRowsFile lists the skipped rows; null if there are none
 * @param notes the choices that were made for the user, and what was left out, one line each
 */
public record ImportReport(
    long vertices,
    long edges,
    long mergedRows,
    long skippedRows,
    @Nullable Path skippedRowsFile,
    List<FileSummary> files,
    List<String> notes) {

  /** The format in which a file was read, and the vertices and edges that could be read from it. */
  public record FileSummary(Path file, String format, long vertices, long edges) {}
}
