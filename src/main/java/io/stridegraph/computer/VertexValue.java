package io.stridegraph.computer;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The content of a vertex property, stored or computed. */
record VertexValue(
    Object id, String key, @Nullable Object value, Map<String, @Nullable Object> metaProperties) {
  /** A copy with one more meta-property. */
  VertexValue with(String metaKey, @Nullable Object metaValue) {
    Map<String, @Nullable Object> more = new LinkedHashMap<>(metaProperties);
    more.put(metaKey, metaValue);
    return new VertexValue(id, key, value, more);
  }
}
