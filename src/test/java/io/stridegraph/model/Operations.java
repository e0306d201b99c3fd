package io.stridegraph.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stridegraph.StrideGraph;
import io.stridegraph.model.Model.Fact;
import io.stridegraph.model.Model.Item;
import io.stridegraph.value.AwkwardValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** Makes random changes of every kind, to a graph and to its model alike. */
public final class Operations {
  static final List<String> VERTEX_LABELS = List.of("person", "place", "a long label ".repeat(4));
  static final List<String> EDGE_LABELS = List.of("knows", "likes", "visits");

  /** The key whose values are the integers below {@link #RANKS}. */
  static final String RANK = "rank";

  static final int RANKS = 5;

  private static final List<String> KEYS = List.of(RANK, RANK, "name", "note", "ключ".repeat(20));
  private static final List<Object> AWKWARD = AwkwardValues.all();

  private final StrideGraph graph;
  private final Model model;
  private final Random random;
  private final int usualVertices;

  /** The graph hovers around the given number of vertices, with a few edges each. */
  public Operations(StrideGraph graph, Model model, Random random, int usualVertices) {
    this.graph = graph;
    this.model = model;
    this.random = random;
    this.usualVertices = usualVertices;
  }

  static <E> E pick(Random random, List<E> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Makes one transaction's worth of changes, without committing. */
  public void makeSome() {
    for (int left = 1 + random.nextInt(random.nextInt(5) == 0 ? 40 : 6); left > 0; left--) {
      makeOne();
    }
  }

  private void makeOne() {
    if (model.vertices.isEmpty()) {
      addVertex();
      return;
    }
    int dice = random.nextInt(100);
    if (dice < 20) {
      if (random.nextInt(2 * usualVertices) >= model.vertices.size()) {
        addVertex();
      } else {
        removeVertex();
      }
    } else if (dice < 50) {
      if (random.nextInt(10 * usualVertices) >= model.edges.size()) {
        addEdge(anyVertex(), anyVertex());
      } else {
        removeEdge();
      }
    } else if (dice < 52 && model.edges.size() < 5 * usualVertices) {
      makeDense();
    } else if (dice < 72) {
      setVertexProperty();
    } else if (dice < 84) {
      changeVertexProperty();
    } else if (dice < 95) {
      changeEdgeProperty();
    } else {
      changeVariable();
    }
  }

  private void addVertex() {
    String label = pick(random, VERTEX_LABELS);
    List<Object> arguments = new ArrayList<>(List.of(T.label, label));
    Map<String, String> values = addProperties(arguments);
    Object supplied = addId(arguments);
    if (isTaken(supplied, model.vertices)) {
      assertThatIllegalArgumentException().isThrownBy(() -> graph.addVertex(arguments.toArray()));
      return;
    }
    Vertex vertex = graph.addVertex(arguments.toArray());
    List<Fact> facts = new ArrayList<>();
    values.forEach(
        (key, value) -> facts.add(new Fact(key, vertex.property(key).id(), value, Map.of())));
    add(model.vertices, supplied, vertex.id(), new Item(label, null, null, facts));
  }

  private void addEdge(Vertex from, Vertex to) {
    String label = pick(random, EDGE_LABELS);
    List<Object> arguments = new ArrayList<>();
    List<Fact> facts = new ArrayList<>();
    addProperties(arguments).forEach((key, text) -> facts.add(new Fact(key, null, text, Map.of())));
    Object supplied = addId(arguments);
    if (!isTaken(supplied, model.edges)) {
      Edge edge = from.addEdge(label, to, arguments.toArray());
      add(model.edges, supplied, edge.id(), new Item(label, from.id(), to.id(), facts));
    }
  }

  private static void add(Map<Object, Item> items, Object supplied, Object id, Item item) {
    assertThat(id).isEqualTo(supplied == null ? id : supplied);
    assertThat(isTaken(id, items)).as("the new id %s is taken", id).isFalse();
    items.put(id, item);
  }

  private static boolean isTaken(Object id, Map<Object, Item> items) {
    String text = String.valueOf(id);
    return id != null && items.keySet().stream().anyMatch(other -> text.equals(other.toString()));
  }

  private void makeDense() {
    Vertex hub = anyVertex();
    for (int edge = 0; edge < 70; edge++) {
      boolean outgoing = random.nextInt(4) > 0;
      addEdge(outgoing ? hub : anyVertex(), outgoing ? anyVertex() : hub);
    }
  }

  private void removeVertex() {
    Vertex vertex = anyVertex();
    vertex.remove();
    Object id = vertex.id();
    model.vertices.remove(id);
    model.edges.values().removeIf(edge -> edge.from().equals(id) || edge.to().equals(id));
  }

  private void removeEdge() {
    Edge edge = anyEdge();
    edge.remove();
    model.edges.remove(edge.id());
  }

  private void setVertexProperty() {
    Vertex vertex = anyVertex();
    Cardinality cardinality = pick(random, List.of(Cardinality.values()));
    String key = cardinality == Cardinality.set ? RANK : pick(random, KEYS);
    Object value = value(key);
    String text = ValueText.of(value);
    if (cardinality == Cardinality.set) {
      Object id = vertex.property(cardinality, key, value).id();
      if (model.vertices.get(vertex.id()).facts(key).stream()
          .noneMatch(fact -> fact.value().equals(text))) {
        edit(vertex, facts -> facts.add(new Fact(key, id, text, Map.of())));
      }
      return;
    }
    List<Object> arguments = new ArrayList<>();
    Map<String, String> meta = addProperties(arguments);
    Object supplied = addId(arguments);
    Object id = vertex.property(cardinality, key, value, arguments.toArray()).id();
    if (cardinality == Cardinality.single) {
      edit(vertex, facts -> facts.removeIf(fact -> fact.key().equals(key)));
    }
    edit(vertex, facts -> facts.add(new Fact(key, supplied == null ? id : supplied, text, meta)));
  }

  /** Removes one value of a key, or sets or removes one of its meta-properties. */
  private void changeVertexProperty() {
    Vertex vertex = anyVertex();
    String key = pick(random, KEYS);
    List<Fact> values = new ArrayList<>(model.vertices.get(vertex.id()).facts(key));
    if (values.isEmpty()) {
      return;
    }
    int index = random.nextInt(values.size());
    VertexProperty<Object> property = IteratorUtils.list(vertex.properties(key)).get(index);
    Fact old = values.remove(index);
    if (random.nextInt(3) == 0) {
      property.remove();
    } else {
      Map<String, String> meta = new TreeMap<>(old.meta());
      String metaKey = pick(random, KEYS);
      if (meta.remove(metaKey) != null && random.nextBoolean()) {
        property.property(metaKey).remove();
      } else {
        Object value = value(metaKey);
        property.property(metaKey, value);
        meta.put(metaKey, ValueText.of(value));
      }
      values.add(index, new Fact(key, old.id(), old.value(), meta));
    }
    edit(vertex, facts -> facts.removeIf(fact -> fact.key().equals(key)));
    edit(vertex, facts -> facts.addAll(values));
  }

  private void changeEdgeProperty() {
    if (model.edges.isEmpty()) {
      return;
    }
    Edge edge = anyEdge();
    String key = pick(random, KEYS);
    Item item = model.edges.get(edge.id()).edit(all -> all.removeIf(old -> old.key().equals(key)));
    if (random.nextInt(3) == 0) {
      edge.properties(key).forEachRemaining(Property::remove);
    } else {
      Object value = value(key);
      edge.property(key, value);
      item = item.edit(facts -> facts.add(new Fact(key, null, ValueText.of(value), Map.of())));
    }
    model.edges.put(edge.id(), item);
  }

  private void changeVariable() {
    String key = "variable" + random.nextInt(4);
    if (random.nextInt(3) == 0) {
      graph.variables().remove(key);
      model.variables.remove(key);
    } else {
      Object value = value(key);
      graph.variables().set(key, value);
      model.variables.put(key, ValueText.of(value));
    }
  }

  private void edit(Vertex vertex, Consumer<List<Fact>> change) {
    model.vertices.put(vertex.id(), model.vertices.get(vertex.id()).edit(change));
  }

  private Map<String, String> addProperties(List<Object> arguments) {
    Map<String, String> texts = new TreeMap<>();
    for (int left = random.nextInt(3); left > 0; left--) {
      String key = pick(random, KEYS);
      Object value = value(key);
      if (texts.putIfAbsent(key, ValueText.of(value)) == null) {
        arguments.addAll(List.of(key, value));
      }
    }
    return texts;
  }

  /** Small numbers, in any spelling, meet each other and generated ids. */
  private Object addId(List<Object> arguments) {
    int small = random.nextInt(-5, 4 * usualVertices);
    Object id =
        switch (random.nextInt(16)) {
          case 0 -> small;
          case 1 -> (long) small;
          case 2 -> String.valueOf(small);
          case 3 -> new UUID(random.nextLong(), random.nextLong());
          case 4 -> "id".repeat(1 + random.nextInt(100)) + small;
          default -> null;
        };
    if (id != null) {
      arguments.addAll(List.of(T.id, id));
    }
    return id;
  }

  private Object value(String key) {
    if (key.equals(RANK)) {
      return random.nextInt(RANKS);
    }
    int dice = random.nextInt(40);
    if (dice < 20) {
      Object awkward = pick(random, AWKWARD);
      return awkward == null ? "nothing" : awkward;
    }
    return (random.nextInt() + " ").repeat(1 + random.nextInt(dice == 20 ? 1000 : 16));
  }

  private Vertex anyVertex() {
    return graph.vertices(pick(random, List.copyOf(model.vertices.keySet()))).next();
  }

  private Edge anyEdge() {
    return graph.edges(pick(random, List.copyOf(model.edges.keySet()))).next();
  }
}
