package io.stridegraph.cli;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Date;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Turns a result into what JSON has: maps with text keys, lists, text, numbers and booleans. */
final class PlainValues {
  private PlainValues() {}

  static @Nullable Object of(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Number) {
      return value;
    } else if (value instanceof Optional<?> optional) {
      return of(optional.orElse(null));
    } else if (value instanceof Map<?, ?> map) {
      return ofMap(map);
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return ofMap(Collections.singletonMap(entry.getKey(), entry.getValue()));
    } else if (value instanceof Property<?> property) {
      return ofMap(Collections.singletonMap(property.key(), property.value()));
    } else if (value instanceof Element element) {
      Map<String, @Nullable Object> plain = ofMap(identityOf(element));
      plain.put("properties", ofMap(propertiesOf(element)));
      return plain;
    } else if (value instanceof Iterable<?> items) {
      List<@Nullable Object> plain = new ArrayList<>();
      items.forEach(item -> plain.add(of(item)));
      return plain;
    } else if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      return of(bytes);
    } else if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> of(Array.get(value, i)))
          .toList();
    } else if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof Date date) {
      return Instant.ofEpochMilli(date.getTime()).toString();
    }
    return value.toString();
  }

  /** A result's cells by column: a map's entries, an element's id and properties, or one value. */
  static Map<String, @Nullable Object> row(@Nullable Object result) {
    if (result instanceof Element element && !(result instanceof Property)) {
      Map<Object, Object> cells = identityOf(element);
      cells.putAll(propertiesOf(element));
      return ofMap(cells);
    }
    Object plain = of(result);
    return ofMap(plain instanceof Map<?, ?> map ? map : Collections.singletonMap("value", plain));
  }

  /** Text keys keep their names. Another key that reads the same, as T.id and "id" do, gets a ~. */
  private static Map<String, @Nullable Object> ofMap(Map<?, ?> map) {
    Set<Object> taken = new HashSet<>(map.keySet());
    Map<String, @Nullable Object> plain = new LinkedHashMap<>();
    map.forEach(
        (key, value) -> {
          String name = key instanceof String text ? text : ResultText.of(key);
          while (!(key instanceof String) && !taken.add(name)) {
            name = "~" + name;
          }
          plain.put(name, of(value));
        });
    return plain;
  }

  private static Map<Object, Object> identityOf(Element element) {
    Map<Object, Object> identity = new LinkedHashMap<>();
    identity.put(T.id, element.id());
    identity.put(T.label, element.label());
    if (element instanceof Edge edge) {
      identity.put(Direction.OUT, edge.outVertex().id());
      identity.put(Direction.IN, edge.inVertex().id());
    }
    return identity;
  }

  /** A key with several values has a list. */
  private static Map<String, @Nullable Object> propertiesOf(Element element) {
    Map<String, List<@Nullable Object>> all = new TreeMap<>();
    element
        .properties()
        .forEachRemaining(
            p -> all.computeIfAbsent(p.key(), key -> new ArrayList<>()).add(p.value()));
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    all.forEach((key, values) -> properties.put(key, values.size() == 1 ? values.get(0) : values));
    return properties;
  }
}
