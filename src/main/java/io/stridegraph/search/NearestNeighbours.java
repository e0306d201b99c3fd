package io.stridegraph.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.Vectors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopKnnCollector;
import org.apache.lucene.search.VectorScorer;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * One search of segments for the vectors nearest to a target. It walks a segment's graph where that
 * is cheaper than comparing every candidate, and compares them all where it is not.
 */
final class NearestNeighbours {
  /** A walk compares about this many vectors for each that it keeps. */
  private static final int COMPARISONS_PER_KEPT = 10;

  /** The fewest that a walk keeps, unless a search asks otherwise. */
  private static final int DEFAULT_BREADTH = 100;

  /** The most vectors past the limit that are given because they may be as near. */
  private static final int MAX_RUNNERS_UP = 1000;

  private final SearchOptions.Metric metric;
  private final float[] target;
  private final byte @Nullable [] code;
  private final int limit;
  private final int breadth;
  private final boolean widens;
  private final Candidates candidates;
  private final TopHits top;
  private final TopHits withRunnersUp;

  /** A vector with a lower score than this is surely not among the nearest. */
  private double floor = Double.NEGATIVE_INFINITY;

  /**
   * A walk keeps the {@code breadth} nearest that it has met, and at least the limit. Without a
   * breadth it is a {@link Beam}.
   */
  NearestNeighbours(
      SearchOptions.Metric metric,
      float[] target,
      int limit,
      OptionalInt breadth,
      Candidates candidates) {
    this.target = target;
    this.limit = limit;
    this.metric = metric;
    this.breadth = Math.max(breadth.orElse(DEFAULT_BREADTH), limit);
    widens = breadth.isEmpty();
    this.candidates = candidates;
    code = metric == SearchOptions.Metric.COSINE ? VectorCodes.code(target) : null;
    top = new TopHits(limit, Candidates.ALL);
    withRunnersUp =
        new TopHits(
            (int) Math.min(Integer.MAX_VALUE, (long) limit + MAX_RUNNERS_UP), Candidates.ALL);
  }

  /**
   * The nearest, and those that the rounded scores of {@link VectorCodes} cannot tell from them.
   */
  List<Hit> in(List<Segment> segments) throws IOException {
    for (Segment segment : segments) {
      TopHits.stopIfInterrupted();
      FixedBitSet among =
          candidates.among() == null ? null : segment.documentsOf(candidates.among());
      int count = among == null ? segment.numDocs() : among.cardinality();
      // The fewer documents pass, the more a walk has to compare before it has enough of them.
      double walkCost =
          (double) breadth * COMPARISONS_PER_KEPT * segment.maxDoc() / Math.max(1, count);
      if (count > 0 && (count <= walkCost || !walk(segment, among, count))) {
        compareAll(segment, among);
      }
    }
    return withRunnersUp.bestFirst().stream().filter(hit -> hit.score() >= floor).toList();
  }

  private void offer(long address, float score) {
    if (candidates.includes(address)) {
      top.offer(address, score);
      withRunnersUp.offer(address, score);
      floor = floorBelow(top.threshold());
    }
  }

  private double floorBelow(double score) {
    return score
        - (code != null
            ? VectorCodes.codeError(score, target.length)
            : VectorCodes.floatError(score));
  }

  /** Returns false, with nothing offered, if it cost as much as comparing all or found too few. */
  private boolean walk(Segment segment, @Nullable Bits among, int count) throws IOException {
    Segment.Addresses addresses = segment.new Addresses();
    Bits accepted = accepted(segment, among, addresses);
    // Under a filter the nearest may lie far off, where the graph is a poorer guide.
    boolean filtered = among != null || candidates.visible() != null;
    int kept = filtered ? 2 * breadth : breadth;
    TopKnnCollector nearest =
        widens
            ? new Beam(limit, kept, count, perfectScore(segment))
            : new TopKnnCollector(kept, count);
    if (code != null) {
      segment.searchNearestVectors(Documents.VECTOR, code, nearest, accepted);
    } else {
      segment.searchNearestVectors(Documents.VECTOR, target, nearest, accepted);
    }
    if (nearest.earlyTerminated() || nearest.numCollected() < nearest.k()) {
      return false;
    }
    ScoreDoc[] bestFirst = nearest.topDocs().scoreDocs;
    int end = limit;
    double least = floorBelow(bestFirst[limit - 1].score);
    while (end < bestFirst.length && bestFirst[end].score >= least) {
      end++;
    }
    Arrays.sort(bestFirst, 0, end, Comparator.comparingInt(found -> found.doc));
    for (int i = 0; i < end; i++) {
      offer(addresses.of(bestFirst[i].doc), bestFirst[i].score);
    }
    return true;
  }

  /** For the dot product, it is that of a vector as long as the segment's first. */
  private float perfectScore(Segment segment) throws IOException {
    if (metric != SearchOptions.Metric.DOT) {
      return 0;
    }
    FloatVectorValues vectors = segment.getFloatVectorValues(Documents.VECTOR);
    vectors.nextDoc();
    float[] first = vectors.vectorValue();
    return (float) Math.sqrt(Vectors.dot(first, first) * Vectors.dot(target, target));
  }

  private @Nullable Bits accepted(
      Segment segment, @Nullable Bits among, Segment.Addresses addresses) {
    Bits listed = among != null ? among : segment.getLiveDocs();
    if (candidates.visible() == null) {
      return listed;
    }
    return new Bits() {
      @Override
      public boolean get(int document) {
        TopHits.stopIfInterrupted();
        try {
          return (listed == null || listed.get(document))
              && candidates.includes(addresses.of(document));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public int length() {
        return segment.maxDoc();
      }
    };
  }

  private void compareAll(Segment segment, @Nullable FixedBitSet among) throws IOException {
    VectorScorer scorer =
        code != null
            ? segment.getByteVectorValues(Documents.VECTOR).scorer(code)
            : segment.getFloatVectorValues(Documents.VECTOR).scorer(target);
    DocIdSetIterator vectors = scorer.iterator();
    DocIdSetIterator documents =
        among == null ? DocIdSetIterator.all(segment.maxDoc()) : new BitSetIterator(among, 0);
    Segment.Addresses addresses = segment.new Addresses();
    for (int document; (document = documents.nextDoc()) != NO_MORE_DOCS; ) {
      TopHits.stopIfInterrupted();
      if (segment.isLive(document) && vectors.advance(document) == document) {
        float score = scorer.score();
        if (score >= floor) {
          offer(addresses.of(document), score);
        }
      }
    }
  }
}
