package io.stridegraph.log;

import io.stridegraph.error.StrideException;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.PageFiles;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.Snapshot;
import io.stridegraph.page.StoreFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pages with snapshots and atomic, durable commits. Safe for many threads. */
public final class PagedStore implements Closeable {
  /**
   * How a store runs.
   *
   * @param background runs checkpoints; running them in the caller makes all I/O repeatable
   */
  public record Options(PageCache.Limits limits, long checkpointBytes, Executor background) {}

  private final StoreDirectory directory;
  private final PageFiles files;
  private final PageCache cache;
  private final @Nullable Journal journal;
  private final int formatVersion;
  private volatile boolean closed;

  private PagedStore(
      StoreDirectory directory,
      PageFiles files,
      PageCache cache,
      @Nullable Journal journal,
      int formatVersion) {
    this.formatVersion = formatVersion;
    this.directory = directory;
    this.files = files;
    this.cache = cache;
    this.journal = journal;
  }

  /** Opens the store and recovers it if need be. Closing it leaves the directory locked. */
  public static PagedStore open(StoreDirectory directory, Options options) {
    return open(directory, options, directory.isReadOnly(), Set.of());
  }

  /** Opens the store to read only, as if some of its files, which may be damaged, were empty. */
  public static PagedStore openToInspect(
      StoreDirectory directory, PageCache.Limits limits, Set<StoreFile> leftOut) {
    return open(directory, new Options(limits, 0, Runnable::run), true, leftOut);
  }

  private static PagedStore open(
      StoreDirectory directory, Options options, boolean readOnly, Set<StoreFile> leftOut) {
    try {
      ControlFile control = ControlFile.read(directory.disk(), directory.path());
      leftOut.forEach(file -> control.pageCounts()[file.ordinal()] = 0);
      PageFiles files =
          PageFiles.open(
              directory.disk(),
              directory.path(),
              control.storeId(),
              control.pageCounts(),
              readOnly);
      Path scratch = readOnly ? Path.of(System.getProperty("java.io.tmpdir")) : directory.path();
      PageCache cache = new PageCache(files, directory.disk(), scratch, options.limits());
      try {
        if (!control.clean()) {
          Recovery.replay(directory, control, cache, leftOut);
        }
        long generation = control.generation() + Recovery.GENERATIONS;
        Journal journal =
            readOnly ? null : new Journal(directory, files, cache, generation, options);
        int version = readOnly ? control.version() : ControlFile.FORMAT_VERSION;
        return new PagedStore(directory, files, cache, journal, version);
      } catch (IOException | RuntimeException e) {
        try (files;
            cache) {
          throw e;
        }
      }
    } catch (IOException e) {
      throw StoreDirectory.cannotOpen(directory.path(), e);
    }
  }

  /** The newest durable state. */
  public Snapshot snapshot() {
    requireOpen();
    return cache.snapshot();
  }

  /** The newest state. Nothing read from it may be acknowledged before {@link #durability}. */
  public Snapshot snapshotAhead() {
    requireOpen();
    return cache.snapshotAhead();
  }

  /** Like {@link #snapshot}, but it never expires: for work that is sure to end. */
  public Snapshot protectedSnapshot() {
    requireOpen();
    return cache.protectedSnapshot();
  }

  public void requireOpen() {
    if (closed) {
      throw closedError(directory);
    }
  }

  /**
   * Runs a change on the newest state, alone, and returns once it is durable and visible. If the
   * change throws, nothing happened.
   */
  public void commit(Consumer<PageWriter> change) {
    append(change).run();
  }

  /**
   * The first half of {@link #commit}. Later commits build on the change at once; it is durable and
   * visible when the result has been run, or any later commit has returned.
   */
  public Runnable append(Consumer<PageWriter> change) {
    return journal().append(change);
  }

  /**
   * Lets new snapshots see every appended commit without a sync. Only for commits that are durable
   * in another log, from which the caller replays them after a crash.
   */
  public void showAppended() {
    cache.makeVisible(cache.newestVersion());
  }

  /** Waits until every commit that has been appended is durable, and new snapshots see it. */
  public void awaitVisible() {
    durability().run();
  }

  /** Returns what waits until the commits appended so far are durable and visible. */
  public Runnable durability() {
    return journal == null ? () -> {} : journal.durability();
  }

  /** Writes all commits so far to the paged files. */
  public void checkpoint() {
    journal().checkpoint();
  }

  /** Whether a failed write or sync has stopped all writing until the store is opened again. */
  public boolean hasFailed() {
    return journal != null && journal.hasFailed();
  }

  /**
   * The format of the files, which is older than this release's only if they are open read-only.
   */
  public int formatVersion() {
    return formatVersion;
  }

  public boolean isReadOnly() {
    return journal == null;
  }

  /** Throws if the store was opened read-only. */
  public void requireWritable() {
    Journal unused = journal();
  }

  private Journal journal() {
    if (journal == null) {
      throw new StrideException(
          directory.path() + " is open read-only. Open it without stride.readOnly to write.");
    }
    return journal;
  }

  static IllegalStateException closedError(StoreDirectory directory) {
    return new IllegalStateException(
        "The database in " + directory.path() + " is closed. Open it again to use it.");
  }

  public PageCache cache() {
    return cache;
  }

  public PageFiles files() {
    return files;
  }

  /** The bytes logged since the last checkpoint began. */
  public long logBytes() {
    return journal == null ? 0 : journal.logBytes();
  }

  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (files;
        cache) {
      if (journal != null) {
        journal.close();
      }
    }
  }
}
