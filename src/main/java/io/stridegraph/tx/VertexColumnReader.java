package io.stridegraph.tx;

import io.stridegraph.column.RangeColumns;
import io.stridegraph.column.RangePage;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.column.VertexState;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.commit.Subject;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the column that holds one key, or the label, of each vertex. Used by one thread. */
public final class VertexColumnReader {
  /** Opening a range costs more than reading one record, so a short query opens none. */
  private static final int RECORDS_FIRST = 32;

  private final GraphView view;
  private final RangeCache<ValueColumn> ranges;

  /** Null for labels, which never change. */
  private final @Nullable String key;

  private long recordsFirst;
  private ValueColumn runColumn = ValueColumn.ALL_IN_RECORDS;

  private VertexColumnReader(
      GraphView view, @Nullable String key, Function<RangeColumns, ValueColumn> open) {
    this.view = view;
    this.key = key;
    ranges = new RangeCache<>(view, open);
    boolean oneRange = RangePage.count(view.pages()) == 1;
    recordsFirst = !view.columns().isEnabled() ? Long.MAX_VALUE : oneRange ? 0 : RECORDS_FIRST;
  }

  public static VertexColumnReader ofKey(GraphView view, String key) {
    int token = view.tokens().find(TokenKind.KEY, key);
    return new VertexColumnReader(
        view, key, range -> token == Tokens.NONE ? ValueColumn.ALL_ABSENT : range.values(token));
  }

  /** The column's values are label tokens. */
  public static VertexColumnReader ofLabel(GraphView view) {
    return new VertexColumnReader(view, null, RangeColumns::labels);
  }

  /**
   * The column to read at the vertex's slot. If that is outdated, one that says "in the record".
   */
  public ValueColumn columnOf(long vertex) {
    if (key != null) {
      view.recordValues(ElementKind.VERTEX, vertex, key);
    }
    if (recordsFirst > 0) {
      recordsFirst--;
      return ValueColumn.ALL_IN_RECORDS;
    }
    RangeCache.Opened<ValueColumn> range = ranges.of(vertex);
    return isCurrent(range, vertex) ? range.part : ValueColumn.ALL_IN_RECORDS;
  }

  /**
   * Reads the codes of vertices from {@code from} on for as long as they share a column, which is
   * then the {@link #runColumn}, and returns where that ends. Codes go to the vertices' indexes.
   */
  public int readRun(long[] vertices, int from, int to, long[] codes) {
    int end = readCodes(vertices, from, to, codes);
    ReadSet reads = view.recording();
    if (reads != null && key != null && !reads.hasWhole(Subject.values(ElementKind.VERTEX, key))) {
      for (int at = from; at < end; at++) {
        view.recordValues(ElementKind.VERTEX, vertices[at], key);
      }
    }
    return end;
  }

  private int readCodes(long[] vertices, int from, int to, long[] codes) {
    // Many vertices of one range are worth opening it for.
    if (recordsFirst <= RECORDS_FIRST
        && to - from > RECORDS_FIRST
        && RangePage.range(vertices[from]) == RangePage.range(vertices[from + RECORDS_FIRST])) {
      recordsFirst = 0;
    }
    if (recordsFirst > 0) {
      int end = from + (int) Math.min(recordsFirst, to - from);
      recordsFirst -= end - from;
      runColumn = ValueColumn.ALL_IN_RECORDS;
      Arrays.fill(codes, from, end, ValueColumn.IN_RECORD);
      return end;
    }
    RangeCache.Opened<ValueColumn> range = ranges.of(vertices[from]);
    ValueColumn column = range.part;
    runColumn = column;
    int end = from;
    int sharedState = VertexState.VALUES;
    do {
      sharedState &= range.columns.state(RangePage.slot(vertices[end]));
    } while (++end < to && RangePage.range(vertices[end]) == range.range);
    if (end - from > 1 && sharedState != 0 && !view.hasChanges()) {
      column.codesOf(vertices, from, end, codes);
      return end;
    }
    for (int at = from; at < end; at++) {
      codes[at] =
          isCurrent(range, vertices[at])
              ? column.code(RangePage.slot(vertices[at]))
              : ValueColumn.IN_RECORD;
    }
    return end;
  }

  public ValueColumn runColumn() {
    return runColumn;
  }

  private boolean isCurrent(RangeCache.Opened<ValueColumn> range, long vertex) {
    if ((range.columns.state(RangePage.slot(vertex)) & VertexState.VALUES) == 0) {
      ranges.noteDetour(range, 1);
      return false;
    }
    return !view.isChanged(ElementKind.VERTEX, vertex);
  }
}
