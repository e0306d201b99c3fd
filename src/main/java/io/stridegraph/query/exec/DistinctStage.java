package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Node;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Node.Distinct}. */
final class DistinctStage implements Stage {
  private final Site site;
  private final int[] keys;

  private final class Seen {
    final Worker.Holding holding = site.worker().holding("dedup()");
    final KeyTable table = new KeyTable(keys.length, site.worker(), holding);
    int count;

    Batch firstRows(Batch batch) {
      int[] numbers = table.numbers(batch, keys);
      int[] rows = new int[batch.size];
      int known = count;
      for (int row = 0; row < batch.size; row++) {
        rows[count - known] = row;
        count += numbers[row] == count ? 1 : 0;
      }
      return batch
          .with(null, batch.partitions)
          .select(new Selection(rows, count - known), site.slots());
    }
  }

  DistinctStage(Node.Distinct distinct, Site site) {
    this.site = site;
    keys = new int[distinct.parts().size()];
    Arrays.setAll(keys, i -> distinct.parts().get(i).id());
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    Map<Stage, Object> rounds = frame.loopState();
    if (rounds != null) {
      Seen seen = (Seen) rounds.computeIfAbsent(this, unused -> new Seen());
      return Operator.mapping(input, seen::firstRows);
    }
    return new Operator.Streaming(input) {
      private Seen seen = new Seen();
      private int lastPartition = -1;

      @Override
      public @Nullable Batch next() {
        for (Batch batch; (batch = this.input.next()) != null; ) {
          if (lastPartition >= 0 && batch.partition(0) != lastPartition) {
            // No row of an earlier partition will come again.
            seen.holding.release();
            seen = new Seen();
          }
          lastPartition = batch.partition(batch.size - 1);
          Batch first = seen.firstRows(batch);
          if (first.size > 0) {
            return first;
          }
        }
        seen.holding.release();
        return null;
      }
    };
  }
}
