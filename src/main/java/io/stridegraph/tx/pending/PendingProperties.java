package io.stridegraph.tx.pending;

import com.carrotsearch.hppc.IntHashSet;
import io.stridegraph.record.PropertyValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one element that a transaction has changed, each with all its values as they are now.
 */
public final class PendingProperties {
  private static final int MIN_VALUES_TO_HASH = 16;

  private final List<PropertyValue> initial;

  /** Made when first asked for. Most new elements go from their first values straight to commit. */
  private @Nullable Map<String, List<PropertyValue>> byKey;

  /** For the keys that are used as large sets, the hash of each value that they have had. */
  private @Nullable Map<String, IntHashSet> hashes;

  public PendingProperties() {
    this(List.of());
  }

  /** Starts with the properties of a new element, and keeps the list. */
  public PendingProperties(List<PropertyValue> initial) {
    this.initial = initial;
  }

  /**
   * The values of a key, in which the caller may change meta-properties or remove values, or null
   * if the key is unchanged.
   */
  public @Nullable List<PropertyValue> get(String key) {
    return byKey().get(key);
  }

  public void put(String key, List<PropertyValue> values) {
    byKey().put(key, new ArrayList<>(values));
    if (hashes != null) {
      hashes.remove(key);
    }
  }

  /** Adds a value to a key that is already changed. */
  public void append(PropertyValue property) {
    Objects.requireNonNull(get(property.key())).add(property);
    IntHashSet known = hashes == null ? null : hashes.get(property.key());
    if (known != null) {
      known.add(hash(property.value()));
    }
  }

  /** False if a key is changed, and is sure to have no value that is deeply equal to this one. */
  public boolean mayHave(String key, @Nullable Object value) {
    List<PropertyValue> values = get(key);
    if (values == null || values.size() < MIN_VALUES_TO_HASH) {
      return true;
    }
    if (hashes == null) {
      hashes = new HashMap<>();
    }
    IntHashSet known =
        hashes.computeIfAbsent(
            key,
            unseen ->
                IntHashSet.from(
                    values.stream().mapToInt(property -> hash(property.value())).toArray()));
    return known.contains(hash(value));
  }

  private static int hash(@Nullable Object value) {
    return Arrays.deepHashCode(new Object[] {value});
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
