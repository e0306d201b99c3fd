package io.stridegraph.query.exec;

import io.stridegraph.column.ValueColumn;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.NumberBounds;
import io.stridegraph.query.plan.Slot;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Applies one {@code has(key, predicate)}, on the codes of columns where it can. */
final class PropertySelector implements Selector {
  private static final byte PASSES = 1;
  private static final byte FAILS = 2;
  private static final int RECORDS_BEFORE_LOOKUP = 32;
  private static final int MAX_DICTIONARIES = 1 << 12;

  private final Slot element;
  private final ElementFilter.Test test;
  private final Supplier<KeyReader> readers;
  private final Worker worker;
  private @Nullable Supplier<Optional<IndexedCandidates>> candidates;

  // Made when the first column is met.
  private @Nullable NumberBounds bounds;
  private NumberBounds.@Nullable WholeRange wholeRange;
  private @Nullable IdentityHashMap<ValueColumn, byte[]> verdicts;

  PropertySelector(Slot element, ElementFilter.Test test, Worker worker) {
    this.element = element;
    this.test = test;
    this.worker = worker;
    readers = worker.perView(view -> new KeyReader(worker, element.kind().element(), test.key()));
  }

  @Override
  public Selection select(Batch batch) {
    KeyReader reader = readers.get();
    if (reader.recordReads() < RECORDS_BEFORE_LOOKUP || worker.view().hasChanges()) {
      return select(batch, reader);
    } else if (candidates == null) {
      candidates =
          worker.perView(
              view ->
                  IndexedCandidates.mayHelp(element, test, view)
                      ? Optional.of(new IndexedCandidates(element, test, worker))
                      : Optional.empty());
    }
    // A few records among many codes are not worth reading the labels of all.
    Optional<IndexedCandidates> narrowing =
        ValueColumn.ALL_IN_RECORDS.equals(reader.column) ? candidates.get() : Optional.empty();
    if (narrowing.isEmpty()) {
      return select(batch, reader);
    }
    Selection possible = narrowing.get().select(batch);
    return possible.narrow(select(batch.select(possible, new int[] {element.id()}), reader));
  }

  private Selection select(Batch batch, KeyReader reader) {
    Vector elements = batch.column(element);
    int[] rows = new int[batch.size];
    int count = 0;

    for (int row = 0; row < batch.size; ) {
      int end = reader.readRun(elements, row, batch.size);
      ValueColumn column = reader.column;
      long[] codes = reader.codes;
      NumberBounds.WholeRange range = column.type().isWhole() ? wholeRange() : null;
      byte[] known = column.dictionaryCodes() > 0 ? verdictsOf(column) : null;

      for (; row < end; row++) {
        long code = codes[row];
        boolean passes;
        if (code == ValueColumn.ABSENT || code == ValueColumn.IN_RECORD) {
          passes =
              code == ValueColumn.IN_RECORD
                  && test.passesAny(reader.fromRecord(elements, row, batch.size));
        } else if (range != null) {
          passes = range.contains(column.bits(code));
        } else {
          passes =
              known != null ? passesEntry(column, (int) code, known) : passesNumber(column, code);
        }
        rows[count] = row;
        count += passes ? 1 : 0;
      }
    }
    return new Selection(rows, count);
  }

  private NumberBounds bounds() {
    if (bounds == null) {
      bounds = NumberBounds.of(test.predicate(), false);
      wholeRange = NumberBounds.of(test.predicate(), true).wholeRange();
    }
    return bounds;
  }

  private NumberBounds.@Nullable WholeRange wholeRange() {
    NumberBounds unused = bounds();
    return wholeRange;
  }

  private boolean passesNumber(ValueColumn column, long code) {
    double number = column.approximate(code);
    return bounds().decides(number) ? bounds().contains(number) : test.passes(column.value(code));
  }

  private byte[] verdictsOf(ValueColumn column) {
    if (verdicts == null || verdicts.size() > MAX_DICTIONARIES) {
      verdicts = new IdentityHashMap<>();
    }
    return verdicts.computeIfAbsent(column, met -> new byte[met.dictionaryCodes()]);
  }

  private boolean passesEntry(ValueColumn column, int code, byte[] known) {
    if (known[code] == 0) {
      known[code] = test.passes(column.value(code)) ? PASSES : FAILS;
    }
    return known[code] == PASSES;
  }
}
