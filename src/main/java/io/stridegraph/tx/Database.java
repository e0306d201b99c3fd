package io.stridegraph.tx;

import io.stridegraph.config.Settings;
import io.stridegraph.disk.Disk;
import io.stridegraph.error.ConflictException;
import io.stridegraph.error.StorageException;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Tokens;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** An open database, below TinkerPop's interfaces. Safe for many threads. */
public final class Database implements AutoCloseable {
  /** Runs each background job on a daemon thread of its own. They are few and long. */
  public static final Executor BACKGROUND_THREADS =
      job -> {
        Thread thread = new Thread(job, "stride-background");
        thread.setDaemon(true);
        thread.start();
      };

  private final Settings settings;
  private final StoreDirectory directory;
  private final Closeable ownedLock;
  private final PagedStore store;
  private final Tokens tokens = new Tokens();
  private final SlotReservations vertexSlots;
  private final SlotReservations edgeSlots;
  private final AtomicLong lastPropertySerial = new AtomicLong();
  private final LongAdder commits = new LongAdder();
  private final LongAdder conflicts = new LongAdder();

  private Database(
      Settings settings, StoreDirectory directory, Closeable ownedLock, Executor background) {
    this.settings = settings;
    this.directory = directory;
    this.ownedLock = ownedLock;
    var limits = new PageCache.Limits(settings.cacheSizeBytes(), settings.maxSnapshotBytes());
    store =
        PagedStore.open(
            directory, new PagedStore.Options(limits, settings.checkpointBytes(), background));
    vertexSlots = new SlotReservations(ElementKind.VERTEX, store);
    edgeSlots = new SlotReservations(ElementKind.EDGE, store);
  }

  /**
   * Locks the directory that the settings name, and opens or creates the database in it.
   *
   * @param background runs checkpoints and other upkeep; {@code Runnable::run} makes all I/O
   *     repeatable
   */
  public static Database open(Settings settings, Disk disk, Executor background) {
    StoreDirectory directory = StoreDirectory.lock(disk, settings.directory(), access(settings));
    try {
      return new Database(settings, directory, directory, background);
    } catch (RuntimeException | Error e) {
      try {
        directory.close();
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  /**
   * Opens the database in a directory that the caller has locked, and that stays so after close.
   */
  public static Database open(Settings settings, StoreDirectory locked, Executor background) {
    return new Database(settings, locked, () -> {}, background);
  }

  private static StoreDirectory.Access access(Settings settings) {
    if (settings.readOnly()) {
      return StoreDirectory.Access.READ;
    }
    return settings.createIfMissing() ? StoreDirectory.Access.CREATE : StoreDirectory.Access.WRITE;
  }

  public StoreTransaction begin() {
    return new StoreTransaction(this, view());
  }

  /** A read-only view of the newest committed state, to be closed by the caller. */
  public GraphView view() {
    Snapshot snapshot = store.snapshot();
    try {
      return new GraphView(snapshot, tokens, null);
    } catch (RuntimeException e) {
      snapshot.close();
      throw e;
    }
  }

  /** Validates and applies a change set, and returns once it is durable and visible. */
  public void commit(ChangeSet changes) {
    try {
      store.commit(pages -> Mutation.apply(changes, pages, tokens));
    } catch (ConflictException conflict) {
      conflicts.increment();
      store.awaitVisible(); // Or a retry could begin before the winner shows, and lose again.
      throw conflict;
    }
    commits.increment();
    for (Change change : changes.changes()) {
      if (change instanceof Change.Remove removed) {
        reservations(removed.kind()).freedFrom(Ref.address(removed.refs()[0]));
      }
    }
  }

  SlotReservations reservations(ElementKind kind) {
    return kind == ElementKind.VERTEX ? vertexSlots : edgeSlots;
  }

  long nextPropertySerial(long floor) {
    return lastPropertySerial.accumulateAndGet(floor, (last, least) -> Math.max(last, least) + 1);
  }

  public Settings settings() {
    return settings;
  }

  public StoreDirectory directory() {
    return directory;
  }

  public PagedStore store() {
    return store;
  }

  public long commitCount() {
    return commits.sum();
  }

  public long conflictCount() {
    return conflicts.sum();
  }

  /** Does not wait for open transactions, which can then no longer commit. */
  @Override
  public void close() {
    try (ownedLock) {
      store.close();
    } catch (IOException e) {
      throw new StorageException(
          "Could not close the files in %s: %s. Committed data is safe. Check the disk."
              .formatted(directory.path(), e.getMessage()),
          e);
    }
  }
}
