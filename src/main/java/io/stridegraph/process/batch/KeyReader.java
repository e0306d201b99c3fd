package io.stridegraph.process.batch;

import io.stridegraph.column.EdgeList;
import io.stridegraph.column.RangePage;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.VertexColumnReader;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Reads one key of the rows of batches: a code from a column, or else values from the record. */
final class KeyReader {
  private final GraphView view;
  private final ElementKind kind;
  private final String key;
  private final int token;
  private final @Nullable VertexColumnReader vertices;

  KeyReader(GraphView view, ElementKind kind, String key) {
    this.view = view;
    this.kind = kind;
    this.key = key;
    token = view.tokens().find(TokenKind.KEY, key);
    vertices = kind == ElementKind.VERTEX ? VertexColumnReader.ofKey(view, key) : null;
  }

  ValueColumn column(Batch batch, int row) {
    if (vertices != null) {
      return vertices.columnOf(batch.addresses[row]);
    }
    EdgeList list = batch.hasEnds && token != Tokens.NONE ? batch.lists[row] : null;
    return list == null || view.isChanged(kind, batch.addresses[row])
        ? ValueColumn.ALL_IN_RECORDS
        : list.values(token);
  }

  /** Where the row is in its {@link #column}. */
  int index(Batch batch, int row) {
    return batch.hasEnds ? batch.indexes[row] : RangePage.slot(batch.addresses[row]);
  }

  List<@Nullable Object> fromRecord(Batch batch, int row) {
    return view.values(kind, batch.addresses[row], key);
  }

  /** As {@code by(key)} reads: one value or none, and several are an error. */
  List<@Nullable Object> singleFromRecord(Batch batch, int row) {
    List<@Nullable Object> values = fromRecord(batch, row);
    if (values.size() > 1) {
      throw Vertex.Exceptions.multiplePropertiesExistForProvidedKey(key);
    }
    return values;
  }

  /** Passes each value of each row on. */
  void feed(Batch batch, boolean single, ValueConsumer consumer) {
    for (int row = 0; row < batch.size; row++) {
      ValueColumn column = column(batch, row);
      long code = column.code(index(batch, row));
      if (code == ValueColumn.IN_RECORD) {
        for (Object value : single ? singleFromRecord(batch, row) : fromRecord(batch, row)) {
          consumer.add(value, batch.bulks[row]);
        }
      } else if (code != ValueColumn.ABSENT) {
        consumer.add(column, code, batch.bulks[row]);
      }
    }
  }
}
