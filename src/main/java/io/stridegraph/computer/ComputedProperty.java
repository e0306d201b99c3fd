package io.stridegraph.computer;

import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A property of an edge or of a vertex property in a {@link ComputedGraph}. */
record ComputedProperty<V>(Element element, String key, @Nullable V value) implements Property<V> {
  @Override
  public boolean isPresent() {
    return true;
  }

  @Override
  public void remove() {
    throw ComputedGraph.readOnly();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return ElementHelper.areEqual(this, other);
  }

  @Override
  public int hashCode() {
    return ElementHelper.hashCode(this);
  }

  @Override
  public String toString() {
    return StringFactory.propertyString(this);
  }
}
