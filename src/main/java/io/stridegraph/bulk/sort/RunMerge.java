package io.stridegraph.bulk.sort;

import java.util.List;

/**
 * Merges sorted runs in a tournament, which takes one comparison a level for each record. Of equal
 * records, the one from the earlier run comes first.
 */
final class RunMerge extends SortedRecords {
  /** The highest unsigned number, which a run shows once it has ended. */
  private static final long LAST = -1;

  private final SortedRecords[] runs;
  private final long[] numbers;
  private final boolean[] ended;

  /** The run that lost at each inner node. Node n has the children 2n and 2n + 1; runs follow. */
  private final int[] losers;

  private int winner;
  private boolean started;

  RunMerge(List<SortedRecords> runs) {
    this.runs = runs.toArray(SortedRecords[]::new);

    numbers = new long[runs.size()];
    ended = new boolean[runs.size()];
    losers = new int[runs.size()];
    for (int run = 0; run < runs.size(); run++) {
      advance(run);
    }
    winner = play(1);
  }

  private void advance(int run) {
    ended[run] = !runs[run].next();
    numbers[run] = ended[run] ? LAST : runs[run].number;
  }

  /** Plays all matches below a node, and returns the winner. */
  private int play(int node) {
    if (node >= runs.length) {
      return node - runs.length;
    }
    int left = play(2 * node);
    int right = play(2 * node + 1);
    boolean leftWins = precedes(left, right);
    losers[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  @Override
  public boolean next() {
    if (started && !ended[winner]) {
      replaceWinner();
    }
    started = true;
    SortedRecords least = runs[winner];
    number = least.number;
    bytes = least.bytes;
    offset = least.offset;
    return !ended[winner];
  }

  private void replaceWinner() {
    int rising = winner;
    advance(rising);
    for (int node = (runs.length + rising) / 2; node > 0; node /= 2) {
      int waiting = losers[node];
      if (precedes(waiting, rising)) {
        losers[node] = rising;
        rising = waiting;
      }
    }
    winner = rising;
  }

  private boolean precedes(int leftRun, int rightRun) {
    if (numbers[leftRun] != numbers[rightRun]) {
      return Long.compareUnsigned(numbers[leftRun], numbers[rightRun]) < 0;
    } else if (ended[leftRun] || ended[rightRun]) {
      return ended[rightRun];
    }
    SortedRecords left = runs[leftRun];
    SortedRecords right = runs[rightRun];
    int order = compareKeys(left.bytes, left.offset, right.bytes, right.offset);
    return order < 0 || (order == 0 && leftRun < rightRun);
  }
}
