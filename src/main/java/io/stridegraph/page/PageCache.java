package io.stridegraph.page;

import io.stridegraph.disk.Disk;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.SnapshotExpiredException;
import io.stridegraph.error.StorageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * A bounded cache of page versions.
 *
 * <p>A page's frames form a chain from the newest to the oldest that a snapshot sees. A page whose
 * only frame matches its file is <em>settled</em>, and eviction just forgets it. The newest of
 * several frames is likewise read again from its file once a checkpoint has written it. Any other
 * frame is evicted to the spill file, so the paged files are written by checkpoints alone.
 *
 * <p>The cache's monitor guards every change. Hits go through {@link Snapshot} without it.
 */
public final class PageCache implements Closeable {
  private static final int MAX_FAILED_SPILLS = 16;
  private static final int MAX_SPARE_ARRAYS = 1 << 15;

  private final PageFiles files;
  private final SpillFile spill;
  private final int capacityPages;
  private final PageTable[] tables = new PageTable[StoreFile.values().length];
  private final Clock clock = new Clock();
  private final Versions versions;
  private final LongAdder hits = new LongAdder();

  /** Arrays of discarded frames, for drafts to copy into. They count towards the capacity. */
  private final Deque<byte[]> spareArrays = new ArrayDeque<>();

  private DirtyPages dirty = new DirtyPages();
  // One past the highest page of each file that a commit has written.
  private final int[] pageEnds = PageFiles.noPages();
  private long checkpointedVersion = Frame.ON_DISK;
  private boolean closed;

  /** The sizes that bound a cache. */
  public record Limits(long cacheBytes, long oldVersionBytes) {}

  public PageCache(PageFiles files, Disk disk, Path scratchDirectory, Limits limits) {
    this.files = files;
    spill = new SpillFile(disk, scratchDirectory);
    capacityPages = (int) Math.min(Integer.MAX_VALUE / 2, limits.cacheBytes() / Page.SIZE);
    versions = new Versions(limits.oldVersionBytes() / Page.SIZE, this::discard);
    Arrays.setAll(tables, file -> new PageTable());
  }

  /** The newest durable state. It expires if it keeps too many old pages alive. */
  public Snapshot snapshot() {
    return new Snapshot(this, tables, versions.retainVisible(), false);
  }

  /** The newest state, with the commits that are not yet durable. */
  public synchronized Snapshot snapshotAhead() {
    Version version = versions.newest();
    boolean retained = version.tryRetain();
    assert retained : "The newest version is never retired";
    return new Snapshot(this, tables, version, false);
  }

  /** Like {@link #snapshot}, for work that is sure to end and must not fail. */
  public synchronized Snapshot protectedSnapshot() {
    Version version = versions.retainVisible();
    version.protectedReaders++;
    return new Snapshot(this, tables, version, true);
  }

  void release(Version version, boolean wasProtected, long pagesFound) {
    hits.add(pagesFound);
    if (wasProtected) {
      synchronized (this) {
        version.protectedReaders--;
      }
    }
    if (version.release() && !versions.isVisible(version)) {
      synchronized (this) {
        versions.retireIfUnused(version);
      }
    }
  }

  /** Starts a commit on the newest state. The caller lets only one exist at a time. */
  public Draft draft() {
    return new Draft(this, files, spill, true);
  }

  /** Starts the one commit that replays a log, over pages that may be torn. */
  public Draft replayDraft() {
    return new Draft(this, files, spill, false);
  }

  /** Lets new snapshots see a published version, once it is durable. */
  public void makeVisible(Version version) {
    if (versions.isPastVisible(version)) {
      synchronized (this) {
        versions.makeVisible(version);
      }
    }
  }

  public synchronized Version newestVersion() {
    return versions.newest();
  }

  /** Returns the newest state of a page, for the one draft. */
  byte[] readNewest(StoreFile file, int page) {
    Frame frame = tables[file.ordinal()].get(page);
    byte[] bytes = frame == null ? null : frame.bytes;
    return bytes != null ? bytes : fetch(file, page, Long.MAX_VALUE);
  }

  /** The slow way to a page: from the spill file, or from its own. */
  byte[] fetch(StoreFile file, int page, long version) {
    while (true) {
      long checkpointBefore;
      synchronized (this) {
        if (closed) {
          throw new IllegalStateException("The database is closed. Open it again to use it.");
        }
        Frame frame = tables[file.ordinal()].get(page);
        if (frame != null) {
          Frame visible = visibleIn(frame, version);
          visible.shared = true;
          return bytesOf(visible);
        }
        checkpointBefore = checkpointedVersion;
      }
      // Read without the lock. If a commit and a checkpoint overtake the read, it is done again.
      byte[] bytes;
      try {
        bytes = files.read(file, page);
      } catch (RuntimeException e) {
        if (wasOvertaken(file, page, checkpointBefore)) {
          continue;
        }
        throw e;
      }
      synchronized (this) {
        if (!wasOvertaken(file, page, checkpointBefore)) {
          install(new Frame(file, page, Frame.ON_DISK, bytes));
          evictExcess();
          return bytes;
        }
      }
    }
  }

  /**
   * Reads a page from its file, past the cache, and checks its checksum. A page that is newer in
   * the log may be torn in its file, by a crash or by a checkpoint under way, and that is no
   * damage.
   */
  public void verifyOnDisk(StoreFile file, int page) {
    while (true) {
      long checkpointBefore;
      synchronized (this) {
        checkpointBefore = checkpointedVersion;
      }
      try {
        byte[] unused = files.read(file, page);
        return;
      } catch (CorruptStoreException e) {
        synchronized (this) {
          Frame frame = tables[file.ordinal()].get(page);
          if (frame != null && frame.version > checkpointedVersion) {
            return;
          }
          if (checkpointedVersion == checkpointBefore) {
            throw e;
          }
        }
      }
    }
  }

  private synchronized boolean wasOvertaken(StoreFile file, int page, long checkpointBefore) {
    return closed
        || checkpointedVersion != checkpointBefore
        || tables[file.ordinal()].get(page) != null;
  }

  private static Frame visibleIn(Frame newest, long version) {
    for (Frame frame = newest; frame != null; frame = frame.older) {
      if (frame.version <= version) {
        return frame;
      }
    }
    throw new SnapshotExpiredException();
  }

  synchronized byte[] bytesOf(Frame frame) {
    byte[] bytes = frame.bytes;
    if (bytes == null) {
      bytes =
          frame.spillSlot == Frame.NOWHERE
              ? files.read(frame.file, frame.page)
              : spill.read(frame.spillSlot);
      frame.bytes = bytes;
      clock.add(frame);
      evictExcess();
    }
    return bytes;
  }

  /** Keeps the newest frame of a page, whose bytes the draft has just read, in its table. */
  synchronized Frame pin(StoreFile file, int page, byte[] bytes) {
    Frame frame = tables[file.ordinal()].get(page);
    if (frame == null) {
      frame = new Frame(file, page, Frame.ON_DISK, bytes);
      install(frame);
    } else if (frame.bytes == null && frame.spillSlot == Frame.NOWHERE) {
      frame.bytes = bytes; // Its file is about to be overtaken.
      frame.shared = true;
      clock.add(frame);
    }
    frame.pinned = true;
    evictExcess();
    return frame;
  }

  /** Returns an array of a page's size with any content, or null. */
  synchronized byte @Nullable [] takeSpareArray() {
    return spareArrays.pollLast();
  }

  synchronized void unpin(Frame frame) {
    frame.pinned = false;
    releaseIfEvicted(frame);
  }

  /** Makes a draft's pages the newest version. It cannot fail, since the log already has them. */
  synchronized Version publish(Collection<Draft.Copy> copies) {
    long number = versions.newest().number + 1;
    for (Draft.Copy copy : copies) {
      Frame base = copy.base;
      Frame frame = new Frame(base.file, base.page, number, copy.bytes);
      frame.spillSlot = copy.spillSlot;
      frame.older = base;
      base.pinned = false;
      versions.retain(base);
      install(frame);
      dirty.add(base.file, base.page);
      pageEnds[base.file.ordinal()] = Math.max(pageEnds[base.file.ordinal()], base.page + 1);
    }
    Version version = versions.append();
    evictExcess();
    return version;
  }

  private void install(Frame frame) {
    tables[frame.file.ordinal()].set(frame.page, frame);
    if (frame.bytes != null) {
      clock.add(frame);
    }
  }

  private void evictExcess() {
    while (!spareArrays.isEmpty() && clock.size() + spareArrays.size() > capacityPages) {
      spareArrays.removeFirst();
    }
    // With no room to spill, the cache gives up what it can and stays too large for a while.
    int failedSpills = 0;
    while (clock.size() > capacityPages && failedSpills < MAX_FAILED_SPILLS) {
      Frame victim = clock.nextVictim();
      if (isSettled(victim)) {
        forget(victim);
      } else if (victim.bytes == PageFiles.ZEROS) {
        clock.remove(victim); // All such frames share one array.
      } else if (isInItsFile(victim)) {
        free(victim);
        victim.bytes = null;
      } else if (!trySpill(victim)) {
        failedSpills++;
      }
    }
  }

  private boolean trySpill(Frame frame) {
    try {
      if (frame.spillSlot == Frame.NOWHERE) {
        frame.spillSlot = spill.write(Objects.requireNonNull(frame.bytes));
      }
    } catch (StorageException noRoom) {
      return false;
    }
    frame.bytes = null;
    clock.remove(frame);
    return true;
  }

  private boolean isSettled(Frame frame) {
    return frame.older == null && isInItsFile(frame);
  }

  /** If so, it stays there until a commit has pinned the frame. */
  private boolean isInItsFile(Frame frame) {
    return frame.version <= checkpointedVersion
        && !frame.pinned
        && tables[frame.file.ordinal()].get(frame.page) == frame;
  }

  /** Gives up what an evicted frame no longer needs: its place in the spill file, or all of it. */
  private void releaseIfEvicted(@Nullable Frame frame) {
    if (frame == null || frame.clockSlot != Frame.NOWHERE) {
      return;
    }
    if (isSettled(frame)) {
      forget(frame);
    } else if (isInItsFile(frame)) {
      free(frame);
    }
  }

  private void forget(Frame frame) {
    tables[frame.file.ordinal()].set(frame.page, null);
    free(frame);
  }

  /** Takes an old frame that no version sees out of its chain. */
  private void discard(Frame frame) {
    if (closed) {
      return;
    }
    Frame newest = Objects.requireNonNull(tables[frame.file.ordinal()].get(frame.page));
    Frame newer = newest;
    while (newer.older != frame) {
      newer = Objects.requireNonNull(newer.older);
    }
    newer.older = frame.older;
    free(frame);
    keepArrayOf(frame);
    releaseIfEvicted(newest);
  }

  /** Fresh arrays would be most of a writer's garbage, and the part that outlives a collection. */
  private void keepArrayOf(Frame discarded) {
    byte[] bytes = discarded.bytes;
    if (bytes != null
        && spareArrays.size() < MAX_SPARE_ARRAYS
        && !versions.hasExpiredReaders()
        && !discarded.shared) {
      spareArrays.addLast(bytes);
    }
  }

  private void free(Frame frame) {
    clock.remove(frame);
    if (frame.spillSlot != Frame.NOWHERE) {
      spill.free(frame.spillSlot);
      frame.spillSlot = Frame.NOWHERE;
    }
  }

  /** Hands the dirty pages to a checkpoint, which later reports how it ended. */
  public synchronized DirtyPages takeDirtyPages() {
    DirtyPages taken = dirty;
    dirty = new DirtyPages();
    return taken;
  }

  /** Notes that the files hold these pages as of the given version. */
  public synchronized void checkpointDone(DirtyPages written, long version) throws IOException {
    checkpointedVersion = version;
    for (StoreFile file : StoreFile.values()) {
      for (int page = written.next(file, 0); page >= 0; page = written.next(file, page + 1)) {
        releaseIfEvicted(tables[file.ordinal()].get(page));
      }
    }
    spill.shrinkIfEmpty();
  }

  public synchronized void checkpointFailed(DirtyPages unwritten) {
    dirty.addAll(unwritten);
  }

  /** Read without the lock, by the thread that commits. */
  public int dirtyPageCount() {
    return dirty.count();
  }

  /** How many pages a file has or will have after the next checkpoint. */
  public synchronized int pageCount(StoreFile file) {
    return Math.max(files.pageCount(file), pageEnds[file.ordinal()]);
  }

  public int capacityPages() {
    return capacityPages;
  }

  public synchronized int residentPages() {
    return clock.size();
  }

  /** Pages that snapshots, now closed, found in memory. */
  public long hits() {
    return hits.sum();
  }

  public synchronized long oldestSnapshotAgeNanos() {
    return versions.oldestAgeNanos();
  }

  /** Lets go of the pages, since a transaction that nobody ends would keep them on the heap. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    Arrays.setAll(tables, file -> new PageTable());
    clock.clear();
    spareArrays.clear();
    spill.close();
  }
}
