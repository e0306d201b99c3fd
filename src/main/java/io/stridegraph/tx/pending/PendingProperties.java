package io.stridegraph.tx.pending;

import io.stridegraph.record.PropertyValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one element that a transaction has changed, each with all its values as they are now.
 */
public final class PendingProperties {
  private final List<PropertyValue> initial;

  /** Made when first asked for. Most new elements go from their first values straight to commit. */
  private @Nullable Map<String, List<PropertyValue>> byKey;

  public PendingProperties() {
    this(List.of());
  }

  /** Starts with the properties of a new element, and keeps the list. */
  public PendingProperties(List<PropertyValue> initial) {
    this.initial = initial;
  }

  /** The values of a key, which the caller may change, or null if the key is unchanged. */
  public @Nullable List<PropertyValue> get(String key) {
    return byKey().get(key);
  }

  public void put(String key, List<PropertyValue> values) {
    byKey().put(key, new ArrayList<>(values));
  }

  public Map<String, List<PropertyValue>> byKey() {
    if (byKey == null) {
      Map<String, List<PropertyValue>> grouped = new LinkedHashMap<>(4);
      for (PropertyValue property : initial) {
        grouped.computeIfAbsent(property.key(), key -> new ArrayList<>(1)).add(property);
      }
      byKey = grouped;
    }
    return byKey;
  }

  /** All values, with those of each key together. */
  public List<PropertyValue> all() {
    if (byKey == null && initial.size() <= 1) {
      return initial;
    }
    List<PropertyValue> all = new ArrayList<>(byKey().size());
    byKey().values().forEach(all::addAll);
    return all;
  }
}
