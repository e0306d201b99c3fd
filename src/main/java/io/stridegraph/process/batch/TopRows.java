package io.stridegraph.process.batch;

import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.jspecify.annotations.Nullable;

/**
 * Keeps only the rows that can be among the first {@code count} of an {@code order()} by some keys.
 * The standard {@code order()} and {@code limit()} stay behind it, and have little left to do.
 */
record TopRows(ElementKind kind, List<String> keys, List<Order> orders, long count)
    implements Reduction<TopRows.Candidates> {

  private static final int MIN_SPARE_ROWS = 64;

  private record Row(long address, long bulk, @Nullable Object[] values) {}

  final class Candidates implements Accumulator<Candidates> {
    private final List<KeyReader> readers;
    private final List<Row> rows = new ArrayList<>();
    private int trimAt = MIN_SPARE_ROWS;

    /** The last row that is still needed, once there are enough. A later row must beat it. */
    private @Nullable Row bar;

    /** That row's first value, if it is a number that compares exactly with those of columns. */
    private double barNumber = Double.NaN;

    Candidates(GraphView view) {
      readers = keys.stream().map(key -> new KeyReader(view, kind, key)).toList();
    }

    @Override
    public void add(Batch batch) {
      for (int row = 0; row < batch.size; row++) {
        Row candidate = read(batch, row);
        if (candidate != null) {
          offer(candidate);
        }
      }
    }

    /** Returns null for a row that lacks a key, or is clearly behind the bar. */
    private @Nullable Row read(Batch batch, int row) {
      @Nullable Object[] values = new Object[readers.size()];
      for (int i = 0; i < values.length; i++) {
        KeyReader reader = readers.get(i);
        ValueColumn column = reader.column(batch, row);
        long code = column.code(reader.index(batch, row));
        if (code == ValueColumn.IN_RECORD) {
          List<@Nullable Object> stored = reader.singleFromRecord(batch, row);
          if (stored.isEmpty()) {
            return null;
          }
          values[i] = stored.get(0);
        } else if (code == ValueColumn.ABSENT || (i == 0 && isBehind(column.approximate(code)))) {
          return null;
        } else {
          values[i] = column.value(code);
        }
      }
      return new Row(batch.addresses[row], batch.bulks[row], values);
    }

    private boolean isBehind(double number) {
      return orders.get(0) == Order.asc ? number > barNumber : number < barNumber;
    }

    private void offer(Row row) {
      if (bar == null || compare(row, bar) < 0) {
        rows.add(row);
        if (rows.size() >= trimAt) {
          finish();
          trimAt = 2 * rows.size() + MIN_SPARE_ROWS;
        }
      }
    }

    @Override
    public void finish() {
      rows.sort(TopRows.this::compare);
      long traversers = 0;
      for (int i = 0; i < rows.size(); i++) {
        traversers += rows.get(i).bulk;
        if (traversers >= count) {
          bar = rows.get(i);
          Object first = bar.values[0];
          boolean exact =
              first instanceof Integer || first instanceof Long || first instanceof Double;
          barNumber = exact && first instanceof Number number ? number.doubleValue() : Double.NaN;
          rows.subList(i + 1, rows.size()).clear();
        }
      }
    }

    @Override
    public void absorb(Candidates other) {
      other.rows.forEach(this::offer);
    }
  }

  private int compare(Row a, Row b) {
    for (int i = 0; i < orders.size(); i++) {
      int order = orders.get(i).compare(a.values[i], b.values[i]);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  @Override
  public Candidates open(GraphView view) {
    return new Candidates(view);
  }

  @Override
  public List<Result> results(Candidates all, GraphContext context, GraphView view) {
    return all.rows.stream()
        .map(row -> new Result(Output.element(context, view, kind, row.address), row.bulk))
        .toList();
  }

  @Override
  public String toString() {
    return "top(" + count + "," + keys + ")";
  }
}
