package io.stridegraph.bulk.input;

import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/**
 * A property as a file gives it.
 *
 * @param cardinality how it meets a value that the key already has: {@code single} refuses a
 *     different one, {@code set} adds a different one, and {@code list} always adds
 * @param id the id of a vertex property, if the file has one
 * @param meta the properties of a vertex property
 */
public record Attribute(
    String key,
    @Nullable Object value,
    Cardinality cardinality,
    @Nullable Object id,
    Map<String, @Nullable Object> meta) {

  public Attribute(String key, @Nullable Object value, Cardinality cardinality) {
    this(key, value, cardinality, null, Map.of());
  }
}
