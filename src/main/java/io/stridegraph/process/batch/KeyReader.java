package io.stridegraph.process.batch;

import io.stridegraph.column.EdgeList;
import io.stridegraph.column.RangePage;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ReadAhead;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.VertexColumnReader;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Reads one key of the rows of batches: a code from a column, or else values from the record. */
final class KeyReader {
  private static final long[] NO_CODES = {};

  private final GraphView view;
  private final ElementKind kind;
  private final String key;
  private final int token;
  private final @Nullable VertexColumnReader vertices;

  /** By row, the codes of the run that was read last. */
  long[] codes = NO_CODES;

  private @Nullable ReadAhead readAhead;
  private int lastRecordRow = -1;
  private int readAheadEnd;
  private ValueColumn edgeColumn = ValueColumn.ALL_IN_RECORDS;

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

  /**
   * Reads the {@link #codes} of the rows from one on that share the {@link #runColumn}, and returns
   * the row after them.
   */
  int readRun(Batch batch, int from) {
    if (codes.length < batch.size) {
      codes = new long[batch.addresses.length];
    }
    if (vertices != null) {
      return vertices.readRun(batch.addresses, from, batch.size, codes);
    }
    edgeColumn = column(batch, from);
    int end = from;
    do {
      codes[end] = edgeColumn.code(index(batch, end));
    } while (++end < batch.size && column(batch, end) == edgeColumn);
    return end;
  }

  ValueColumn runColumn() {
    return vertices != null ? vertices.runColumn() : edgeColumn;
  }

  List<@Nullable Object> fromRecord(Batch batch, int row) {
    readAheadFrom(batch, row);
    return view.values(kind, batch.addresses[row], key);
  }

  /** After two rows in a row from scattered records, the next ones are likely to be too. */
  private void readAheadFrom(Batch batch, int row) {
    boolean follows = row == lastRecordRow + 1;
    lastRecordRow = row;
    if (!follows) {
      readAheadEnd = 0;
    } else if (row >= readAheadEnd && row + 1 < batch.size) {
      int count = Math.min(ReadAhead.RECORDS, batch.size - row);
      readAheadEnd = row + count;
      long span = batch.addresses[readAheadEnd - 1] - batch.addresses[row];
      if (Math.abs(span) > kind.records().recordsPerPage()) {
        readAhead = readAhead == null ? new ReadAhead(view.pages()) : readAhead;
        readAhead.properties(kind, batch.addresses, row, count);
      }
    }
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
    for (int from = 0, end; from < batch.size; from = end) {
      end = readRun(batch, from);
      feedRun(batch, from, end, single, consumer);
    }
  }

  private void feedRun(Batch batch, int from, int end, boolean single, ValueConsumer consumer) {
    ValueColumn column = runColumn();
    for (int row = from; row < end; row++) {
      long code = codes[row];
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
