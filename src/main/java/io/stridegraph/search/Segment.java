package io.stridegraph.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.stridegraph.record.AddressSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SmallFloat;
import org.jspecify.annotations.Nullable;

/**
 * A segment of Lucene's in which more documents may be dead than it has deleted. It borrows its
 * reader, and is never closed. Safe for many threads.
 */
final class Segment extends FilterLeafReader {
  /** Looking one address up costs about as much as reading those of this many documents. */
  private static final int DOCUMENTS_PER_LOOKUP = 64;

  /** The summed lengths of all documents of a segment, dead ones included. */
  private static final Map<IndexReader.CacheKey, Long> TOTAL_LENGTHS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Null if all are live. */
  private final @Nullable FixedBitSet live;

  private final @Nullable FixedBitSet dead;
  private final int liveCount;
  private volatile long liveLength = -1;

  private Segment(LeafReader reader, @Nullable FixedBitSet live) {
    super(reader);
    this.live = live;
    if (live == null) {
      dead = null;
      liveCount = reader.maxDoc();
    } else {
      dead = live.clone();
      dead.flip(0, dead.length());
      liveCount = live.cardinality();
    }
  }

  static List<Segment> of(IndexReader reader) {
    List<Segment> segments = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      segments.add(new Segment(leaf.reader(), live == null ? null : FixedBitSet.copyOf(live)));
    }
    return segments;
  }

  /** The segments without the documents of some elements. */
  static List<Segment> without(List<Segment> segments, AddressSet elements) throws IOException {
    List<Segment> rest = new ArrayList<>();
    for (Segment segment : segments) {
      rest.add(elements.size() == 0 ? segment : segment.without(elements));
    }
    return rest;
  }

  private Segment without(AddressSet elements) throws IOException {
    FixedBitSet rest = documentsOf(elements);
    if (rest.scanIsEmpty()) {
      return this;
    }
    long restLength = liveLength < 0 ? -1 : liveLength - length(new BitSetIterator(rest, 0));
    rest.flip(0, rest.length());
    if (live != null) {
      rest.and(live);
    }
    Segment fewer = new Segment(in, rest);
    fewer.liveLength = restLength;
    return fewer;
  }

  /** The live documents of some elements. */
  FixedBitSet documentsOf(AddressSet elements) throws IOException {
    FixedBitSet documents = new FixedBitSet(maxDoc());
    if (elements.size() < maxDoc() / DOCUMENTS_PER_LOOKUP) {
      TermsEnum terms = Terms.getTerms(in, Documents.ADDRESS).iterator();
      PostingsEnum postings = null;
      for (long address : elements.toArray()) {
        if (terms.seekExact(Documents.addressBytes(address))) {
          postings = terms.postings(postings, PostingsEnum.NONE);
          documents.or(postings);
        }
      }
    } else {
      NumericDocValues addresses = DocValues.getNumeric(in, Documents.ADDRESS);
      for (int document; (document = addresses.nextDoc()) != NO_MORE_DOCS; ) {
        if (elements.contains(addresses.longValue())) {
          documents.set(document);
        }
      }
    }
    if (live != null) {
      documents.and(live);
    }
    return documents;
  }

  /** Finds the elements of documents, fastest in rising order. For one thread. */
  final class Addresses {
    private @Nullable NumericDocValues values;

    long of(int document) throws IOException {
      if (values == null || values.docID() > document) {
        values = DocValues.getNumeric(in, Documents.ADDRESS);
      }
      values.advanceExact(document);
      return values.longValue();
    }
  }

  boolean isLive(int document) {
    return live == null || live.get(document);
  }

  /** How many dead documents have a term. */
  int deadCount(Term term) throws IOException {
    PostingsEnum postings = dead == null ? null : postings(term, PostingsEnum.NONE);
    if (dead == null || postings == null) {
      return 0;
    }
    DocIdSetIterator both =
        ConjunctionUtils.intersectIterators(
            List.of(postings, new BitSetIterator(dead, maxDoc() - liveCount)));
    int count = 0;
    while (both.nextDoc() != NO_MORE_DOCS) {
      count++;
    }
    return count;
  }

  /** The words in the live documents, with each length rounded as BM25 sees it. */
  long liveLength() throws IOException {
    if (liveLength < 0) {
      IndexReader.CacheKey key = in.getCoreCacheHelper().getKey();
      Long total = TOTAL_LENGTHS.get(key);
      if (total == null) {
        total = length(DocIdSetIterator.all(maxDoc()));
        TOTAL_LENGTHS.put(key, total);
      }
      liveLength = total - (dead == null ? 0 : length(new BitSetIterator(dead, 0)));
    }
    return liveLength;
  }

  private long length(DocIdSetIterator documents) throws IOException {
    NumericDocValues norms = getNormValues(Documents.TEXT);
    long length = 0;
    for (int document; norms != null && (document = documents.nextDoc()) != NO_MORE_DOCS; ) {
      length += norms.advanceExact(document) ? SmallFloat.byte4ToInt((byte) norms.longValue()) : 0;
    }
    return length;
  }

  @Override
  public @Nullable Bits getLiveDocs() {
    return live;
  }

  @Override
  public int numDocs() {
    return liveCount;
  }

  @Override
  public CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
