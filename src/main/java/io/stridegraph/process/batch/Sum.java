package io.stridegraph.process.batch;

import io.stridegraph.column.ColumnType;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.List;
import org.apache.tinkerpop.gremlin.util.NumberHelper;
import org.jspecify.annotations.Nullable;

/**
 * A {@code sum()} or a {@code mean()} of the values of a key, in the type that Gremlin gives it.
 */
record Sum(ElementKind kind, String key, boolean mean) implements Reduction<Sum.Total> {
  /** Whole numbers and doubles are added as primitives, and all others as TinkerPop adds them. */
  static final class Total implements Accumulator<Total>, ValueConsumer {
    private final KeyReader values;
    private final boolean mean;
    private boolean sawValue;
    private long count;
    private @Nullable ColumnType widestWhole;
    private long whole;
    private boolean sawDouble;
    private double doubles = -0.0;
    private @Nullable Number others;

    Total(KeyReader values, boolean mean) {
      this.values = values;
      this.mean = mean;
    }

    @Override
    public void add(Batch batch) {
      values.feed(batch, false, this);
    }

    @Override
    public void add(ValueColumn column, long code, long bulk) {
      if (column.type().isWhole()) {
        count += bulk;
        addWhole(column.type(), column.bits(code), bulk);
      } else {
        add(column.value(code), bulk);
      }
    }

    @Override
    public void add(@Nullable Object value, long bulk) {
      sawValue = true;
      if (value == null) {
        return;
      }
      Number number = (Number) value;
      ColumnType type = ColumnType.of(number);
      count += bulk;
      if (type.isWhole()) {
        addWhole(type, number.longValue(), bulk);
      } else if (type == ColumnType.DOUBLE) {
        sawDouble = true;
        doubles += number.doubleValue() * (double) bulk;
      } else {
        Number times = mean ? bulk : NumberHelper.coerceTo(bulk, number.getClass());
        others = plus(others, NumberHelper.mul(number, times));
      }
    }

    private void addWhole(ColumnType type, long value, long bulk) {
      sawValue = true;
      whole = Math.addExact(whole, Math.multiplyExact(value, bulk));
      if (widestWhole == null || type.ordinal() > widestWhole.ordinal()) {
        widestWhole = type;
      }
    }

    @Override
    public void absorb(Total other) {
      sawValue |= other.sawValue;
      count += other.count;
      if (other.widestWhole != null) {
        addWhole(other.widestWhole, other.whole, 1);
      }
      sawDouble |= other.sawDouble;
      doubles += other.doubles;
      others = plus(others, other.others);
    }

    private @Nullable Number total() {
      Number sum = plus(others, sawDouble ? Double.valueOf(doubles) : null);
      return widestWhole == null ? sum : plus(sum, boxWhole(mean ? ColumnType.LONG : widestWhole));
    }

    /** A sum has the widest type among its terms, or the next wider one that holds it. */
    private Number boxWhole(ColumnType type) {
      Number boxed = type.box(whole);
      return boxed.longValue() == whole ? boxed : boxWhole(ColumnType.values()[type.ordinal() + 1]);
    }

    private static @Nullable Number plus(@Nullable Number a, @Nullable Number b) {
      if (a == null || b == null) {
        return a == null ? b : a;
      }
      return NumberHelper.add(a, b);
    }
  }

  @Override
  public Total open(GraphView view) {
    return new Total(new KeyReader(view, kind, key), mean);
  }

  @Override
  public List<Result> results(Total all, GraphContext context, GraphView view) {
    Number total = all.total();
    Number result = mean && total != null ? NumberHelper.div(total, all.count, true) : total;
    return all.sawValue ? List.of(new Result(result, 1)) : List.of();
  }

  @Override
  public String toString() {
    return (mean ? "mean(" : "sum(") + key + ")";
  }
}
