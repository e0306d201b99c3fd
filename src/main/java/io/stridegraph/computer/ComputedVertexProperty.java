package io.stridegraph.computer;

import java.util.Iterator;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A vertex property in a {@link ComputedGraph}. */
final class ComputedVertexProperty<V> extends ComputedElement implements VertexProperty<V> {
  private final ComputedVertex vertex;
  private VertexValue content;

  ComputedVertexProperty(ComputedVertex vertex, VertexValue content) {
    super(vertex.graph);
    this.vertex = vertex;
    this.content = content;
  }

  @Override
  public Object id() {
    return content.id();
  }

  @Override
  public String key() {
    return content.key();
  }

  @Override
  @SuppressWarnings("unchecked")
  public @Nullable V value() {
    return (V) content.value();
  }

  @Override
  public boolean isPresent() {
    return true;
  }

  @Override
  public Vertex element() {
    return vertex;
  }

  @Override
  public <U> Property<U> property(String key, U value) {
    ElementHelper.validateProperty(key, value);
    VertexValue changed = content.with(key, value);
    vertex.replace(content, changed);
    content = changed;
    return new ComputedProperty<>(this, key, value);
  }

  @Override
  public <U> Iterator<Property<U>> properties(String... keys) {
    return propertiesOf(content.metaProperties(), keys);
  }

  @Override
  public void remove() {
    vertex.replace(content, null);
  }

  @Override
  public String toString() {
    return StringFactory.propertyString(this);
  }
}
