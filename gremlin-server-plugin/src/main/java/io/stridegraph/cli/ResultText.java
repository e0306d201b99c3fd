package io.stridegraph.cli;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalExplanation;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.jspecify.annotations.Nullable;

/**
 * A result as one line. Control characters are escaped, so data cannot add lines or drive a
 * terminal.
 */
final class ResultText {
  private ResultText() {}

  static String of(@Nullable Object result) {
    if (result instanceof TraversalMetrics || result instanceof TraversalExplanation) {
      // These are tables for people to read.
      return result.toString();
    }
    String text = render(result);
    StringBuilder line = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        default ->
            line.append(c != '\t' && Character.isISOControl(c) ? "\\u%04x".formatted((int) c) : c);
      }
    }
    return line.toString();
  }

  private static String render(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return render(optional.orElse(null));
    } else if (value instanceof Map<?, ?> map) {
      return join(map.entrySet().stream(), "{", "}");
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return render(entry.getKey()) + "=" + render(entry.getValue());
    } else if (value instanceof Collection<?> items) {
      return join(items.stream(), "[", "]");
    } else if (value != null && value.getClass().isArray()) {
      return join(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)), "[", "]");
    }
    return String.valueOf(value);
  }

  private static String join(Stream<?> items, String open, String close) {
    return items.map(ResultText::render).collect(Collectors.joining(", ", open, close));
  }
}
