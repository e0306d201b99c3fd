package io.stridegraph.tx;

import io.stridegraph.record.PropertyValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one element that a transaction has changed, each with all its values as they are now.
 */
final class PendingProperties {
  private final Map<String, List<PropertyValue>> byKey = new LinkedHashMap<>(4);

  /** The values of a key, which the caller may change, or null if the key is unchanged. */
  @Nullable List<PropertyValue> get(String key) {
    return byKey.get(key);
  }

  void put(String key, List<PropertyValue> values) {
    byKey.put(key, new ArrayList<>(values));
  }

  void add(PropertyValue property) {
    byKey.computeIfAbsent(property.key(), key -> new ArrayList<>(1)).add(property);
  }

  Map<String, List<PropertyValue>> byKey() {
    return byKey;
  }

  List<PropertyValue> all() {
    List<PropertyValue> all = new ArrayList<>(byKey.size());
    byKey.values().forEach(all::addAll);
    return all;
  }
}
