package io.stridegraph.computer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** A vertex in a {@link ComputedGraph}. */
final class ComputedVertex extends ComputedElement implements Vertex {
  private final int address;
  private @Nullable Object id;

  ComputedVertex(ComputedGraph graph, int address) {
    super(graph);
    this.address = address;
  }

  int address() {
    return address;
  }

  @Override
  public Object id() {
    if (id == null) {
      id = graph.stored().vertexId(address);
    }
    return id;
  }

  @Override
  public String label() {
    return graph.stored().vertexLabel(address);
  }

  @Override
  public Iterator<Edge> edges(Direction direction, String... labels) {
    List<Edge> edges = new ArrayList<>();
    if (direction != Direction.IN) {
      addEdges(Direction.OUT, labels, edges);
    }
    if (direction != Direction.OUT) {
      addEdges(Direction.IN, labels, edges);
    }
    return edges.iterator();
  }

  private void addEdges(Direction side, String[] labels, List<Edge> edges) {
    graph
        .stored()
        .forEachEdge(
            address,
            side,
            labels,
            (edge, other) -> {
              if (graph.selection().hasEdge(edge, side)) {
                edges.add(
                    side == Direction.OUT
                        ? new ComputedEdge(graph, edge, address, other)
                        : new ComputedEdge(graph, edge, other, address));
              }
            });
  }

  @Override
  public Iterator<Vertex> vertices(Direction direction, String... labels) {
    return IteratorUtils.map(
        edges(direction, labels),
        edge -> new ComputedVertex(graph, ((ComputedEdge) edge).otherEnd(address)));
  }

  @Override
  public <V> Iterator<VertexProperty<V>> properties(String... keys) {
    List<VertexValue> found;
    if (keys.length == 1) {
      found = visible(keys[0]);
    } else if (keys.length == 0) {
      found = allVisible();
    } else {
      found = new ArrayList<>();
      for (String key : new LinkedHashSet<>(Arrays.asList(keys))) {
        found.addAll(visible(key));
      }
    }
    return IteratorUtils.map(found.iterator(), value -> new ComputedVertexProperty<>(this, value));
  }

  private List<VertexValue> visible(@Nullable String key) {
    if (key == null) {
      return List.of();
    }
    List<VertexValue> computed = graph.values().get(key, address);
    return computed != null ? computed : stored(key);
  }

  private List<VertexValue> allVisible() {
    List<VertexValue> all = stored(null);
    for (String key : graph.values().keys()) {
      List<VertexValue> computed = graph.values().get(key, address);
      if (computed != null) {
        all.removeIf(value -> value.key().equals(key));
        all.addAll(computed);
      }
    }
    return all;
  }

  private List<VertexValue> stored(@Nullable String key) {
    List<VertexValue> values = graph.stored().vertexProperties(address, key);
    values.removeIf(value -> !graph.selection().hasProperty(address, value));
    return values;
  }

  @Override
  public <V> VertexProperty<V> property(String key, V value, Object... keyValues) {
    return property(Cardinality.single, key, value, keyValues);
  }

  @Override
  public <V> VertexProperty<V> property(String key, V value) {
    return property(Cardinality.single, key, value);
  }

  @Override
  public <V> VertexProperty<V> property(
      Cardinality cardinality, String key, V value, Object... keyValues) {
    ElementHelper.validateProperty(key, value);
    ElementHelper.legalPropertyKeyValueArray(keyValues);
    List<VertexValue> earlier = cardinality == Cardinality.single ? List.of() : visible(key);
    VertexValue content =
        earlier.stream()
            .filter(other -> cardinality == Cardinality.set && Objects.equals(other.value(), value))
            .findFirst()
            .orElse(null);
    if (content == null) {
      // Negative, to stay clear of generated ids; random, so that workers share no counter.
      Object newId = ThreadLocalRandom.current().nextLong(-(1L << 53), 0);
      content =
          new VertexValue(ElementHelper.getIdValue(keyValues).orElse(newId), key, value, Map.of());
      List<VertexValue> all = new ArrayList<>(earlier);
      all.add(content);
      graph.values().set(key, address, all);
    }
    VertexProperty<V> property = new ComputedVertexProperty<>(this, content);
    ElementHelper.attachProperties(property, keyValues);
    return property;
  }

  /** Swaps a property for a changed one, or removes it. Lists may be shared, so it makes a copy. */
  void replace(VertexValue old, @Nullable VertexValue changed) {
    List<VertexValue> all = new ArrayList<>();
    for (VertexValue value : visible(old.key())) {
      if (!value.id().equals(old.id())) {
        all.add(value);
      } else if (changed != null) {
        all.add(changed);
      }
    }
    graph.values().set(old.key(), address, all);
  }

  @Override
  public Edge addEdge(String label, Vertex inVertex, Object... keyValues) {
    throw ComputedGraph.readOnly();
  }

  @Override
  public String toString() {
    return StringFactory.vertexString(this);
  }
}
