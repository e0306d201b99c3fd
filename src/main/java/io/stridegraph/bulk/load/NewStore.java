package io.stridegraph.bulk.load;

import static io.stridegraph.record.ElementKind.VERTEX;

import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.bulk.store.EdgeData;
import io.stridegraph.bulk.store.RepeatedIds;
import io.stridegraph.bulk.store.StoreBuilder;
import io.stridegraph.index.Ids;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database without vertices, whose records are written directly. */
final class NewStore implements Target {
  private final StoreBuilder builder;
  private final IdTable vertices;

  NewStore(StoreBuilder builder, Scratch scratch) {
    this.builder = builder;
    vertices = new IdTable(scratch);
  }

  @Override
  public long find(ElementKind kind, Object id) {
    return kind == VERTEX ? vertices.find(id) : Address.NONE;
  }

  @Override
  public void expectVertices(Object[] ids, int count) {
    vertices.readAhead(ids, count);
  }

  @Override
  public long addVertex(@Nullable Object id, String label, List<PropertyValue> properties) {
    long vertex = builder.addVertex(id, label, properties);
    if (id != null) {
      vertices.add(id, vertex);
    }
    return vertex;
  }

  @Override
  public void addEdge(@Nullable Object id, EdgeData edge, long position) {
    builder.addEdge(id, edge, position);
  }

  @Override
  public String vertexLabel(long vertex) {
    return builder.label(VERTEX, vertex);
  }

  @Override
  public boolean setVertexLabel(long vertex, String label) {
    builder.setVertexLabel(vertex, label);
    return true;
  }

  @Override
  public List<PropertyValue> vertexProperties(long vertex) {
    return builder.properties(VERTEX, vertex);
  }

  @Override
  public EdgeData edge(long address) {
    return builder.edge(address);
  }

  @Override
  public void addProperties(ElementKind kind, long address, List<PropertyValue> added) {
    builder.addProperties(kind, address, added);
  }

  @Override
  public long nextPropertySerial(@Nullable Object suppliedId) {
    return builder.nextPropertySerial(
        Ids.canonical(suppliedId) instanceof Long number && number < Address.MASK ? number : 0);
  }

  void finish(RepeatedIds repeatedEdges) throws IOException {
    vertices.clear();
    builder.finish(repeatedEdges);
  }
}
