package io.stridegraph.query.exec;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** Guesses how much heap a value keeps alive, from a few of its parts. */
public final class HeapSize {
  /** A small object with its header. */
  public static final long OBJECT = 24;

  /** An entry of a hash table, with its share of the table. */
  public static final long ENTRY = 48;

  private static final int SAMPLES = 4;
  private static final int MAX_DEPTH = 6;

  private HeapSize() {}

  public static long of(@Nullable Object value) {
    return of(value, MAX_DEPTH);
  }

  private static long of(@Nullable Object value, int depth) {
    if (value == null || depth == 0) {
      return 0;
    } else if (value instanceof String text) {
      return 2 * OBJECT + text.length();
    } else if (value instanceof Number) {
      return OBJECT;
    } else if (value instanceof Element || value instanceof PathNode) {
      return (value instanceof Edge ? 7 : 3) * OBJECT;
    } else if (value instanceof BulkSet<?> set) {
      return of(set.asBulk(), depth);
    } else if (value instanceof Map<?, ?> map) {
      return 3 * OBJECT + items(map.entrySet(), map.size(), 0, depth);
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return ENTRY + of(entry.getKey(), depth) + of(entry.getValue(), depth);
    } else if (value instanceof Collection<?> items) {
      return 2 * OBJECT
          + items(items, items.size(), items instanceof Set ? ENTRY : Integer.BYTES, depth);
    } else if (value instanceof Path path) {
      return 2 * OBJECT + items(path, path.size(), OBJECT, depth);
    } else if (value.getClass().isArray()) {
      return OBJECT + (long) Array.getLength(value) * (value instanceof byte[] ? 1 : Integer.BYTES);
    }
    return 2 * OBJECT;
  }

  private static long items(Iterable<?> items, int count, long perItem, int depth) {
    long sampled = 0;
    int samples = 0;
    for (Iterator<?> each = items.iterator(); samples < SAMPLES && each.hasNext(); samples++) {
      sampled += of(each.next(), depth - 1);
    }
    return samples == 0 ? 0 : count * (perItem + sampled / samples);
  }
}
