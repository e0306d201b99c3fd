package io.stridegraph.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;

/**
 * The best few of the hits offered. A tie goes to the lower address, whatever the order of offers.
 */
final class TopHits {
  private static final Comparator<Hit> BEST_FIRST =
      (a, b) ->
          a.score() == b.score()
              ? Long.compare(a.address(), b.address())
              : Double.compare(b.score(), a.score());

  private final int limit;
  private final Candidates candidates;
  private final PriorityQueue<Hit> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
  private double threshold = Double.NEGATIVE_INFINITY;

  /** The limit is at least 1. */
  TopHits(int limit, Candidates candidates) {
    this.limit = limit;
    this.candidates = candidates;
  }

  /** No hit with a lower score can be among the best. */
  double threshold() {
    return threshold;
  }

  void offer(long address, double score) {
    if (score < threshold
        || (score == threshold && address > worstFirst.element().address())
        || !candidates.includes(address)) {
      return;
    }
    worstFirst.add(new Hit(address, score));
    if (worstFirst.size() > limit) {
      worstFirst.remove();
    }
    if (worstFirst.size() == limit) {
      threshold = worstFirst.element().score();
    }
  }

  List<Hit> bestFirst() {
    List<Hit> hits = new ArrayList<>(worstFirst);
    hits.sort(BEST_FIRST);
    return hits;
  }

  /** For long loops. It leaves the thread's flag set. */
  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
