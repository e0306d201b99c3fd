package io.stridegraph.process.batch;

import io.stridegraph.column.ValueColumn;
import io.stridegraph.process.step.ElementFilter;
import io.stridegraph.tx.GraphView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies an {@link ElementFilter} to batches, one test at a time, on columns where it can. */
final class RowFilter {
  private record PropertyTest(
      ElementFilter.Test test,
      NumberBounds wholeBounds,
      NumberBounds.@Nullable WholeRange wholeRange,
      NumberBounds bounds,
      KeyReader values) {}

  private final GraphView view;
  private final ElementFilter filter;
  private final @Nullable LabelReader labels;
  private final PropertyTest[] tests;

  // Rows tend to share a label, and its name is one object.
  private String lastLabel = "";
  private boolean lastLabelPassed;

  RowFilter(GraphView view, ElementFilter filter, boolean testsLabels) {
    this.view = view;
    this.filter = filter;
    labels = testsLabels && filter.testsLabels() ? new LabelReader(view, filter.kind()) : null;
    List<ElementFilter.Test> all = filter.propertyTests();
    tests = new PropertyTest[all.size()];
    for (int i = 0; i < tests.length; i++) {
      ElementFilter.Test test = all.get(i);
      NumberBounds wholeBounds = NumberBounds.of(test.predicate(), true);
      tests[i] =
          new PropertyTest(
              test,
              wholeBounds,
              wholeBounds.wholeRange(),
              NumberBounds.of(test.predicate(), false),
              new KeyReader(view, filter.kind(), test.key()));
    }
  }

  /** Takes out the rows that fail, from the given row on. */
  void apply(Batch batch, int from) {
    if (labels != null || filter.testsIds()) {
      Narrowing.keep(batch, from, this::passesIdentity);
    }
    for (PropertyTest test : tests) {
      int kept = from;
      for (int start = from, end; start < batch.size; start = end) {
        end = test.values.readRun(batch, start);
        kept = keep(test, batch, start, end, kept);
      }
      batch.size = kept;
    }
  }

  /** Moves the rows of a run that pass to {@code kept} and on, and returns where they end. */
  private static int keep(PropertyTest test, Batch batch, int start, int end, int kept) {
    ValueColumn column = test.values.runColumn();
    long[] codes = test.values.codes;
    NumberBounds.WholeRange range = column.type().isWhole() ? test.wholeRange : null;
    int row = start;
    // The common case has a loop of its own, with no call in it.
    for (; range != null && row < end && codes[row] >= ValueColumn.FIRST_VALUE; row++) {
      batch.copy(batch, row, kept);
      kept += range.contains(column.bits(codes[row])) ? 1 : 0;
    }
    for (; row < end; row++) {
      long code = codes[row];
      boolean passes =
          (range != null && code >= ValueColumn.FIRST_VALUE)
              ? range.contains(column.bits(code))
              : passes(test, column, code, batch, row);
      batch.copy(batch, row, kept);
      kept += passes ? 1 : 0;
    }
    return kept;
  }

  private boolean passesIdentity(Batch batch, int row) {
    return (labels == null || passesLabel(labels.label(batch, row)))
        && (!filter.testsIds() || filter.passesId(view, batch.addresses[row]));
  }

  private boolean passesLabel(String label) {
    if (!label.equals(lastLabel)) {
      lastLabel = label;
      lastLabelPassed = filter.passesLabel(label);
    }
    return lastLabelPassed;
  }

  private static boolean passes(
      PropertyTest test, ValueColumn column, long code, Batch batch, int row) {
    if (code == ValueColumn.IN_RECORD) {
      return anyPasses(test, test.values.fromRecord(batch, row));
    }
    if (code == ValueColumn.ABSENT) {
      return false;
    }
    double number = column.approximate(code);
    NumberBounds bounds = column.type().isWhole() ? test.wholeBounds : test.bounds;
    return bounds.decides(number) ? bounds.contains(number) : test.test.passes(column.value(code));
  }

  private static boolean anyPasses(PropertyTest test, List<@Nullable Object> values) {
    for (Object value : values) {
      double number = value instanceof Integer whole ? whole : Double.NaN;
      if (test.wholeBounds.decides(number)
          ? test.wholeBounds.contains(number)
          : test.test.passes(value)) {
        return true;
      }
    }
    return false;
  }
}
