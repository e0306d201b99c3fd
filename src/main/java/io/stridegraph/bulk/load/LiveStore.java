package io.stridegraph.bulk.load;

import static io.stridegraph.record.ElementKind.EDGE;
import static io.stridegraph.record.ElementKind.VERTEX;

import io.stridegraph.bulk.store.EdgeData;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Side;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.StoreTransaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database that has vertices, written through transactions, which keep its indexes in step. */
final class LiveStore implements Target, AutoCloseable {
  private final Database database;
  private final long batchBytes;
  private StoreTransaction transaction;

  /** Commits whenever the changes reach a size. */
  LiveStore(Database database, long batchBytes) {
    this.database = database;
    this.batchBytes = batchBytes;
    transaction = database.begin();
  }

  @Override
  public long find(ElementKind kind, Object id) {
    return transaction.view().find(kind, id);
  }

  @Override
  public long addVertex(@Nullable Object id, String label, List<PropertyValue> properties) {
    return transaction.addVertex(label, id, properties).address();
  }

  @Override
  public void addEdge(@Nullable Object id, EdgeData edge, long position) {
    transaction.addEdge(edge.label(), id, ref(edge.from()), ref(edge.to()), edge.properties());
  }

  private long ref(long vertex) {
    return transaction.view().identity(VERTEX, vertex).ref();
  }

  @Override
  public String vertexLabel(long vertex) {
    return transaction.view().label(VERTEX, vertex);
  }

  @Override
  public boolean setVertexLabel(long vertex, String label) {
    return false;
  }

  @Override
  public List<PropertyValue> vertexProperties(long vertex) {
    return transaction.view().properties(VERTEX, vertex);
  }

  @Override
  public EdgeData edge(long address) {
    return new EdgeData(
        transaction.view().vertex(address, Side.OUT),
        transaction.view().vertex(address, Side.IN),
        transaction.view().label(EDGE, address),
        transaction.view().properties(EDGE, address));
  }

  @Override
  public void addProperties(ElementKind kind, long address, List<PropertyValue> added) {
    for (PropertyValue property : added) {
      if (kind == VERTEX) {
        transaction.appendProperty(address, property);
      } else {
        transaction.setProperties(kind, address, property.key(), List.of(property));
      }
    }
  }

  @Override
  public long nextPropertySerial(@Nullable Object suppliedId) {
    return transaction.nextPropertySerial(suppliedId);
  }

  @Override
  public void endRow() {
    if (transaction.sizeBytes() >= batchBytes) {
      commit();
      transaction = database.begin();
    }
  }

  void commit() {
    try {
      transaction.commit();
    } finally {
      transaction.close();
    }
  }

  @Override
  public void close() {
    transaction.close();
  }
}
