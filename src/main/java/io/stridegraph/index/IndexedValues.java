package io.stridegraph.index;

import io.stridegraph.error.ConstraintException;
import io.stridegraph.value.KeyRange;
import io.stridegraph.value.SortKeys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One element's values for the keys of an index.
 *
 * @param byKey for each key of the definition, none, one or several values
 */
public record IndexedValues(IndexDefinition definition, List<List<@Nullable Object>> byKey) {
  /** The most entries that multi-properties under different keys may multiply to. */
  public static final int MAX_COMBINATIONS = 10_000;

  private static final List<byte[]> MISSING = List.of(SortKeys.missing());

  public boolean isMultiValued() {
    for (List<@Nullable Object> values : byKey) {
      if (values.size() > 1) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the joined sort keys of each combination of values. An element without the first key
   * has none. A later key may be missing, so that a query can use the first keys alone.
   */
  public List<byte[]> sortKeys() {
    List<byte[]> joined = sortKeys(byKey.get(0));
    for (List<@Nullable Object> values : byKey.subList(1, byKey.size())) {
      if (joined.size() > 1
          && values.size() > 1
          && (long) joined.size() * values.size() > MAX_COMBINATIONS) {
        throw new ConstraintException(
            "A vertex has more than %d combinations of values for the keys %s, which is too many for one index. Index these keys separately."
                .formatted(MAX_COMBINATIONS, definition.keys()));
      }
      List<byte[]> longer = new ArrayList<>();
      for (byte[] last : values.isEmpty() ? MISSING : sortKeys(values)) {
        joined.forEach(first -> longer.add(KeyRange.join(first, last)));
      }
      joined = longer;
    }
    return joined;
  }

  private static List<byte[]> sortKeys(List<@Nullable Object> values) {
    List<byte[]> keys = new ArrayList<>(values.size());
    for (Object value : values) {
      keys.add(SortKeys.of(value));
    }
    return keys;
  }
}
