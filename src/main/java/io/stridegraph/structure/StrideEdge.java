package io.stridegraph.structure;

import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Identity;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Side;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.StoreTransaction;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/**
 * A handle of an edge. It holds its two ends, so that it can be printed and sent to a client after
 * it was removed or its transaction has ended.
 */
public final class StrideEdge extends StrideElement implements Edge {
  private final StrideVertex outVertex;
  private final StrideVertex inVertex;

  StrideEdge(
      GraphContext context, Identity identity, StrideVertex outVertex, StrideVertex inVertex) {
    super(context, identity);
    this.outVertex = outVertex;
    this.inVertex = inVertex;
  }

  StrideEdge(GraphContext context, GraphView view, long address) {
    this(
        context,
        view.identity(ElementKind.EDGE, address),
        context.vertex(view, view.vertex(address, Side.OUT)),
        context.vertex(view, view.vertex(address, Side.IN)));
  }

  @Override
  public ElementKind kind() {
    return ElementKind.EDGE;
  }

  @Override
  public Vertex outVertex() {
    return outVertex;
  }

  @Override
  public Vertex inVertex() {
    return inVertex;
  }

  @Override
  public Iterator<Vertex> vertices(Direction direction) {
    return switch (direction) {
      case OUT -> IteratorUtils.of(outVertex);
      case IN -> IteratorUtils.of(inVertex);
      case BOTH -> IteratorUtils.of(outVertex, inVertex);
    };
  }

  @Override
  public <V> Property<V> property(String key, V value) {
    PropertyValue property = Arguments.property(key, value);
    boolean removal = context.meansRemoval(value);
    forChange().setProperties(kind(), address(), key, removal ? List.of() : List.of(property));
    return removal ? Property.empty() : handleOf(property);
  }

  @Override
  public <V> Iterator<Property<V>> properties(String... keys) {
    return IteratorUtils.map(stored(keys).iterator(), this::handleOf);
  }

  private <V> Property<V> handleOf(PropertyValue property) {
    return new StrideProperty<>(this, property, this::removeProperty);
  }

  private void removeProperty(String key) {
    if (!stored(key).isEmpty()) {
      context.current().setProperties(kind(), address(), key, List.of());
    }
  }

  @Override
  public void remove() {
    StoreTransaction tx = context.current();
    if (tx.view().exists(kind(), ref())) {
      tx.removeEdge(address());
    }
  }

  @Override
  public String toString() {
    return StringFactory.edgeString(this);
  }
}
