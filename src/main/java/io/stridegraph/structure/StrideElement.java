package io.stridegraph.structure;

import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Identity;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Ref;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.StoreTransaction;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * A handle of a vertex or an edge. It outlives its transaction, and any thread may use it.
 *
 * <p>A traversal may reach an element again after dropping it, so a removed element has no
 * properties and no edges, and removing it again does nothing. Changing it is an error.
 */
public abstract sealed class StrideElement implements Element permits StrideVertex, StrideEdge {
  final GraphContext context;
  private final long ref;
  private final String label;
  private final Object id;
  private final int hash;

  StrideElement(GraphContext context, Identity identity) {
    this.context = context;
    ref = identity.ref();
    label = identity.label();
    id = identity.id();
    hash = id.hashCode(); // Each step of a path hashes all the elements before it again.
  }

  public abstract ElementKind kind();

  /** Names this element in any transaction. */
  public final long ref() {
    return ref;
  }

  /** Names this element in a view in which its {@link #ref} exists. */
  public final long address() {
    return Ref.address(ref);
  }

  @Override
  public final Object id() {
    return id;
  }

  @Override
  public final String label() {
    return label;
  }

  @Override
  public final Graph graph() {
    return context.graph();
  }

  final List<PropertyValue> stored(String... keys) {
    GraphView view = context.view();
    return view.exists(kind(), ref) ? view.properties(kind(), address(), keys) : List.of();
  }

  @Override
  @SuppressWarnings("unchecked") // The caller names the type that it expects.
  public final <V> Iterator<V> values(String... keys) {
    if (keys.length != 1 || keys[0] == null) {
      return Element.super.values(keys);
    }
    GraphView view = context.view();
    return view.exists(kind(), ref)
        ? (Iterator<V>) view.values(kind(), address(), keys[0]).iterator()
        : Collections.emptyIterator();
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals") // TinkerPop's signature.
  public final <V> V value(String key) {
    Property<V> property = property(key);
    if (!property.isPresent()) {
      requireExists(context.view());
      throw Property.Exceptions.propertyDoesNotExist(this, key);
    }
    return property.value();
  }

  /** The calling thread's transaction, in which this element exists. */
  final StoreTransaction forChange() {
    StoreTransaction tx = context.current();
    requireExists(tx.view());
    return tx;
  }

  private void requireExists(GraphView view) {
    if (!view.exists(kind(), ref)) {
      throw removed(kind().noun(), id);
    }
  }

  static IllegalStateException removed(String noun, Object id) {
    return new IllegalStateException(
        "The %s with id %s was removed, or is not committed as far as this transaction sees. Look it up again in a new transaction, or add a new one."
            .formatted(noun, id));
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return ElementHelper.areEqual(this, other);
  }

  @Override
  public final int hashCode() {
    return hash;
  }
}
