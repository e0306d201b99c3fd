package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Node;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Node.Merge}. An adaptive one widens its window while that pays, and else rests. */
final class MergeStage implements Stage {
  private static final int FIRST_WINDOW = 4;
  private static final int MAX_WINDOW = 1 << 17;

  /** This many rows of which none merge say something of the rows to come. */
  private static final int TELLING_WINDOW = 1 << 14;

  private static final int BATCHES_OF_REST = 256;

  private final Node.Merge merge;
  private final Site site;
  private int resting;

  // The rows that went in and came out since the last verdict.
  private long added;
  private long left;

  MergeStage(Node.Merge merge, Site site) {
    this.merge = merge;
    this.site = site;
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    return new Merging(input);
  }

  private void judge(MergedRows rows) {
    added += rows.added();
    left += rows.size();
    if (left >= TELLING_WINDOW) {
      resting = MergedRows.hasPaid(added, left) ? 0 : BATCHES_OF_REST;
      added = 0;
      left = 0;
    }
  }

  private final class Merging extends Operator.Streaming {
    private final boolean isAdaptive = merge.window() == Node.Merge.ADAPTIVE;
    private int window = isAdaptive ? FIRST_WINDOW : merge.window();
    private @Nullable Operator ready;
    private boolean hasEnded;

    Merging(Operator input) {
      super(input);
    }

    @Override
    public @Nullable Batch next() {
      while (true) {
        Batch batch = ready == null ? null : ready.next();
        if (batch != null) {
          return batch;
        }
        ready = null;
        if (hasEnded) {
          return null;
        } else if (resting > 0) {
          resting--;
          return input.next();
        }
        ready = fill();
      }
    }

    private Operator fill() {
      MergedRows rows = new MergedRows(site, "barrier()");
      // An adaptive window counts the rows that go in, so that a first result comes soon.
      for (long taken = 0;
          !hasEnded && (isAdaptive ? taken / 8 : 0) < window && rows.size() < window; ) {
        Batch batch = input.next();
        hasEnded = batch == null;
        if (batch != null) {
          rows.add(batch);
          taken += batch.size;
        }
      }
      if (isAdaptive) {
        judge(rows);
        window = resting > 0 ? TELLING_WINDOW : Math.min(MAX_WINDOW, 4 * window);
      }
      return rows.finish();
    }
  }
}
