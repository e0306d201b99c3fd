package io.stridegraph.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a text index that one transaction sees. Lucene counts dead documents in the
 * statistics of BM25 until it merges them away. Here only live ones count, so a score depends on
 * the snapshot alone, and is the same after a crash and on every member. Safe for many threads.
 */
final class Corpus extends IndexSearcher {
  /** How many documents are scored between two looks at the thread's interrupt flag. */
  private static final int WINDOW = 1 << 16;

  private final List<Segment> segments;
  private final CollectionStatistics statistics;

  Corpus(List<Segment> segments) throws IOException {
    super(new MultiReader(segments.toArray(IndexReader[]::new)));
    this.segments = segments;
    setQueryCache(null);
    long length = 0;
    for (Segment segment : segments) {
      length += segment.liveLength();
    }
    long count = Math.max(1, getIndexReader().numDocs());
    statistics =
        new CollectionStatistics(Documents.TEXT, count, count, Math.max(count, length), count);
  }

  @Override
  public CollectionStatistics collectionStatistics(String field) {
    return statistics;
  }

  @Override
  public TermStatistics termStatistics(Term term, int docFreq, long totalTermFreq)
      throws IOException {
    int count = Math.max(1, docFreq - deadCount(term));
    return new TermStatistics(term.bytes(), count, count);
  }

  private int deadCount(Term term) throws IOException {
    int count = 0;
    for (Segment segment : segments) {
      count += segment.deadCount(term);
    }
    return count;
  }

  /** Whether a live document has a term. */
  boolean has(Term term) throws IOException {
    return getIndexReader().docFreq(term) > deadCount(term);
  }

  /** The terms of live and dead documents. There must be some. */
  Terms dictionary() throws IOException {
    return MultiTerms.getTerms(getIndexReader(), Documents.TEXT);
  }

  List<Hit> search(String typed, Words words, int limit, Candidates candidates) throws IOException {
    if (getIndexReader().getSumDocFreq(Documents.TEXT) == 0) {
      return List.of();
    }
    Query query = rewrite(TextQuery.parse(typed, words, this));
    Weight weight = createWeight(query, ScoreMode.TOP_SCORES, 1);
    TopHits top = new TopHits(limit, candidates);
    for (LeafReaderContext leaf : getIndexReader().leaves()) {
      Segment segment = segments.get(leaf.ord);
      if (candidates.among() == null) {
        scoreAll(weight.bulkScorer(leaf), segment, top);
      } else {
        scoreSome(weight.scorer(leaf), segment.documentsOf(candidates.among()), segment, top);
      }
    }
    return top.bestFirst();
  }

  private static void scoreAll(@Nullable BulkScorer scorer, Segment segment, TopHits top)
      throws IOException {
    Collecting collector = new Collecting(segment, top);
    for (int from = 0; scorer != null && from < segment.maxDoc(); ) {
      TopHits.stopIfInterrupted();
      int to = (int) Math.min(segment.maxDoc(), (long) from + WINDOW);
      from = scorer.score(collector, segment.getLiveDocs(), from, to);
    }
  }

  private static void scoreSome(
      @Nullable Scorer scorer, FixedBitSet documents, Segment segment, TopHits top)
      throws IOException {
    if (scorer == null) {
      return;
    }
    Collecting collector = new Collecting(segment, top);
    collector.setScorer(scorer);
    DocIdSetIterator both =
        ConjunctionUtils.intersectIterators(
            List.of(scorer.iterator(), new BitSetIterator(documents, documents.cardinality())));
    for (int document; (document = both.nextDoc()) != NO_MORE_DOCS; ) {
      TopHits.stopIfInterrupted();
      collector.collect(document);
    }
  }

  /** Tells the scorer which score is still worth finding, so that it skips most documents. */
  @SuppressWarnings("NullAway.Init") // Lucene sets the scorer first.
  private static final class Collecting implements LeafCollector {
    private final Segment.Addresses addresses;
    private final TopHits top;
    private Scorable scorer;
    private float told;

    Collecting(Segment segment, TopHits top) {
      addresses = segment.new Addresses();
      this.top = top;
    }

    @Override
    public void setScorer(Scorable next) throws IOException {
      scorer = next;
      told = 0;
      raiseThreshold();
    }

    @Override
    public void collect(int document) throws IOException {
      float score = scorer.score();
      if (score >= top.threshold()) {
        top.offer(addresses.of(document), score);
        raiseThreshold();
      }
    }

    private void raiseThreshold() throws IOException {
      if (top.threshold() > told) {
        told = (float) top.threshold();
        scorer.setMinCompetitiveScore(told);
      }
    }
  }
}
