package io.stridegraph.page;

import io.stridegraph.error.SnapshotExpiredException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * All pages as of one commit. Reading a cached page takes no lock. Used by one thread at a time;
 * {@link #fork} gives another thread the same view.
 */
public final class Snapshot implements PageReader, AutoCloseable {
  private final PageCache cache;
  private final PageTable[] tables;
  private final Version version;
  private final long number;
  private final boolean neverExpires;
  private long reads;
  private long misses;
  private @Nullable Snapshot parent;
  private final AtomicLong forkReads = new AtomicLong();
  private boolean closed;

  Snapshot(PageCache cache, PageTable[] tables, Version version, boolean neverExpires) {
    this.cache = cache;
    this.tables = tables;
    this.version = version;
    this.number = version.number;
    this.neverExpires = neverExpires;
  }

  @Override
  public byte[] read(StoreFile file, int page) {
    return find(file, page, true);
  }

  @Override
  public byte[] peek(StoreFile file, int page) {
    return find(file, page, false);
  }

  private byte[] find(StoreFile file, int page, boolean mayKeep) {
    reads++;
    Frame frame = tables[file.ordinal()].get(page);
    while (frame != null && frame.version > number) {
      frame = frame.older;
    }
    byte[] bytes = null;
    if (frame != null) {
      bytes = frame.bytes;
      if (!frame.referenced) {
        frame.referenced = true;
      }
      if (mayKeep && !frame.shared) {
        frame.shared = true;
      }
    }
    if (bytes == null) {
      requireUsable();
      misses++;
      bytes = cache.fetch(file, page, number);
    }
    // Checked last: once the frames of a version are gone, a read may find those of another.
    requireUsable();
    return bytes;
  }

  private void requireUsable() {
    if (closed || version.expired) {
      throw closed
          ? new IllegalStateException(
              "The transaction that this was reading from has ended. Run the traversal again.")
          : new SnapshotExpiredException();
    }
  }

  /** Grows with every commit. It starts again when the database is opened. */
  public long version() {
    return number;
  }

  /**
   * How many times a page was asked for, which is about once per record read. Closed forks count
   * too.
   */
  public long reads() {
    return reads + forkReads.get();
  }

  /** Returns the same view with a life of its own. */
  public Snapshot fork() {
    requireUsable();
    if (!version.tryRetain()) {
      throw new SnapshotExpiredException();
    }
    Snapshot fork = new Snapshot(cache, tables, version, false);
    fork.parent = this;
    return fork;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      if (parent != null) {
        parent.forkReads.addAndGet(reads());
      }
      cache.release(version, neverExpires, reads - misses);
    }
  }
}
