package io.stridegraph.query.exec;

import com.carrotsearch.hppc.IntArrayList;
import io.stridegraph.column.ColumnType;
import io.stridegraph.column.EdgeList;
import io.stridegraph.column.RangePage;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.column.ValuePool;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ReadAhead;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.VertexColumnReader;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Reads one key of elements in one view: a code from a column, or else values from the record. */
final class KeyReader {
  private static final int RECORDS_BEFORE_CACHE = 256;
  private static final int MAX_CACHED = 1 << 16;
  private static final int MAX_CACHED_CHARS = 64;

  private final Worker worker;
  private final GraphView view;
  private final ElementKind kind;
  private final String key;
  private final int token;
  private final @Nullable VertexColumnReader vertices;

  /** By row, the codes of the run that was read last, and their column. */
  long[] codes = Vector.NO_BITS;

  ValueColumn column = ValueColumn.ALL_IN_RECORDS;

  private @Nullable ValuePool pool;
  private long rowsRead;

  private @Nullable ReadAhead readAhead;
  private int lastRecordRow = -1;
  private int readAheadEnd;

  // Many rows reach the same few elements, whose names have no column since they do not repeat.
  private long recordReads;
  private long[] cachedAddresses = Vector.NO_BITS;
  private @Nullable Object[] cachedValues = Vector.NO_OBJECTS;

  KeyReader(Worker worker, ElementKind kind, String key) {
    this.worker = worker;
    this.kind = kind;
    this.key = key;
    view = worker.view();
    token = view.tokens().find(TokenKind.KEY, key);
    vertices = kind == ElementKind.VERTEX ? VertexColumnReader.ofKey(view, key) : null;
  }

  /**
   * Reads the codes of the rows from one on that share a column, and returns the row after them.
   */
  int readRun(Vector elements, int from, int size) {
    if (codes.length < size) {
      codes = new long[size];
    }
    if (vertices != null) {
      int end = vertices.readRun(elements.bits, from, size, codes);
      column = vertices.runColumn();
      return end;
    }
    Vector.Listed listed = elements.listed;
    if (listed == null || listed.view() != view || token == Tokens.NONE) {
      column = ValueColumn.ALL_IN_RECORDS;
      Arrays.fill(codes, from, size, ValueColumn.IN_RECORD);
      return size;
    }
    EdgeList list = listed.lists()[from];
    column = list == null ? ValueColumn.ALL_IN_RECORDS : list.values(token);
    int end = from;
    do {
      codes[end] =
          view.isChanged(kind, elements.bits[end])
              ? ValueColumn.IN_RECORD
              : column.code(listed.indexes()[end]);
    } while (++end < size && listed.lists()[end] == list);
    return end;
  }

  /** Adds the values of the run's rows up to the first that has no code of one, and says which. */
  private int addCoded(int from, int end, VectorBuilder values) {
    ColumnType type = column.type();
    int row = from;
    if (type == ColumnType.INTEGER || type == ColumnType.LONG) {
      row = column.toBits(codes, from, end);
      values.addAll(type == ColumnType.LONG ? Vector.Type.LONG : Vector.Type.INT, codes, from, row);
    } else if (pool != null) {
      row = column.toNumbers(codes, from, end, pool);
      values.addPooled(pool, codes, from, row);
    }
    for (;
        row < end && codes[row] != ValueColumn.ABSENT && codes[row] != ValueColumn.IN_RECORD;
        row++) {
      values.add(column.value(codes[row]));
    }
    return row;
  }

  private void expect(int rows) {
    rowsRead += rows;
    if (pool == null && rowsRead > RangePage.VERTICES) {
      pool = new ValuePool();
    }
  }

  /** One value for each row, or none. Of several it is the first, or else they are an error. */
  Vector single(Vector elements, int size, boolean takesFirst) {
    expect(size);
    VectorBuilder values = new VectorBuilder(worker, size);
    for (int row = 0; row < size; ) {
      int end = readRun(elements, row, size);
      for (; (row = addCoded(row, end, values)) < end; row++) {
        if (codes[row] == ValueColumn.ABSENT) {
          values.addAbsent();
        } else {
          List<@Nullable Object> all = fromRecord(elements, row, size);
          if (all.size() > 1 && !takesFirst) {
            throw Vertex.Exceptions.multiplePropertiesExistForProvidedKey(key);
          }
          values.add(all.isEmpty() ? RowFunction.ABSENT : all.get(0));
        }
      }
    }
    return values.build();
  }

  /** Adds every value of each row, and the row for each value. */
  void all(Vector elements, int size, VectorBuilder values, IntArrayList rows) {
    expect(size);
    for (int row = 0; row < size; ) {
      for (int end = readRun(elements, row, size); row < end; ) {
        if (codes[row] == ValueColumn.IN_RECORD) {
          for (Object value : fromRecord(elements, row, size)) {
            values.add(value);
            rows.add(row);
          }
          row++;
        } else if (codes[row] == ValueColumn.ABSENT) {
          row++;
        } else {
          for (int stop = addCoded(row, end, values); row < stop; row++) {
            rows.add(row);
          }
        }
      }
    }
  }

  List<@Nullable Object> fromRecord(Vector elements, int row, int size) {
    long address = elements.bits[row];
    if (worker.isGone(kind, address)) {
      return List.of();
    }
    int place = (int) address & (cachedAddresses.length - 1);
    boolean mayCache = cachedAddresses.length > 0 && !view.hasChanges();
    if (mayCache && cachedAddresses[place] == address) {
      return Collections.singletonList(cachedValues[place]);
    }
    readAheadFrom(elements.bits, row, size);
    List<@Nullable Object> values = view.values(kind, address, key);

    if (mayCache && values.size() == 1 && isSmallAndImmutable(values.get(0))) {
      cachedAddresses[place] = address;
      cachedValues[place] = values.get(0);
    }
    if (++recordReads > RECORDS_BEFORE_CACHE + cachedAddresses.length
        && cachedAddresses.length < MAX_CACHED) {
      cachedAddresses = new long[Math.max(4 * RECORDS_BEFORE_CACHE, 4 * cachedAddresses.length)];
      cachedValues = new Object[cachedAddresses.length];
    }
    return values;
  }

  long recordReads() {
    return recordReads;
  }

  static boolean isSmallAndImmutable(@Nullable Object value) {
    return value instanceof String text
        ? text.length() <= MAX_CACHED_CHARS
        : ColumnType.of(value) != ColumnType.DICTIONARY;
  }

  /** After two rows in a row from scattered records, the next ones are likely to be too. */
  private void readAheadFrom(long[] addresses, int row, int size) {
    boolean follows = row == lastRecordRow + 1;
    lastRecordRow = row;
    if (!follows) {
      readAheadEnd = 0;
    } else if (row >= readAheadEnd && row + 1 < size && !view.hasChanges()) {
      int count = Math.min(ReadAhead.RECORDS, size - row);
      readAheadEnd = row + count;
      if (Math.abs(addresses[readAheadEnd - 1] - addresses[row])
          > kind.records().recordsPerPage()) {
        readAhead = readAhead == null ? new ReadAhead(view.pages()) : readAhead;
        readAhead.properties(kind, addresses, row, count);
      }
    }
  }
}
