package io.stridegraph.bulk.load;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.index.Ids;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.Values;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/** Holds a row to the rules of any write, and works out what it adds to an element. */
final class RowProperties {
  static final ToLongFunction<@Nullable Object> NO_SERIALS = id -> PropertyValue.NO_SERIAL;

  private static final int FEW = 16;

  /** The encoded values that an element has so far. */
  static final class ValuesByKey {
    private final Map<String, Set<ByteBuffer>> values = new HashMap<>();

    ValuesByKey(List<PropertyValue> present) {
      present.forEach(
          property -> of(property.key()).add(ByteBuffer.wrap(Values.upToDate(property.encoded()))));
    }

    private Set<ByteBuffer> of(String key) {
      return values.computeIfAbsent(key, absent -> new LinkedHashSet<>());
    }

    /** Returns whether the element gains the value. */
    boolean add(Attribute attribute, byte[] value) {
      Set<ByteBuffer> held = of(attribute.key());
      boolean isNew = held.add(ByteBuffer.wrap(value));
      if (isNew && held.size() > 1 && attribute.cardinality() == Cardinality.single) {
        throw secondValue(attribute, Values.decode(held.iterator().next().array(), 0));
      }
      return isNew || attribute.cardinality() == Cardinality.list;
    }
  }

  private RowProperties() {}

  /** The properties that the attributes add to those that an element has. */
  static List<PropertyValue> additions(
      List<PropertyValue> present,
      List<Attribute> attributes,
      ToLongFunction<@Nullable Object> serials) {
    // Comparing each value with all the others is fastest for a few, and quadratic for many.
    return additions(
        present,
        present.size() + attributes.size() > FEW ? new ValuesByKey(present) : null,
        attributes,
        serials);
  }

  /**
   * The same for values that are kept from row to row. After a bad row they are of no further use.
   */
  static List<PropertyValue> additions(
      ValuesByKey seen, List<Attribute> attributes, ToLongFunction<@Nullable Object> serials) {
    return additions(List.of(), seen, attributes, serials);
  }

  private static List<PropertyValue> additions(
      List<PropertyValue> present,
      @Nullable ValuesByKey seen,
      List<Attribute> attributes,
      ToLongFunction<@Nullable Object> serials) {
    List<PropertyValue> added = new ArrayList<>(attributes.size());
    for (int i = 0; i < attributes.size(); i++) {
      Attribute attribute = attributes.get(i);
      byte[] value = encode(attribute.key(), attribute.value());
      if (seen == null
          ? !isIn(present, attribute, value) && !isIn(added, attribute, value)
          : seen.add(attribute, value)) {
        Object id = attribute.id();
        added.add(
            new PropertyValue(
                checkedName("key", attribute.key()),
                value,
                serials.applyAsLong(id),
                id == null ? null : Values.encode(checkedId("property id", id)),
                metaOf(attribute)));
      }
    }
    return added;
  }

  private static boolean isIn(List<PropertyValue> properties, Attribute attribute, byte[] value) {
    if (attribute.cardinality() == Cardinality.list) {
      return false;
    }
    PropertyValue other = null;
    for (int i = 0; i < properties.size(); i++) {
      PropertyValue property = properties.get(i);
      if (property.key().equals(attribute.key())) {
        if (Arrays.equals(Values.upToDate(property.encoded()), value)) {
          return true;
        }
        other = property;
      }
    }
    if (other != null && attribute.cardinality() == Cardinality.single) {
      throw secondValue(attribute, other.value());
    }
    return false;
  }

  private static BadRowException secondValue(Attribute attribute, @Nullable Object first) {
    return new BadRowException(
        "%s %s is a second value for a single property, after %s"
            .formatted(
                attribute.key(),
                quote(String.valueOf(attribute.value())),
                quote(String.valueOf(first))));
  }

  private static List<PropertyValue> metaOf(Attribute attribute) {
    if (attribute.meta().isEmpty()) {
      return List.of();
    }
    List<PropertyValue> meta = new ArrayList<>();
    attribute
        .meta()
        .forEach(
            (key, value) ->
                meta.add(PropertyValue.plain(checkedName("key", key), encode(key, value))));
    return meta;
  }

  private static byte[] encode(String key, @Nullable Object value) {
    try {
      return Values.encode(value);
    } catch (IllegalArgumentException e) {
      String reason = String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
      throw new BadRowException(quote(key) + " cannot be stored: " + reason);
    }
  }

  static String checkedName(String what, String name) {
    if (name.isEmpty() || Graph.Hidden.isHidden(name) || name.length() > Tokens.MAX_NAME_CHARS) {
      throw new BadRowException(
          "the %s %s must have 1 to %d characters and not start with ~"
              .formatted(what, quote(name), Tokens.MAX_NAME_CHARS));
    }
    return name;
  }

  static Object checkedId(String column, Object id) {
    if (!Ids.isSupported(id) || (id instanceof String text && text.length() > Ids.MAX_CHARS)) {
      throw new BadRowException(
          "%s %s is not a whole number, a UUID or a string of up to %d characters"
              .formatted(column, quote(id), Ids.MAX_CHARS));
    }
    return id;
  }
}
