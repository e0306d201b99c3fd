package io.stridegraph.structure;

import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.tx.GraphView;
import io.stridegraph.value.Values;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A handle of a vertex property. Its meta-properties are looked up afresh, by its serial. */
final class StrideVertexProperty<V> implements VertexProperty<V> {
  private final StrideVertex vertex;
  private final String key;
  private final long serial;
  private final byte @Nullable [] suppliedId;
  private final @Nullable V value;

  @SuppressWarnings("unchecked") // The caller names the type that it expects.
  StrideVertexProperty(StrideVertex vertex, PropertyValue property) {
    this.vertex = vertex;
    key = property.key();
    serial = property.serial();
    suppliedId = property.suppliedId();
    value = (V) property.value();
  }

  @Override
  public Object id() {
    return suppliedId == null ? serial : Objects.requireNonNull(Values.decode(suppliedId, 0));
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public @Nullable V value() {
    return value;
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
  public <U> Property<U> property(String metaKey, U metaValue) {
    PropertyValue meta = Arguments.property(metaKey, metaValue);
    writeMeta(metaKey, metaValue);
    return vertex.context.meansRemoval(metaValue) ? Property.empty() : handleOf(meta);
  }

  /** Sets meta-properties from alternating keys and values. */
  void writeMeta(Object... keyValues) {
    if (keyValues.length == 0) {
      return;
    }
    List<PropertyValue> values = siblings();
    int index = indexIn(values);
    if (index < 0) {
      throw StrideElement.removed("vertex property", id());
    }
    List<PropertyValue> old = values.get(index).meta();
    edit(index, Arguments.properties(vertex.context, old, Cardinality.single, keyValues));
  }

  private void removeMeta(String metaKey) {
    List<PropertyValue> values = siblings();
    int index = indexIn(values);
    if (index >= 0) {
      List<PropertyValue> old = values.get(index).meta();
      edit(index, old.stream().filter(meta -> !meta.key().equals(metaKey)).toList());
    }
  }

  @Override
  public <U> Iterator<Property<U>> properties(String... keys) {
    List<PropertyValue> values = siblings();
    int index = indexIn(values);
    List<PropertyValue> meta = index < 0 ? List.of() : values.get(index).meta();
    return meta.stream()
        .filter(property -> ElementHelper.keyExists(property.key(), keys))
        .map(this::<U>handleOf)
        .iterator();
  }

  private <U> Property<U> handleOf(PropertyValue meta) {
    return new StrideProperty<>(this, meta, this::removeMeta);
  }

  @Override
  public void remove() {
    List<PropertyValue> values = siblings();
    int index = indexIn(values);
    if (index >= 0) {
      edit(index, null);
    }
  }

  private List<PropertyValue> siblings() {
    GraphView view = vertex.context.view();
    return view.exists(ElementKind.VERTEX, vertex.ref())
        ? view.propertiesInPlace(vertex.address(), key)
        : List.of();
  }

  private int indexIn(List<PropertyValue> values) {
    // Serials rise along a list, unless it was imported in another order.
    int guess =
        Collections.binarySearch(
            values,
            new PropertyValue(key, new byte[0], serial, null, List.of()),
            Comparator.comparingLong(PropertyValue::serial));
    if (guess >= 0) {
      return guess;
    }
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i).serial() == serial) {
        return i;
      }
    }
    return -1;
  }

  private void edit(int index, @Nullable List<PropertyValue> meta) {
    vertex.context.current().editProperty(vertex.address(), key, index, meta);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return ElementHelper.areEqual(this, other);
  }

  @Override
  public int hashCode() {
    return ElementHelper.hashCode((Element) this);
  }

  @Override
  public String toString() {
    return StringFactory.propertyString(this);
  }
}
