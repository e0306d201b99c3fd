package io.stridegraph.search;

import io.stridegraph.disk.StoreSwap;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The text and vector indexes of an open database. Without one, it starts no thread and loads no
 * class of Lucene's. Safe for many threads.
 */
public final class SearchIndexes implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SearchIndexes.class);

  /** The folder of a database that holds one folder for each index. */
  public static final String FOLDER = "search";

  /** With more elements than this still to be indexed, an index counts as being built. */
  private static final int FAR_BEHIND = 10_000;

  private static final int HEAP_SHARES = 8;
  private static final long MIN_MEMORY_BYTES = 4 << 20;
  private static final long MAX_MEMORY_BYTES = 512 << 20;

  private final PagedStore store;
  private final StoreDirectory directory;
  private final Tokens tokens;
  private final IndexCatalog.Cache catalogs;

  /** By the number of the index. It is changed under this. */
  private final Map<Long, Follower> followers = new ConcurrentHashMap<>();

  private boolean closed;
  private volatile boolean keptUp;

  public SearchIndexes(
      PagedStore store, StoreDirectory directory, Tokens tokens, IndexCatalog.Cache catalogs) {
    this.store = store;
    this.directory = directory;
    this.tokens = tokens;
    this.catalogs = catalogs;
  }

  /**
   * Deletes the files of indexes that are gone, and starts to bring those of the others up to date.
   */
  public void startUpkeep() {
    if (directory.isReadOnly()) {
      return;
    }
    keptUp = true;
    try {
      Path root = directory.path().resolve(FOLDER);
      if (directory.disk().isDirectory(root)) {
        List<Path> used = newestCatalog().searches().stream().map(this::folderOf).toList();
        for (String name : directory.disk().list(root)) {
          if (name.matches("\\p{XDigit}{16}-\\d+") && !used.contains(root.resolve(name))) {
            delete(root.resolve(name));
          }
        }
      }
      followAll();
    } catch (IOException | CorruptStoreException e) {
      // The database must still open, so that it can be checked.
      LOG.warn("The search indexes were not started: {}", e.getMessage());
    }
  }

  /**
   * Call it when an index may have become ready. Without upkeep, a first search starts its
   * follower.
   */
  public void catalogChanged() {
    if (keptUp) {
      followAll();
    }
  }

  /** Sees to it that each index of the newest state has a follower. */
  private synchronized void followAll() {
    if (closed) {
      return;
    }
    if (!followers.isEmpty()) { // Naming the method would load classes of Lucene's.
      followers.values().removeIf(Follower::hasEnded);
    }
    try (Snapshot pages = store.snapshot()) {
      for (StoredIndex index : catalog(pages).searches()) {
        if (index.isReady() && !followers.containsKey(index.number())) {
          followers.put(
              index.number(), new Follower(this, index, index.changeLog().last(pages)).start());
        }
      }
    }
  }

  /** Returns null for an index that was dropped, or whose creation is not over. */
  @Nullable Follower followerOf(StoredIndex index) {
    if (!followers.containsKey(index.number())) {
      followAll();
    }
    return followers.get(index.number());
  }

  /** Waits until the files of an index hold every commit so far. */
  public void awaitCurrent(StoredIndex index) throws InterruptedException {
    long sequence;
    try (Snapshot pages = store.snapshot()) {
      sequence = sequence(pages, index);
    }
    Follower follower = followerOf(index);
    if (follower != null
        && follower.await(files -> files.position().isBuilt() && files.lag(sequence) == 0)) {
      return;
    }
    store.requireOpen();
    Throwable failure = follower == null ? null : follower.failure();
    if (failure == null) {
      throw new StrideException(
          "The index '%s' was dropped before it was ready. Create it again."
              .formatted(index.name()));
    }
    throw new StorageException(
        "Could not write the files of the index '%s': %s. The index exists, and its build is tried again. Free space or check the disk, or drop the index."
            .formatted(index.name(), failure),
        failure);
  }

  /** Whether searches of an index have to wait, or are slow, until its files have caught up. */
  public boolean isFarBehind(StoredIndex index) {
    Follower follower = followers.get(index.number());
    Published files = follower == null ? null : follower.published();
    if (files == null) {
      return follower != null && follower.failure() != null;
    }
    try (Snapshot pages = store.snapshot()) {
      long unbuilt = source(pages, index).lastAddress() - files.position().builtAddress();
      return Math.max(0, unbuilt) + files.lag(sequence(pages, index)) > FAR_BEHIND;
    }
  }

  /** The size of each index's files, by its name. */
  public Map<String, Long> fileBytes(IndexCatalog catalog) {
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (StoredIndex index : catalog.searches()) {
      // A file that a merge removes meanwhile counts as empty.
      java.io.File[] files = folderOf(index).toFile().listFiles();
      sizes.put(
          index.name(),
          files == null ? 0 : Arrays.stream(files).mapToLong(java.io.File::length).sum());
    }
    return sizes;
  }

  /**
   * A store that takes another's place has another id, so no files of the old one are taken for its
   * own.
   */
  static Path folderOf(StoreDirectory directory, PagedStore store, StoredIndex index) {
    return directory
        .path()
        .resolve(FOLDER)
        .resolve(HexFormat.of().toHexDigits(store.files().storeId()) + "-" + index.number());
  }

  Path folderOf(StoredIndex index) {
    return folderOf(directory, store, index);
  }

  void delete(Path folder) {
    try {
      StoreSwap.deleteTree(directory.disk(), folder);
    } catch (IOException e) {
      LOG.warn("{} is of no more use, and could not be deleted: {}", folder, e.getMessage());
    }
  }

  private IndexCatalog catalog(Snapshot pages) {
    tokens.catchUp(pages);
    return catalogs.of(pages, tokens);
  }

  /** The catalog of the newest committed state. */
  public IndexCatalog newestCatalog() {
    try (Snapshot pages = store.snapshot()) {
      return catalog(pages);
    }
  }

  /** The last change to an index in a snapshot, or -1 if the snapshot lacks the index. */
  long sequence(Snapshot pages, StoredIndex index) {
    return sequence(catalog(pages), pages, index);
  }

  static long sequence(IndexCatalog catalog, Snapshot pages, StoredIndex index) {
    StoredIndex same = catalog.named(index.name());
    return same == null || same.number() != index.number() ? -1 : index.changeLog().last(pages);
  }

  StoredSource source(Snapshot pages, StoredIndex index) {
    return new StoredSource(pages, tokens::name, index);
  }

  /** The heap for one index's new documents. */
  long memoryBytes() {
    long share =
        Runtime.getRuntime().maxMemory()
            / HEAP_SHARES
            / Math.max(1, newestCatalog().searches().size());
    return Math.max(MIN_MEMORY_BYTES, Math.min(MAX_MEMORY_BYTES, share));
  }

  PagedStore store() {
    return store;
  }

  StoreDirectory directory() {
    return directory;
  }

  /** Keeps what the followers have done so far. Call it before the store is closed. */
  @Override
  public synchronized void close() {
    closed = true;
    for (Follower follower : followers.values()) {
      follower.stop();
    }
    for (Follower follower : followers.values()) {
      follower.awaitEnd();
    }
  }
}
