package io.stridegraph.structure;

import io.stridegraph.record.PropertyValue;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A property of an edge or of a vertex property, with the value that it had when it was read. */
final class StrideProperty<V> implements Property<V> {
  private final Element element;
  private final String key;
  private final @Nullable V value;
  private final Consumer<String> removeKey;

  @SuppressWarnings("unchecked") // The caller names the type that it expects.
  StrideProperty(Element element, PropertyValue property, Consumer<String> removeKey) {
    this.element = element;
    this.removeKey = removeKey;
    key = property.key();
    value = (V) property.value();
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
  public Element element() {
    return element;
  }

  @Override
  public void remove() {
    removeKey.accept(key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    // TinkerPop's own comparison fails on a null value.
    return value == null
        ? other instanceof Property<?> that
            && that.isPresent()
            && key.equals(that.key())
            && that.value() == null
        : ElementHelper.areEqual(this, other);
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
