package io.stridegraph.algorithm;

import io.stridegraph.column.RangePage;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.VertexColumnReader;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads property values as doubles. Whatever is missing or no number is NaN. */
public final class Numbers {
  private Numbers() {}

  /** The first value of a key, by vertex address. */
  public static LongToDoubleFunction ofVertices(GraphView view, String key) {
    VertexColumnReader reader = VertexColumnReader.ofKey(view, key);
    return vertex -> {
      ValueColumn column = reader.columnOf(vertex);
      long code = column.code(RangePage.slot(vertex));
      return isValue(code)
          ? of(column, code)
          : of(first(view.values(ElementKind.VERTEX, vertex, key)));
    };
  }

  static boolean isValue(long code) {
    return code != ValueColumn.ABSENT && code != ValueColumn.IN_RECORD;
  }

  static double of(ValueColumn column, long code) {
    return column.type().isWhole() ? (double) column.bits(code) : of(column.value(code));
  }

  static double of(@Nullable Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  static @Nullable Object first(List<@Nullable Object> values) {
    return values.isEmpty() ? null : values.get(0);
  }
}
