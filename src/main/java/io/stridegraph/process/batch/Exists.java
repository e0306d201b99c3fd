package io.stridegraph.process.batch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code where} or a {@code not}: keeps a row by whether some stages lead anywhere from it. */
record Exists(List<Stage> stages, boolean wanted) implements Stage {
  @Override
  public Operator open(Worker worker, Operator input) {
    OneRow start = new OneRow();
    Operator probe = Pipelines.open(worker, start, stages);
    return Narrowing.keeping(
        input,
        (batch, row) -> {
          probe.restart();
          start.set(batch, row);
          return (probe.next() != null) == wanted;
        });
  }

  @Override
  public String toString() {
    return (wanted ? "where(" : "not(") + stages + ")";
  }

  private static final class OneRow implements Operator {
    private @Nullable Batch one;
    private boolean taken;

    void set(Batch batch, int row) {
      if (one == null) {
        one = new Batch(batch.hasEnds);
      }
      one.copy(batch, row, 0);
      one.size = 1;
      taken = false;
    }

    @Override
    public @Nullable Batch next() {
      Batch result = taken ? null : one;
      taken = true;
      return result;
    }
  }
}
