package io.stridegraph.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** What a graph should hold, in plain maps. Values are kept as their {@link ValueText}. */
public final class Model {
  /** A property. Only that of a vertex has an id and meta-properties. */
  record Fact(String key, Object id, String value, Map<String, String> meta) {}

  /** A vertex, or with two ends an edge. Its facts are in order of key, then of addition. */
  record Item(String label, Object from, Object to, List<Fact> facts) {
    Item {
      facts = facts.stream().sorted(Comparator.comparing(Fact::key)).toList();
    }

    Item edit(Consumer<List<Fact>> change) {
      List<Fact> changed = new ArrayList<>(facts);
      change.accept(changed);
      return new Item(label, from, to, changed);
    }

    List<Fact> facts(String key) {
      return facts.stream().filter(fact -> fact.key().equals(key)).toList();
    }
  }

  final Map<Object, Item> vertices = new LinkedHashMap<>();
  final Map<Object, Item> edges = new LinkedHashMap<>();
  final Map<String, String> variables = new TreeMap<>();
  final Set<String> indexes = new TreeSet<>();

  public Model copy() {
    Model copy = new Model();
    copy.vertices.putAll(vertices);
    copy.edges.putAll(edges);
    copy.variables.putAll(variables);
    copy.indexes.addAll(indexes);
    return copy;
  }

  /** The first thing in which another model differs from this one, or the empty string. */
  public String differenceTo(Model found) {
    return difference("vertex", vertices, found.vertices)
        + difference("edge", edges, found.edges)
        + difference("variable", variables, found.variables)
        + (indexes.equals(found.indexes) ? "" : "indexes " + found.indexes + ", not " + indexes);
  }

  private static String difference(String noun, Map<?, ?> expected, Map<?, ?> found) {
    if (expected.equals(found)) {
      return "";
    }
    Set<Object> keys = new TreeSet<>(Comparator.comparing(ValueText::of));
    keys.addAll(expected.keySet());
    keys.addAll(found.keySet());
    keys.removeIf(key -> Objects.equals(expected.get(key), found.get(key)));
    Object first = keys.iterator().next();
    return "%s %s should be %s but is %s (%d differ). "
        .formatted(noun, ValueText.of(first), expected.get(first), found.get(first), keys.size());
  }
}
