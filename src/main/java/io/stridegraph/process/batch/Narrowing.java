package io.stridegraph.process.batch;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An operator that takes rows out of its input's batches, in place. */
record Narrowing(Operator input, Consumer<Batch> narrow) implements Operator {
  /** Decides about one row. */
  interface RowTest {
    boolean passes(Batch batch, int row);
  }

  static Narrowing keeping(Operator input, RowTest test) {
    return new Narrowing(input, batch -> keep(batch, 0, test));
  }

  /** Takes out the rows that fail, from the given row on. */
  static void keep(Batch batch, int from, RowTest test) {
    int kept = from;
    for (int row = from; row < batch.size; row++) {
      if (test.passes(batch, row)) {
        batch.copy(batch, row, kept++);
      }
    }
    batch.size = kept;
  }

  @Override
  public @Nullable Batch next() {
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      narrow.accept(batch);
      if (batch.size > 0) {
        return batch;
      }
    }
    return null;
  }

  @Override
  public void restart() {
    input.restart();
  }
}
