package io.stridegraph.computer;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * What the elements of a {@link ComputedGraph} share. They are equal by id, as all elements are.
 */
abstract class ComputedElement implements Element {
  final ComputedGraph graph;

  ComputedElement(ComputedGraph graph) {
    this.graph = graph;
  }

  @Override
  public final ComputedGraph graph() {
    return graph;
  }

  @Override
  public void remove() {
    throw ComputedGraph.readOnly();
  }

  /** Some or all of a map's entries as this element's properties. */
  @SuppressWarnings("unchecked")
  final <V> Iterator<Property<V>> propertiesOf(
      Map<String, @Nullable Object> values, String... keys) {
    return values.entrySet().stream()
        .filter(entry -> keys.length == 0 || Arrays.asList(keys).contains(entry.getKey()))
        .<Property<V>>map(
            entry -> new ComputedProperty<>(this, entry.getKey(), (V) entry.getValue()))
        .iterator();
  }

  @Override
  @SuppressWarnings("EqualsDoesntCheckParameterClass")
  public final boolean equals(@Nullable Object other) {
    return ElementHelper.areEqual(this, other);
  }

  @Override
  public final int hashCode() {
    return ElementHelper.hashCode(this);
  }
}
