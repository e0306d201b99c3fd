package io.stridegraph.process.batch;

import org.jspecify.annotations.Nullable;

/** A {@code range}: keeps the traversers from {@code low} to below {@code high}. */
record Limit(long low, long high) implements Stage {
  @Override
  public Operator open(Worker worker, Operator input) {
    return new Operator() {
      private long passed;

      @Override
      public @Nullable Batch next() {
        Batch batch;
        do {
          batch = passed < high ? input.next() : null;
        } while (batch != null && !trim(batch));
        return batch;
      }

      private boolean trim(Batch batch) {
        int kept = 0;
        for (int row = 0; row < batch.size && passed < high; row++) {
          long end = passed + Math.min(batch.bulks[row], high - passed);
          batch.bulks[row] = end - Math.max(passed, low);
          passed = end;
          if (batch.bulks[row] > 0) {
            batch.copy(batch, row, kept++);
          }
        }
        batch.size = kept;
        return kept > 0;
      }
    };
  }

  @Override
  public boolean splits() {
    return false;
  }

  @Override
  public String toString() {
    return "range(" + low + "," + (high == Long.MAX_VALUE ? -1 : high) + ")";
  }
}
