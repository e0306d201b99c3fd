package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Hop;
import java.util.function.Supplier;

/**
 * Counts the edges of a hop: all, or those between two vertices of a row. Lists are not sorted, so
 * it hashes the neighbours of a vertex that many rows share, and else searches the shorter list.
 */
final class DegreeEvaluator implements Evaluator {
  /** Searching a list this short costs less than finding out how long the other one is. */
  private static final int SHORT_LIST = 24;

  /** Hashing this many neighbours costs about as much as one search. */
  private static final int NEIGHBOURS_PER_SEARCH = 24;

  private final Worker worker;
  private final Expr.Degree degree;
  private final Supplier<Adjacency> forwards;
  private final Supplier<Adjacency> backwards;

  // The state of one search.
  private long wanted;
  private long found;
  private final Adjacency.Runs search = this::search;

  DegreeEvaluator(Expr.Degree degree, Worker worker) {
    this.worker = worker;
    this.degree = degree;
    Hop hop = degree.hop();
    forwards = worker.perView(view -> new Adjacency(worker, hop));
    backwards = worker.perView(view -> new Adjacency(worker, hop.reversed(hop.from())));
  }

  @Override
  public Vector evaluate(Batch batch) {
    long[] from = batch.column(degree.hop().from()).bits;
    long[] counts = new long[batch.size];
    if (degree.to() == null) {
      Adjacency adjacency = forwards.get();
      for (int row = 0; row < batch.size; row++) {
        counts[row] =
            row > 0 && from[row] == from[row - 1] ? counts[row - 1] : adjacency.degree(from[row]);
      }
    } else {
      long[] to = batch.column(degree.to()).bits;
      if (changes(from, batch.size) <= changes(to, batch.size)) {
        countBetween(from, forwards.get(), to, backwards.get(), counts);
      } else {
        countBetween(to, backwards.get(), from, forwards.get(), counts);
      }
    }
    worker.worked(batch.size);
    return Vector.of(Vector.Type.LONG, counts);
  }

  private static int changes(long[] vertices, int size) {
    int changes = 0;
    for (int row = 1; row < size; row++) {
      changes += vertices[row] == vertices[row - 1] ? 0 : 1;
    }
    return changes;
  }

  private void countBetween(
      long[] shared, Adjacency ofShared, long[] others, Adjacency ofOthers, long[] counts) {
    for (int row = 0, end; row < counts.length; row = end) {
      long vertex = shared[row];
      for (end = row + 1; end < counts.length && shared[end] == vertex; ) {
        end++;
      }
      long ownDegree = ofShared.degree(vertex);
      if (end - row > 2 && ownDegree <= (long) (end - row) * NEIGHBOURS_PER_SEARCH) {
        countByHash(vertex, (int) ownDegree, ofShared, others, row, end, counts);
        continue;
      }
      for (int at = row; at < end && ownDegree > 0; at++) {
        boolean ownIsShorter = ownDegree <= SHORT_LIST || ownDegree <= ofOthers.degree(others[at]);
        wanted = ownIsShorter ? others[at] : vertex;
        found = 0;
        (ownIsShorter ? ofShared : ofOthers).read(ownIsShorter ? vertex : others[at], search);
        counts[at] = found;
      }
    }
  }

  private void search(long[] neighbours, int count) {
    for (int i = 0; i < count; i++) {
      found += neighbours[i] == wanted ? 1 : 0;
    }
  }

  private static void countByHash(
      long vertex,
      int ownDegree,
      Adjacency adjacency,
      long[] others,
      int from,
      int to,
      long[] counts) {
    // Most probes miss, and a sparse table lets them miss at once.
    LongIndex neighbours = new LongIndex(4 * ownDegree);
    int[] edges = new int[ownDegree + 1];
    adjacency.read(
        vertex,
        (run, count) -> {
          for (int i = 0; i < count; i++) {
            edges[neighbours.add(run[i]) + 1]++;
          }
        });
    for (int row = from; row < to; row++) {
      counts[row] = edges[neighbours.find(others[row]) + 1];
    }
  }
}
