package io.stridegraph.search;

import io.stridegraph.index.SearchOptions;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.record.AddressSet;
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
 * text with an overlay of those. Transactions that see the same changes share one.
 */
final class Baseline {
  private final AtomicInteger uses = new AtomicInteger(1);
  private final @Nullable Published files;
  private final long sequence;
  private final AddressSet stale;
  private final long builtAddress;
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
    boolean loaded = false;
    try {
      if (files != null) {
        segments = Segment.without(Segment.of(files.reader()), stale);
      }
      if (options instanceof SearchOptions.Text) {
        loadText(store, options, source);
      }
      loaded = true;
      return this;
    } finally {
      if (!loaded) {
        release();
      }
    }
  }

  private void loadText(StoreDirectory store, SearchOptions options, StoredSource source)
      throws IOException {
    if (!isExact()) {
      Overlay changes = new Overlay(store, options);
      overlay = changes;
      for (PrimitiveIterator.OfLong all = stale(source.lastAddress()).iterator(); all.hasNext(); ) {
        changes.update(source, all.nextLong());
      }
      segments = Stream.concat(segments.stream(), changes.segments().stream()).toList();
    }
    corpus = new Corpus(segments);
  }

  /** Whether the files alone are right about every element. */
  boolean isExact() {
    return stale.size() == 0 && builtAddress == Position.ALL;
  }

  boolean isOf(@Nullable Published published, long snapshotSequence) {
    return files != null && files.equals(published) && sequence == snapshotSequence;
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
      IOUtils.closeWhileHandlingException(overlay, files == null ? null : files.reader()::decRef);
    }
  }
}
