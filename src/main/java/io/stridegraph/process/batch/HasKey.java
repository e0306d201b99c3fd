package io.stridegraph.process.batch;

import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;

/** Keeps the rows that have a key. */
record HasKey(ElementKind kind, String key) implements Stage {
  @Override
  public Operator open(Worker worker, Operator input) {
    KeyReader values = new KeyReader(worker.view(), kind, key);
    return Narrowing.keeping(
        input,
        (batch, row) -> {
          long code = values.column(batch, row).code(values.index(batch, row));
          return code == ValueColumn.IN_RECORD
              ? !values.fromRecord(batch, row).isEmpty()
              : code != ValueColumn.ABSENT;
        });
  }

  @Override
  public String toString() {
    return "has(" + key + ")";
  }
}
