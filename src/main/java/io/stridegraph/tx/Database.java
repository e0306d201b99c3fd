package io.stridegraph.tx;

import io.stridegraph.column.Columns;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.Disk;
import io.stridegraph.error.ConflictException;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.record.Counter;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.search.SearchIndexes;
import io.stridegraph.tx.admin.IndexAdmin;
import io.stridegraph.tx.commit.Acknowledger;
import io.stridegraph.tx.commit.Change;
import io.stridegraph.tx.commit.ChangeSet;
import io.stridegraph.tx.commit.CommitRoute;
import io.stridegraph.tx.commit.Mutation;
import io.stridegraph.tx.commit.Turns;
import io.stridegraph.tx.pending.SlotReservations;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** An open database, below TinkerPop's interfaces. Safe for many threads. */
public final class Database implements AutoCloseable {
  /** Runs each background job on a daemon thread of its own. None is short. */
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
  private final Columns columns;
  private final SearchIndexes searchIndexes;
  private final Tokens tokens = new Tokens();
  private final IndexCatalog.Cache catalogs = new IndexCatalog.Cache();
  final Mutation.Context mutations;
  private final Turns turns;
  private final Acknowledger acknowledger = new Acknowledger();
  private final IndexAdmin indexAdmin;
  private final SlotReservations vertexSlots;
  private final SlotReservations edgeSlots;
  private final AtomicLong lastPropertySerial = new AtomicLong();
  private final LongAdder commits = new LongAdder();
  private final LongAdder conflicts = new LongAdder();
  private volatile @Nullable CommitRoute route;
  private volatile @Nullable ClusterMark markAtOpen;

  private Database(
      Settings settings, StoreDirectory directory, Closeable ownedLock, Executor background) {
    this.settings = settings;
    this.directory = directory;
    this.ownedLock = ownedLock;
    var limits = new PageCache.Limits(settings.cacheSizeBytes(), settings.maxSnapshotBytes());
    store =
        PagedStore.open(
            directory, new PagedStore.Options(limits, settings.checkpointBytes(), background));
    columns = new Columns(store, settings.columns(), background);
    searchIndexes = new SearchIndexes(store, directory, tokens, catalogs);
    turns = new Turns(store::awaitVisible);
    mutations = new Mutation.Context(tokens, columns, catalogs);
    vertexSlots = new SlotReservations(ElementKind.VERTEX, store);
    edgeSlots = new SlotReservations(ElementKind.EDGE, store);
    indexAdmin = new IndexAdmin(this::newestCatalog, this::commit, background);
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

  /** How the settings ask for the directory to be locked. */
  public static StoreDirectory.Access access(Settings settings) {
    if (settings.readOnly()) {
      return StoreDirectory.Access.READ;
    }
    return settings.createIfMissing() ? StoreDirectory.Access.CREATE : StoreDirectory.Access.WRITE;
  }

  public StoreTransaction begin() {
    return new StoreTransaction(this, view());
  }

  /** Like {@link #begin}, but it also sees the commits that are waiting for their sync. */
  public StoreTransaction beginAhead() {
    return new StoreTransaction(this, viewOf(store.snapshotAhead()));
  }

  /** A read-only view of the newest committed state, to be closed by the caller. */
  public GraphView view() {
    return viewOf(store.snapshot());
  }

  private GraphView viewOf(Snapshot snapshot) {
    try {
      return new GraphView(snapshot, tokens, columns, catalogs, null);
    } catch (RuntimeException e) {
      snapshot.close();
      throw e;
    }
  }

  private IndexCatalog newestCatalog() {
    try (GraphView view = view()) {
      return view.indexes();
    }
  }

  /** Validates and applies a change set, and returns once it is durable and visible. */
  public void commit(ChangeSet changes) {
    startCommit(changes, requireWritable()).run();
  }

  /** Throws unless writes are taken now. Returns the leader's term, or 0 outside a cluster. */
  public long requireWritable() {
    store.requireWritable();
    CommitRoute cluster = route;
    if (cluster != null) {
      return cluster.requireWritable();
    }
    ClusterMark mark = markAtOpen;
    if (mark == null) {
      mark = clusterMark();
      markAtOpen = mark;
    }
    mark.requireStandalone(directory.path());
    return 0;
  }

  /** Validates and applies a change set. It is durable and visible once the result has been run. */
  Runnable startCommit(ChangeSet changes, long term) {
    try (Turns.Pass unused = turns.admit(changes)) {
      CommitRoute cluster = route;
      if (cluster == null) {
        return append(changes);
      }
      cluster.commit(changes, term);
      return () -> {};
    }
  }

  private Runnable append(ChangeSet changes) {
    try {
      return finishing(store.append(pages -> Mutation.apply(changes, pages, mutations)), changes);
    } catch (ConflictException conflict) {
      conflicts.increment();
      store.awaitVisible(); // Or a retry could begin before the winner shows, and lose again.
      throw conflict;
    }
  }

  private Runnable finishing(Runnable durability, ChangeSet changes) {
    return () -> {
      durability.run();
      afterCommit(changes);
    };
  }

  /** Sends all later commits through a cluster's log. */
  public void routeCommitsTo(CommitRoute cluster) {
    route = cluster;
  }

  /**
   * What became of an entry of a cluster's log.
   *
   * @param refusal why its changes were not made, which is the same on every member
   * @param finish makes the changes visible. It does not sync: the cluster's log has them, and must
   *     keep them until {@link PagedStore#awaitVisible} has returned.
   */
  public record Applied(@Nullable RuntimeException refusal, Runnable finish) {}

  /**
   * Applies an entry of a cluster's log, and stores its position whether or not the changes are
   * refused. It throws only for a failure of this member, which must then apply no later entry.
   */
  public Applied applyAt(ClusterMark position, @Nullable ChangeSet changes) {
    if (changes == null) {
      return skipTo(position, null);
    }
    try {
      var unused =
          store.append(
              pages -> {
                Mutation.apply(changes, pages, mutations);
                position.write(pages);
                lastPropertySerial.accumulateAndGet(
                    Counter.LAST_PROPERTY_SERIAL.get(pages), Math::max);
              });
      return new Applied(null, finishing(store::showAppended, changes));
    } catch (StorageException | CorruptStoreException localFailure) {
      throw localFailure;
    } catch (StrideException | IllegalArgumentException refusal) {
      if (refusal instanceof ConflictException) {
        conflicts.increment();
      }
      return skipTo(position, refusal);
    }
  }

  private Applied skipTo(ClusterMark position, @Nullable RuntimeException refusal) {
    var unused = store.append(position::write);
    return new Applied(refusal, store::showAppended);
  }

  /** The mark of the newest visible state. */
  public ClusterMark clusterMark() {
    try (Snapshot pages = store.snapshot()) {
      return ClusterMark.read(pages);
    }
  }

  /** Runs on every member, once a change set is visible. */
  private void afterCommit(ChangeSet changes) {
    commits.increment();
    for (Change change : changes.changes()) {
      if (change instanceof Change.Remove removed) {
        reservations(removed.kind()).freed(removed.refs());
      } else if (change instanceof Change.CreateIndex || change instanceof Change.BuildIndex) {
        searchIndexes.catalogChanged();
      }
    }
  }

  SlotReservations reservations(ElementKind kind) {
    return kind == ElementKind.VERTEX ? vertexSlots : edgeSlots;
  }

  long nextPropertySerial(long floor) {
    return lastPropertySerial.accumulateAndGet(floor, (last, least) -> Math.max(last, least) + 1);
  }

  /** For loops that run work again after a conflict. */
  public Turns turns() {
    return turns;
  }

  public Acknowledger acknowledger() {
    return acknowledger;
  }

  public IndexAdmin indexAdmin() {
    return indexAdmin;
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

  public Columns columns() {
    return columns;
  }

  public SearchIndexes searchIndexes() {
    return searchIndexes;
  }

  /** Starts the background work that keeps columns and search indexes close behind the commits. */
  public void startUpkeep() {
    columns.startUpkeep();
    searchIndexes.startUpkeep();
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
      searchIndexes.close();
      columns.close();
      store.close();
    } catch (IOException e) {
      throw new StorageException(
          "Could not close the files in %s: %s. Committed data is safe. Check the disk."
              .formatted(directory.path(), e.getMessage()),
          e);
    }
  }
}
