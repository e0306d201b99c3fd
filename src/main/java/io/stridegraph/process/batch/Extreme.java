package io.stridegraph.process.batch;

import io.stridegraph.column.ColumnType;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.List;
import org.apache.tinkerpop.gremlin.util.NumberHelper;
import org.jspecify.annotations.Nullable;

/** A {@code min()} or a {@code max()} of the values of a key. */
record Extreme(ElementKind kind, String key, boolean max) implements Reduction<Extreme.Best> {
  static final class Best implements Accumulator<Best>, ValueConsumer {
    private final KeyReader values;
    private final boolean max;
    private boolean sawValue;
    private @Nullable Comparable<?> best;

    // The best value, if it is a number: one of its type that is clearly worse changes nothing.
    private ColumnType bestType = ColumnType.DICTIONARY;
    private double bestNumber = Double.NaN;

    Best(KeyReader values, boolean max) {
      this.values = values;
      this.max = max;
    }

    @Override
    public void add(Batch batch) {
      values.feed(batch, false, this);
    }

    @Override
    public void add(ValueColumn column, long code, long bulk) {
      double number = column.approximate(code);
      if (column.type() != bestType || !(max ? number < bestNumber : number > bestNumber)) {
        add(column.value(code), bulk);
      }
    }

    @Override
    public void add(@Nullable Object value, long bulk) {
      Comparable<?> next = (Comparable<?>) value;
      best = !sawValue ? next : max ? NumberHelper.max(best, next) : NumberHelper.min(best, next);
      sawValue = true;
      bestType = ColumnType.of(best);
      bestNumber = best instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    @Override
    public void absorb(Best other) {
      if (other.sawValue) {
        add(other.best, 1);
      }
    }
  }

  @Override
  public Best open(GraphView view) {
    return new Best(new KeyReader(view, kind, key), max);
  }

  @Override
  public List<Result> results(Best all, GraphContext context, GraphView view) {
    return all.sawValue ? List.of(new Result(all.best, 1)) : List.of();
  }

  @Override
  public String toString() {
    return (max ? "max(" : "min(") + key + ")";
  }
}
