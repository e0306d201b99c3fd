package io.stridegraph.structure;

import io.stridegraph.index.Ids;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/** Checks and encodes what a user passes to a write, so that a refusal comes before any change. */
final class Arguments {
  private Arguments() {}

  static String label(String label) {
    ElementHelper.validateLabel(label);
    Tokens.requireShortEnough(label, "label");
    return label;
  }

  /** The value of {@code T.id} among alternating keys and values, or null. */
  static @Nullable Object suppliedId(Object[] keyValues) {
    Object id = ElementHelper.getIdValue(keyValues).orElse(null);
    if (id != null) {
      if (!Ids.isSupported(id)) {
        throw new UnsupportedOperationException(
            "An id of type %s is not supported. Use a whole number of up to 64 bits, a string or a UUID."
                .formatted(id.getClass().getTypeName()));
      }
      Ids.requireShortEnough(id);
    }
    return id;
  }

  /** Begins with TinkerPop's own words, which clients look for. */
  static IllegalArgumentException duplicateId(IllegalArgumentException standard) {
    return new IllegalArgumentException(
        standard.getMessage()
            + ". Use another id, leave it out to have one generated, or use mergeV() or mergeE().");
  }

  static PropertyValue property(String key, @Nullable Object value) {
    ElementHelper.validateProperty(key, value);
    Tokens.requireShortEnough(key, "key");
    return PropertyValue.plain(key, Values.encode(value));
  }

  /** Returns the given properties with alternating keys and values written over them. */
  static List<PropertyValue> properties(
      GraphContext context, List<PropertyValue> old, Cardinality cardinality, Object... keyValues) {
    List<PropertyValue> properties = new ArrayList<>(old);
    for (int i = 0; i < keyValues.length; i += 2) {
      if (keyValues[i] == T.id || keyValues[i] == T.label) {
        continue;
      }
      if (!(keyValues[i] instanceof String key)) {
        throw new IllegalArgumentException(
            "T." + keyValues[i] + " is not a property key. Use a string, T.id or T.label.");
      }
      Object value = keyValues[i + 1];
      PropertyValue property = property(key, value);
      boolean removal = context.meansRemoval(value);
      if (removal || cardinality == Cardinality.single) {
        properties.removeIf(other -> other.key().equals(key));
      }
      if (!removal && (cardinality != Cardinality.set || indexOf(properties, key, value) < 0)) {
        properties.add(property);
      }
    }
    return properties;
  }

  /** Where a property with this key and an equal value is, or -1. */
  static int indexOf(List<PropertyValue> properties, String key, @Nullable Object value) {
    for (int i = 0; i < properties.size(); i++) {
      PropertyValue property = properties.get(i);
      if (property.key().equals(key) && Objects.deepEquals(property.value(), value)) {
        return i;
      }
    }
    return -1;
  }
}
