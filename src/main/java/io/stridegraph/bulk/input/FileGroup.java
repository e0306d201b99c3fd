package io.stridegraph.bulk.input;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Files that the user named together.
 *
 * @param kind unless {@code ANY}, a file without a header takes that of the file before it
 * @param label added to the labels of vertices, and given to edges that have none
 */
public record FileGroup(Kind kind, @Nullable String label, List<Path> paths) {
  /** What the user says that the files hold. */
  public enum Kind {
    ANY,
    VERTICES,
    EDGES
  }
}
