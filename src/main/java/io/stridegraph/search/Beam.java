package io.stridegraph.search;

import org.apache.lucene.search.TopKnnCollector;
import org.apache.lucene.util.hnsw.NeighborQueue;

/**
 * What a walk of the graph has found, and when it stops. It keeps a number of the nearest, and goes
 * on from any vector that is nearly as near as the last result. Where many are about equally far,
 * the graph is a poor guide, and so the walk widens by itself.
 */
final class Beam extends TopKnnCollector {
  /** How much greater a squared distance still counts as nearly as near. */
  private static final float SLACK = 0.12f;

  private final int limit;
  private final NeighborQueue results;
  private final float perfectScore;

  /** A score falls short of {@code perfectScore} in proportion to the squared distance. */
  Beam(int limit, int breadth, int mostComparisons, float perfectScore) {
    super(breadth, mostComparisons);
    this.limit = limit;
    this.perfectScore = perfectScore;
    results = new NeighborQueue(limit, false);
  }

  @Override
  public boolean collect(int document, float score) {
    results.insertWithOverflow(document, score);
    return super.collect(document, score);
  }

  @Override
  public float minCompetitiveSimilarity() {
    float kept = super.minCompetitiveSimilarity();
    if (results.size() < limit) {
      return kept;
    }
    float last = results.topScore();
    return Math.min(kept, last - SLACK * (perfectScore - last));
  }
}
