package io.stridegraph.computer;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.jspecify.annotations.Nullable;

/**
 * What programs have written to vertices: for each key an array by address. An entry hides the
 * stored properties of that key. No lock is needed, since only the worker that is executing a
 * vertex writes its entries, and an iteration ends with all workers joined.
 */
final class ComputedValues {
  private final Map<String, @Nullable List<VertexValue>[]> byKey;
  private final Map<String, VertexComputeKey> writable = new HashMap<>();
  private final @Nullable ComputedValues beforeProgram;

  ComputedValues() {
    this(Map.of(), null);
  }

  private ComputedValues(
      Map<String, @Nullable List<VertexValue>[]> byKey, @Nullable ComputedValues beforeProgram) {
    this.byKey = new LinkedHashMap<>(byKey);
    this.beforeProgram = beforeProgram;
  }

  /** A copy in which a program can write the given keys. */
  @SuppressWarnings("unchecked")
  ComputedValues writable(Set<VertexComputeKey> keys, int vertexEnd) {
    ComputedValues copy = new ComputedValues(byKey, this);
    for (VertexComputeKey key : keys) {
      var earlier = byKey.get(key.getKey());
      copy.byKey.put(
          key.getKey(),
          earlier == null
              ? (List<VertexValue>[]) new List<?>[vertexEnd]
              : Arrays.copyOf(earlier, vertexEnd));
      copy.writable.put(key.getKey(), key);
    }
    return copy;
  }

  /** A read-only copy without what the program wrote to its transient keys. */
  ComputedValues sealed() {
    ComputedValues copy =
        new ComputedValues(beforeProgram == null ? byKey : beforeProgram.byKey, null);
    writable.forEach(
        (name, key) -> {
          if (!key.isTransient()) {
            copy.byKey.put(name, byKey.get(name));
          }
        });
    return copy;
  }

  void adopt(ComputedValues later) {
    byKey.putAll(later.byKey);
  }

  Set<String> keys() {
    return byKey.keySet();
  }

  /** The computed properties, or null if the stored ones stand. */
  @Nullable List<VertexValue> get(String key, int vertex) {
    var entries = byKey.get(key);
    return entries == null ? null : entries[vertex];
  }

  void requireWritable(String key) {
    if (!writable.containsKey(key)) {
      throw beforeProgram == null
          ? ComputedGraph.readOnly()
          : GraphComputer.Exceptions.providedKeyIsNotAnElementComputeKey(key);
    }
  }

  void set(String key, int vertex, List<VertexValue> properties) {
    requireWritable(key);
    requireNonNull(byKey.get(key))[vertex] = properties;
  }
}
