package io.stridegraph.search;

import io.stridegraph.index.SearchOptions;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.record.AddressSet;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * An index as one committed state has it: what the files say, without the stale elements, and for
 * text with an overlay of those. Transactions that see the same changes share one, and that of a
 * later state is a layer over it, so that searches among writers index each change only once.
 */
final class Baseline {
  /** Each layer of text is a segment more to search. */
  private static final int MAX_LAYERS = 32;

  private final AtomicInteger uses = new AtomicInteger(1);
  private final @Nullable Published files;
  private final long sequence;
  private final AddressSet stale;
  private final long builtAddress;
  private @Nullable Baseline below;
  private int layers = 1;
  private List<Segment> segments = List.of();
  private @Nullable Overlay overlay;
  private @Nullable Corpus corpus;

  /** Takes over one reference to the files' reader. Without files, every element is stale. */
  Baseline(@Nullable Published files, long sequence, AddressSet stale) {
    this.files = files;
    this.sequence = sequence;
    this.stale = stale;
    builtAddress = files == null ? 0 : files.position().builtAddress();
  }

  /** Must be called once before any use. It releases this baseline if it fails. */
  Baseline load(StoreDirectory store, SearchOptions options, StoredSource source)
      throws IOException {
    return fill(store, options, source, stale, stale(source.lastAddress()));
  }

  /** Whether {@link #advancedTo} can make the baseline of a snapshot from this one. */
  boolean leadsTo(long laterSequence) {
    return laterSequence > sequence && layers < MAX_LAYERS;
  }

  /**
   * The baseline of a later snapshot, given the elements that have changed since this one's. It
   * takes over one use of this baseline.
   */
  Baseline advancedTo(
      long laterSequence,
      AddressSet changed,
      StoreDirectory store,
      SearchOptions options,
      StoredSource source)
      throws IOException {
    AddressSet allStale = new AddressSet();
    Arrays.stream(stale.toArray()).forEach(allStale::add);
    Arrays.stream(changed.toArray()).forEach(allStale::add);
    Baseline later = new Baseline(files, laterSequence, allStale);
    later.below = this;
    later.layers = layers + 1;
    return later.fill(store, options, source, changed, Arrays.stream(changed.toArray()));
  }

  /** Hides some elements' documents in the layer below, and indexes the text of some. */
  private Baseline fill(
      StoreDirectory store,
      SearchOptions options,
      StoredSource source,
      AddressSet hidden,
      LongStream indexed)
      throws IOException {
    boolean filled = false;
    try {
      if (files != null) {
        segments =
            Segment.without(below != null ? below.segments : Segment.of(files.reader()), hidden);
      }
      if (options instanceof SearchOptions.Text) {
        if (!isExact()) {
          Overlay changes = new Overlay(store, options);
          overlay = changes;
          for (PrimitiveIterator.OfLong all = indexed.iterator(); all.hasNext(); ) {
            changes.update(source, all.nextLong());
          }
          segments = Stream.concat(segments.stream(), changes.segments().stream()).toList();
        }
        corpus = new Corpus(segments);
      }
      filled = true;
      return this;
    } finally {
      if (!filled) {
        release();
      }
    }
  }

  long sequence() {
    return sequence;
  }

  /** Whether the files alone are right about every element. */
  boolean isExact() {
    return stale.size() == 0 && builtAddress == Position.ALL;
  }

  boolean isOf(@Nullable Published published) {
    return files != null && files.equals(published);
  }

  boolean isStale(long address) {
    return address > builtAddress || stale.contains(address);
  }

  /** The stale addresses of a snapshot, each once. */
  LongStream stale(long lastAddress) {
    LongStream changed =
        Arrays.stream(stale.toArray())
            .filter(address -> address <= Math.min(builtAddress, lastAddress));
    return builtAddress >= lastAddress
        ? changed
        : LongStream.concat(changed, LongStream.rangeClosed(builtAddress + 1, lastAddress));
  }

  List<Segment> segments() {
    return segments;
  }

  Corpus corpus() {
    return Objects.requireNonNull(corpus);
  }

  /** Returns false if the last user has already released it. */
  boolean tryRetain() {
    return uses.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  void release() {
    if (uses.decrementAndGet() == 0) {
      Closeable borrowed =
          below != null ? below::release : files != null ? files.reader()::decRef : null;
      IOUtils.closeWhileHandlingException(overlay, borrowed);
    }
  }
}
