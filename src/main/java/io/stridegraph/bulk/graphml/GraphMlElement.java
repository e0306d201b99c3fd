package io.stridegraph.bulk.graphml;

import io.stridegraph.bulk.cell.CellType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node or an edge as it is written.
 *
 * @param attributes those of its XML tag
 */
record GraphMlElement(String kind, long line, Map<String, String> attributes, List<Datum> data) {
  static final String NODE = "node";
  static final String EDGE = "edge";

  /**
   * A declaration of values.
   *
   * @param domain the kind of element that it is for, or {@code all}
   * @param type null if it is unknown
   * @param isExact whether Stride wrote the type
   * @param itemType that of the items, if APOC declares the values as lists
   */
  record DataKey(
      String id,
      String domain,
      String name,
      @Nullable CellType type,
      boolean isExact,
      @Nullable CellType itemType) {
    /** For values that have no declaration. */
    static DataKey ofText(String name) {
      return new DataKey(name, "all", name, CellType.STRING, false, null);
    }

    boolean isFor(String kind) {
      return domain.equals(kind) || domain.equals("all");
    }
  }

  record Datum(DataKey key, String text) {}

  boolean isNode() {
    return kind.equals(NODE);
  }
}
