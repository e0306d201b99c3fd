package io.stridegraph.index;

import io.stridegraph.record.Tokens;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an index holds. Two indexes with equal definitions are the same index.
 *
 * @param label null for elements of any label
 * @param search null for an index that sorts by its keys
 */
public record IndexDefinition(
    IndexKind kind,
    @Nullable String label,
    List<String> keys,
    boolean unique,
    @Nullable SearchOptions search) {
  /** This many of the longest sort keys fit in one key of the tree. */
  public static final int MAX_KEYS = 8;

  public IndexDefinition {
    keys = List.copyOf(keys);
    require(
        !keys.isEmpty() && keys.size() <= MAX_KEYS,
        "An index has 1 to "
            + MAX_KEYS
            + " keys, not "
            + keys.size()
            + ". Name the keys that queries filter by.");
    require(
        Set.copyOf(keys).size() == keys.size(),
        "The keys " + keys + " repeat. Name each key once.");
    keys.forEach(key -> requireName(key, "key"));
    if (label != null) {
      requireName(label, "label");
      require(
          kind != IndexKind.VERTEX || !label.contains(LabelParts.SEPARATOR),
          "'"
              + label
              + "' is several labels, and an index is for one. Name one of them: a vertex is in the indexes of each of its labels.");
    }
    if (search != null) {
      require(
          kind != IndexKind.ADJACENCY,
          "A "
              + search.type()
              + " index is on 'vertex' or 'edge'. To rank the edges of one vertex, search in mid-traversal.");
      require(!unique, "A " + search.type() + " index cannot be unique. Leave 'unique' out.");
      require(
          search instanceof SearchOptions.Text || keys.size() == 1,
          "A vector index has one key, not " + keys.size() + ". Create an index for each.");
    }
    if (kind == IndexKind.ADJACENCY) {
      require(label != null, "An adjacency index is for one edge label. Give it as 'label'.");
      require(
          !unique,
          "An adjacency index cannot be unique. For keys that are unique among all edges, use 'on':'edge'.");
    }
  }

  public IndexDefinition(
      IndexKind kind, @Nullable String label, List<String> keys, boolean unique) {
    this(kind, label, keys, unique, null);
  }

  private static void requireName(String name, String what) {
    Tokens.requireShortEnough(name, what);
    require(
        !name.isEmpty() && !name.startsWith("~"),
        "'%s' cannot be indexed, since no %s is empty or starts with ~. Ids and labels are always indexed."
            .formatted(name, what));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Tells whether the elements of a label belong in this index. */
  public boolean covers(String elementLabel) {
    return label == null
        || (kind == IndexKind.VERTEX
            ? LabelParts.includes(elementLabel, label)
            : label.equals(elementLabel));
  }

  String defaultName() {
    return kind.word()
        + (label == null ? "" : "_" + label)
        + "_"
        + String.join("_", keys)
        + (unique ? "_unique" : "")
        + (search == null ? "" : "_" + search.type());
  }
}
