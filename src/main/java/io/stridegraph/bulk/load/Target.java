package io.stridegraph.bulk.load;

import io.stridegraph.bulk.store.EdgeData;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The store that an import writes to. Elements are named by their addresses. */
interface Target {
  /** Returns NONE if there is no such element, or if repeats of its kind are found at the end. */
  long find(ElementKind kind, Object id);

  /** A hint that the first {@code count} of these ids are about to be looked for as vertices. */
  default void expectVertices(Object[] ids, int count) {}

  long addVertex(@Nullable Object id, String label, List<PropertyValue> properties);

  /** The position is that of the row. */
  void addEdge(@Nullable Object id, EdgeData edge, long position);

  String vertexLabel(long vertex);

  /** Returns false if labels cannot change here. */
  boolean setVertexLabel(long vertex, String label);

  List<PropertyValue> vertexProperties(long vertex);

  EdgeData edge(long address);

  void addProperties(ElementKind kind, long address, List<PropertyValue> added);

  long nextPropertySerial(@Nullable Object suppliedId);

  /** Called between rows. No address is held across it. */
  default void endRow() {}
}
