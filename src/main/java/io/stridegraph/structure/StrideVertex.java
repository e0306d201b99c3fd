package io.stridegraph.structure;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Identity;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Side;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import io.stridegraph.tx.StoreTransaction;
import io.stridegraph.value.Values;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** A handle of a vertex. */
public final class StrideVertex extends StrideElement implements Vertex {
  StrideVertex(GraphContext context, Identity identity) {
    super(context, identity);
  }

  @Override
  public ElementKind kind() {
    return ElementKind.VERTEX;
  }

  @Override
  public Edge addEdge(String label, Vertex inVertex, Object... keyValues) {
    if (inVertex == null) {
      throw Graph.Exceptions.argumentCanNotBeNull("inVertex");
    }
    Arguments.label(label);
    ElementHelper.legalPropertyKeyValueArray(keyValues);
    Object id = Arguments.suppliedId(keyValues);
    List<PropertyValue> properties =
        Arguments.properties(context, List.of(), Cardinality.single, keyValues);
    StoreTransaction tx = forChange();
    GraphView view = tx.view();
    StrideVertex to = context.resolve(view, inVertex);
    if (to == null) {
      throw removed(kind().noun(), inVertex.id());
    }
    if (id != null && view.find(ElementKind.EDGE, id) != Address.NONE) {
      throw Arguments.duplicateId(Graph.Exceptions.edgeWithIdAlreadyExists(id));
    }
    return new StrideEdge(context, tx.addEdge(label, id, ref(), to.ref(), properties), this, to);
  }

  @Override
  public <V> VertexProperty<V> property(String key) {
    List<PropertyValue> values = stored(key);
    if (values.size() > 1) {
      throw Vertex.Exceptions.multiplePropertiesExistForProvidedKey(key);
    }
    return values.isEmpty()
        ? VertexProperty.empty()
        : new StrideVertexProperty<>(this, values.get(0));
  }

  @Override
  public <V> VertexProperty<V> property(
      @Nullable Cardinality cardinality, String key, V value, Object... keyValues) {
    ElementHelper.legalPropertyKeyValueArray(keyValues);
    PropertyValue plain = Arguments.property(key, value);
    Object id = Arguments.suppliedId(keyValues);
    List<PropertyValue> meta =
        Arguments.properties(context, List.of(), Cardinality.single, keyValues);
    Cardinality chosen = cardinality == null ? context.defaultCardinality() : cardinality;
    StoreTransaction tx = forChange();
    if (context.meansRemoval(value)) {
      // Adding nothing to a list or a set leaves it as it is.
      if (chosen == Cardinality.single) {
        tx.setProperties(kind(), address(), key, List.of());
      }
      return VertexProperty.empty();
    }
    if (chosen == Cardinality.set && tx.view().mayHaveValue(address(), key, value)) {
      List<PropertyValue> values = stored(key);
      int equal = Arguments.indexOf(values, key, value);
      if (equal >= 0) {
        StrideVertexProperty<V> existing = new StrideVertexProperty<>(this, values.get(equal));
        existing.writeMeta(keyValues);
        return existing;
      }
    }
    byte[] encodedId = id == null ? null : Values.encode(id);
    PropertyValue property =
        new PropertyValue(key, plain.encoded(), tx.nextPropertySerial(id), encodedId, meta);
    if (chosen == Cardinality.single) {
      tx.setProperties(kind(), address(), key, List.of(property));
    } else {
      tx.appendProperty(address(), property);
    }
    return new StrideVertexProperty<>(this, property);
  }

  @Override
  public <V> Iterator<VertexProperty<V>> properties(String... keys) {
    return IteratorUtils.map(
        stored(keys).iterator(), property -> new StrideVertexProperty<>(this, property));
  }

  @Override
  public Iterator<Edge> edges(Direction direction, String... labels) {
    return along(direction, labels, side -> context::edge);
  }

  @Override
  public Iterator<Vertex> vertices(Direction direction, String... labels) {
    return along(
        direction,
        labels,
        side -> (view, edge) -> context.vertex(view, view.vertex(edge, side.opposite())));
  }

  /** Walks one side of this vertex, which must exist in the view. */
  public <E> Iterator<E> incident(GraphView view, Side side, Labels labels, Handles<E> ofEdge) {
    return new IncidentIterator<>(this, view, side, labels, ofEdge);
  }

  private <E> Iterator<E> along(
      Direction direction, String[] labelNames, Function<Side, Handles<E>> handles) {
    GraphView view = context.view();
    if (!view.exists(kind(), ref())) {
      return Collections.emptyIterator();
    }
    Labels labels = view.labels(ElementKind.EDGE, labelNames);
    Side side = direction == Direction.IN ? Side.IN : Side.OUT;
    Iterator<E> first = incident(view, side, labels, handles.apply(side));
    if (direction != Direction.BOTH) {
      return first;
    }
    Iterator<E> second = incident(view, Side.IN, labels, handles.apply(Side.IN));
    return new LookaheadIterator<>() {
      @Override
      protected @Nullable E fetch() {
        Iterator<E> current = first.hasNext() ? first : second;
        return current.hasNext() ? current.next() : null;
      }
    };
  }

  @Override
  public void remove() {
    StoreTransaction tx = context.current();
    if (tx.view().exists(kind(), ref())) {
      tx.removeVertex(address());
    }
  }

  @Override
  public String toString() {
    return StringFactory.vertexString(this);
  }
}
