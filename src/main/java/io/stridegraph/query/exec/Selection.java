package io.stridegraph.query.exec;

import java.util.function.IntPredicate;

/** Some rows of a batch, in rising order. The array may be longer, and is never changed. */
record Selection(int[] rows, int size) {
  private static final int[] EVERY_ROW = Batch.range(0, 2 * Batch.FULL);

  static Selection all(int size) {
    return new Selection(size <= EVERY_ROW.length ? EVERY_ROW : Batch.range(0, size), size);
  }

  static Selection of(int size, IntPredicate test) {
    int[] rows = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      rows[count] = row;
      count += test.test(row) ? 1 : 0;
    }
    return new Selection(rows, count);
  }

  /** The other rows of a batch of the given size. */
  Selection complement(int batchSize) {
    int[] others = new int[batchSize - size];
    for (int row = 0, taken = 0, count = 0; count < others.length; row++) {
      if (taken < size && rows[taken] == row) {
        taken++;
      } else {
        others[count++] = row;
      }
    }
    return new Selection(others, others.length);
  }

  /** Takes a selection among the selected rows back to the rows of the batch. */
  Selection narrow(Selection among) {
    return among.size == size
        ? this
        : new Selection(Vector.gather(rows, among.rows, among.size), among.size);
  }
}
