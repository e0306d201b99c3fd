package io.stridegraph.model;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A short text that two values share only if they have the same types and the same content. */
final class ValueText {
  private static final int MAX_CHARS = 60;

  private ValueText() {}

  static String of(Object value) {
    String text = full(value);
    return text.length() <= MAX_CHARS
        ? text
        : text.substring(0, MAX_CHARS) + "..." + text.length() + "#" + text.hashCode();
  }

  private static String full(Object value) {
    if (value == null) {
      return "null";
    }
    if (value instanceof Collection<?> items) {
      return (value instanceof List ? "List" : "Set") + items.stream().map(ValueText::of).toList();
    }
    if (value instanceof Map<?, ?> map) {
      return "Map" + map.entrySet().stream().map(e -> of(e.getKey()) + of(e.getValue())).toList();
    }
    String type = value.getClass().getSimpleName();
    if (value.getClass().isArray()) {
      return type
          + IntStream.range(0, Array.getLength(value))
              .mapToObj(index -> of(Array.get(value, index)))
              .toList();
    }
    return type + ":" + (value instanceof Date date ? date.getTime() : value);
  }
}
