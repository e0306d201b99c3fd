package io.stridegraph.search;

import io.stridegraph.error.StorageException;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.index.Vectors;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.AddressSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.apache.lucene.util.ThreadInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's searches of one index: a {@link Baseline} of its snapshot, and over that its
 * pending changes. One thread searches, and any may close.
 */
public final class Session implements AutoCloseable {
  /** Past so many changes, waiting for the follower is quicker than indexing them a second time. */
  private static final int MAX_TEXT_LAG = 2000;

  private final SearchIndexes indexes;
  private final StoredIndex index;
  private final SearchOptions options;
  private final Snapshot pages;
  private final StoredSource stored;
  private final Source current;

  /** The snapshot's last change to the index, or -1 if the index is younger than the snapshot. */
  private final long sequence;

  private final AddressSet pending = new AddressSet();

  /** The pending elements that have changed since the last search. */
  private AddressSet unseen = new AddressSet();

  private @Nullable Baseline baseline;
  private @Nullable Overlay overlay;
  private List<Segment> overlaid = List.of();

  /** With the pending changes. Null if they are to be worked out again. */
  private @Nullable List<Segment> segments;

  private @Nullable Corpus corpus;

  // Guarded by this. Closing unmaps files, so it is left to a search that is under way.
  private int searching;
  private boolean closed;

  /** {@code current} reads the snapshot with the pending changes. */
  public Session(
      SearchIndexes indexes,
      StoredIndex index,
      Snapshot pages,
      IndexCatalog catalog,
      Source current) {
    this.indexes = indexes;
    this.index = index;
    this.pages = pages;
    this.current = current;
    options = Objects.requireNonNull(index.definition().search());
    stored = indexes.source(pages, index);
    sequence = SearchIndexes.sequence(catalog, pages, index);
  }

  /** Notes that the transaction has added, changed or removed an element. */
  public void changed(long address) {
    pending.add(address);
    unseen.add(address);
    segments = null;
  }

  /** The best matches of a text index, best first. An interrupt throws a CancellationException. */
  public List<Hit> text(String query, int limit, Candidates candidates) {
    return search(
        base -> {
          List<Segment> all = segments(base);
          if (corpus == null) {
            corpus = pending.size() == 0 ? base.corpus() : new Corpus(all);
          }
          return corpus.search(query, Words.of((SearchOptions.Text) options), limit, candidates);
        });
  }

  /** The nearest in a vector index, best first. An interrupt throws a CancellationException. */
  public List<Hit> vector(float[] target, int limit, OptionalInt breadth, Candidates candidates) {
    SearchOptions.Vector vectors = (SearchOptions.Vector) options;
    return search(
        base -> {
          TopHits top = new TopHits(limit, candidates);
          LongConsumer score =
              address -> {
                TopHits.stopIfInterrupted();
                float[] vector =
                    Vectors.of(
                        vectors, (pending.contains(address) ? current : stored).values(address));
                if (vector != null) {
                  top.offer(address, Vectors.score(vectors.metric(), target, vector));
                }
              };
          new NearestNeighbours(vectors.metric(), target, limit, breadth, candidates)
              .in(segments(base))
              .forEach(hit -> score.accept(hit.address()));
          unindexed(base, candidates.among()).forEach(score);
          return top.bestFirst();
        });
  }

  /** The addresses for which a vector index has no live document to go by, each once. */
  private LongStream unindexed(Baseline base, @Nullable AddressSet among) {
    long last = stored.lastAddress();
    if (base.isExact() && pending.size() == 0) {
      return LongStream.empty();
    } else if (among != null) {
      return Arrays.stream(among.toArray())
          .filter(
              address -> pending.contains(address) || (address <= last && base.isStale(address)));
    }
    return LongStream.concat(
        base.stale(last).filter(address -> !pending.contains(address)),
        Arrays.stream(pending.toArray()));
  }

  private interface Search {
    List<Hit> in(Baseline base) throws IOException;
  }

  private List<Hit> search(Search search) {
    boolean outermost;
    synchronized (this) {
      if (closed) {
        throw new IllegalStateException(
            "The transaction that this was reading from has ended. Run the traversal again.");
      }
      outermost = searching++ == 0;
    }
    try {
      return search.in(outermost || baseline == null ? newestBaseline() : baseline);
    } catch (InterruptedException | ThreadInterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (IOException | UncheckedIOException e) {
      throw new StorageException(
          "Could not search the index '%s': %s. Free space or check the disk, and try again."
              .formatted(index.name(), e.getMessage()),
          e);
    } finally {
      synchronized (this) {
        searching--;
        releaseIfClosed();
      }
    }
  }

  private List<Segment> segments(Baseline base) throws IOException {
    if (segments == null) {
      corpus = null;
      if (options instanceof SearchOptions.Text && unseen.size() > 0) {
        updateOverlay();
      }
      List<Segment> all = Segment.without(base.segments(), pending);
      all.addAll(overlaid);
      segments = all;
    }
    return segments;
  }

  private void updateOverlay() throws IOException {
    Overlay changes = overlay != null ? overlay : new Overlay(indexes.directory(), options);
    overlay = changes;
    boolean updated = false;
    try {
      for (long address : unseen.toArray()) {
        changes.update(current, address);
      }
      overlaid = changes.segments();
      updated = true;
    } finally {
      unseen = new AddressSet();
      if (!updated) {
        // A writer that has failed is of no more use, so the next search starts afresh.
        changes.close();
        overlay = null;
        Arrays.stream(pending.toArray()).forEach(unseen::add);
      }
    }
  }

  /** Keeps the baseline that it has, unless the follower has since come nearer to the snapshot. */
  private Baseline newestBaseline() throws IOException, InterruptedException {
    Baseline old = baseline;
    if (old != null && old.isExact()) {
      return old;
    }
    Follower follower = sequence < 0 ? null : indexes.followerOf(index);
    if (old != null) {
      Published files = follower == null ? null : follower.published();
      if (files == null || old.isOf(files) || files.position().seen() > sequence) {
        return old;
      }
    }
    Baseline fresh = follower == null ? load(null, new AddressSet()) : baselineFrom(follower);
    if (old != null) {
      old.release();
    }
    baseline = fresh;
    segments = null;
    return fresh;
  }

  private Baseline baselineFrom(Follower follower) throws IOException, InterruptedException {
    // Stale vectors are compared as they are, but stale text has to be indexed.
    boolean unused =
        follower.await(
            files ->
                options instanceof SearchOptions.Vector
                    || (files.position().isBuilt() && files.lag(sequence) <= MAX_TEXT_LAG));
    Baseline shared = follower.shared(sequence);
    Baseline fresh =
        shared == null
            ? ofFiles(follower)
            : shared.sequence() == sequence ? shared : advanced(shared);
    follower.share(fresh);
    return fresh;
  }

  private Baseline advanced(Baseline earlier) throws IOException {
    AddressSet changed = new AddressSet();
    try {
      index
          .changeLog()
          .forEachAfter(
              pages, earlier.sequence(), Long.MAX_VALUE, (number, address) -> changed.add(address));
    } catch (RuntimeException e) {
      earlier.release();
      throw e;
    }
    return earlier.advancedTo(sequence, changed, indexes.directory(), options, stored);
  }

  private Baseline ofFiles(Follower follower) throws IOException {
    Published files = follower.retain();
    AddressSet stale = null;
    try {
      stale =
          files == null
              ? null
              : files
                  .position()
                  .staleFor(
                      index,
                      pages,
                      indexes.store(),
                      newest -> indexes.sequence(newest, index) >= 0);
    } finally {
      if (files != null && stale == null) {
        files.reader().decRef();
      }
    }
    return stale == null ? load(null, new AddressSet()) : load(files, stale);
  }

  private Baseline load(@Nullable Published files, AddressSet stale) throws IOException {
    return new Baseline(files, sequence, stale).load(indexes.directory(), options, stored);
  }

  @Override
  public synchronized void close() {
    closed = true;
    releaseIfClosed();
  }

  private synchronized void releaseIfClosed() {
    if (closed && searching == 0) {
      if (baseline != null) {
        baseline.release();
        baseline = null;
      }
      if (overlay != null) {
        overlay.close();
        overlay = null;
      }
    }
  }
}
