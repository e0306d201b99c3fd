package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Node.Range}: for all rows, for each partition, or for each round of a loop. */
final class RangeOperator extends Operator.Streaming {
  private final Node.Range range;
  private final Site site;
  private final Frame frame;
  private boolean hasPulled;
  private int partition;
  private long position;

  RangeOperator(Node.Range range, Site site, Operator input, Frame frame) {
    super(input);
    this.range = range;
    this.site = site;
    this.frame = frame;
  }

  @Override
  public @Nullable Batch next() {
    // Even a limit of zero pulls once, which runs the side effects before it. In a loop it pulls
    // all, since the nodes before it may remember their rows for later rounds.
    while (!hasPulled
        || position < range.high()
        || frame.isPartitioned()
        || frame.loopState() != null) {
      hasPulled = true;
      Batch batch = input.next();
      if (batch == null) {
        return null;
      }
      Batch kept = cut(batch);
      if (frame.isPartitioned()) {
        input.skipThrough(position < range.high() ? partition - 1 : partition);
      }
      if (kept.size > 0) {
        return kept;
      }
    }
    return null;
  }

  private Batch cut(Batch batch) {
    int[] rows = new int[batch.size];
    long[] bulks = new long[batch.size];
    int count = 0;
    for (int row = 0; row < batch.size; row++) {
      if (batch.partition(row) != partition) {
        partition = batch.partition(row);
        position = 0;
      }
      long start = Math.max(position, range.low());
      position = Batch.plus(position, batch.bulk(row));
      bulks[row] = Math.min(position, range.high()) - start;
      if (position == Batch.SATURATED && range.high() == Hints.NO_LIMIT) {
        bulks[row] = start == range.low() ? Batch.SATURATED : batch.bulk(row);
      }
      rows[count] = row;
      count += bulks[row] > 0 ? 1 : 0;
    }
    return (batch.bulks == null ? batch : batch.with(bulks, batch.partitions))
        .select(new Selection(rows, count), site.slots());
  }
}
