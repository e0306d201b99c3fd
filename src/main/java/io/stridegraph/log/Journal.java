package io.stridegraph.log;

import io.stridegraph.error.StorageException;
import io.stridegraph.page.Draft;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.PageFiles;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.Version;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The writing side of a store: puts commits in order, logs them, and starts checkpoints.
 *
 * <p>The commit lock covers changing the pages and appending to the log, but not the sync. So the
 * next commit builds on one that is not yet durable, while snapshots see it only once it is.
 */
final class Journal implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
  private static final long MAX_SPIN_NANOS = 30_000;
  private static final int MIN_DIRTY_PAGES = 1024;

  private final StoreDirectory directory;
  private final PageFiles files;
  private final PageCache cache;
  private final WriteGuard guard;
  private final WriteAheadLog log;
  private final long checkpointBytes;
  private final int maxDirtyPages;
  private final Executor background;

  private final ReentrantLock commitLock = new ReentrantLock();
  private final Condition checkpointEnded = commitLock.newCondition();

  // Guarded by commitLock.
  private long recoveryGeneration;
  private boolean checkpointing;
  private @Nullable Exception checkpointFailure;
  private boolean closed;

  Journal(
      StoreDirectory directory,
      PageFiles files,
      PageCache cache,
      long generation,
      PagedStore.Options options)
      throws IOException {
    this.directory = directory;
    this.files = files;
    this.cache = cache;
    checkpointBytes = options.checkpointBytes();
    background = options.background();
    maxDirtyPages = Math.max(MIN_DIRTY_PAGES, cache.capacityPages() / 2);
    guard = new WriteGuard(directory.path());
    recoveryGeneration = generation;
    ControlFile.makeDurable(directory.disk(), directory.path());
    log =
        WriteAheadLog.open(directory.disk(), directory.path(), files.storeId(), generation, guard);
    try {
      directory.disk().syncDirectory(directory.path());
      // Until this names the new generation, the old log is still needed and nothing is appended.
      // It also raises the format's version, so no older release meets what the commits to come
      // write.
      newCheckpoint().run(generation, false);
    } catch (IOException | RuntimeException e) {
      log.close();
      throw e;
    }
  }

  /** Applies and logs a change, which is durable and visible once the result has been run. */
  Runnable append(Consumer<PageWriter> change) {
    lockForCommit();
    try {
      keepLogBounded();
      try (Draft draft = cache.draft()) {
        change.accept(draft);
        if (!draft.isEmpty()) {
          log.append(draft);
          publish(draft);
        }
      }
      return durability();
    } finally {
      commitLock.unlock();
    }
  }

  /**
   * A small commit holds the lock for less time than it takes to put a thread to sleep and wake it.
   */
  private void lockForCommit() {
    long start = System.nanoTime();
    while (commitLock.isLocked() && System.nanoTime() - start < MAX_SPIN_NANOS) {
      Thread.onSpinWait();
    }
    commitLock.lock();
  }

  private void publish(Draft draft) {
    try {
      draft.publish();
    } catch (RuntimeException | Error e) {
      guard.fail("a logged commit could not be put in the cache", e);
      throw e;
    }
  }

  /** Returns what waits until every commit appended so far is durable and visible. */
  Runnable durability() {
    commitLock.lock();
    try {
      Version version = cache.newestVersion();
      long ticket = log.appendedTicket();
      return () -> {
        log.awaitDurable(ticket);
        cache.makeVisible(version);
      };
    } finally {
      commitLock.unlock();
    }
  }

  /** Starts a checkpoint when one is due, and holds commits back if checkpoints fall behind. */
  private void keepLogBounded() {
    while (checkpointing && isPast(2)) {
      checkpointEnded.awaitUninterruptibly();
    }
    requireOpen();
    if (checkpointing) {
      return;
    }
    if (checkpointFailure != null) {
      // The log has the commits, so they go on until it is too long. From then on each one tries.
      if (isPast(2)) {
        checkpointNow();
      }
    } else if (isPast(1)) {
      startInBackground(beginCheckpoint());
      guard.requireSound();
    }
  }

  private void startInBackground(Runnable checkpoint) {
    AtomicBoolean started = new AtomicBoolean();
    try {
      background.execute(
          () -> {
            started.set(true);
            checkpoint.run();
          });
    } catch (RuntimeException | OutOfMemoryError e) {
      if (started.get()) {
        throw e;
      }
      checkpoint.run(); // There is no thread for it, and later commits would wait for it for good.
    }
  }

  private boolean isPast(int checkpoints) {
    return log.size() > checkpoints * checkpointBytes
        || cache.dirtyPageCount() > checkpoints * (long) maxDirtyPages;
  }

  private void requireOpen() {
    if (closed) {
      throw PagedStore.closedError(directory);
    }
    guard.requireSound();
  }

  /** Writes all commits so far to the paged files. */
  void checkpoint() {
    commitLock.lock();
    try {
      awaitCheckpoint();
      requireOpen();
      checkpointNow();
    } finally {
      commitLock.unlock();
    }
  }

  private void checkpointNow() {
    boolean wasRetry = checkpointFailure != null;
    beginCheckpoint().run();
    if (wasRetry && checkpointFailure == null) {
      beginCheckpoint().run(); // A retry stays in its generation, so only the next frees the log.
    }
    guard.requireSound();
    if (checkpointFailure != null) {
      throw cannotCheckpoint(checkpointFailure);
    }
  }

  private Runnable beginCheckpoint() {
    // After a failed checkpoint the other file is still needed, so the log stays in this one.
    if (log.generation() == recoveryGeneration) {
      try {
        log.rotate();
      } catch (IOException e) {
        throw cannotCheckpoint(e);
      }
    }
    durability().run();
    Checkpoint checkpoint = newCheckpoint();
    long generation = log.generation();
    checkpointing = true;
    return () -> finishCheckpoint(checkpoint, generation);
  }

  private void finishCheckpoint(Checkpoint checkpoint, long generation) {
    Exception failure = new IOException("the checkpoint was cut short");
    try {
      checkpoint.run(generation, false);
      log.shrinkOtherFile(checkpointBytes + checkpointBytes / 8);
      failure = null;
    } catch (IOException | RuntimeException e) {
      LOG.warn(
          "A checkpoint of {} failed; the log keeps its commits: {}",
          directory.path(),
          e.toString());
      failure = e;
    } finally {
      commitLock.lock();
      try {
        checkpointFailure = failure;
        recoveryGeneration = failure == null ? generation : recoveryGeneration;
        checkpointing = false;
        checkpointEnded.signalAll();
      } finally {
        commitLock.unlock();
      }
    }
  }

  private void awaitCheckpoint() {
    while (checkpointing) {
      checkpointEnded.awaitUninterruptibly();
    }
  }

  private Checkpoint newCheckpoint() {
    return new Checkpoint(directory, files, cache, guard);
  }

  private StorageException cannotCheckpoint(Exception cause) {
    return new StorageException(
        "Could not write the files in %s: %s. Nothing was committed and nothing is lost. Free space or check the disk, and try again."
            .formatted(directory.path(), cause.getMessage()),
        cause);
  }

  boolean hasFailed() {
    return guard.hasFailed();
  }

  long logBytes() {
    return log.size();
  }

  /** Leaves no log to replay. If that fails, the log stays, and the next open recovers. */
  @Override
  public void close() throws IOException {
    commitLock.lock();
    try (log) {
      closed = true;
      awaitCheckpoint();
      durability().run();
      if (!guard.hasFailed()) {
        newCheckpoint().run(log.generation() + 1, true);
        log.clear();
      }
    } catch (IOException | StorageException e) {
      LOG.warn(
          "{} will recover from its log when next opened: {}", directory.path(), e.getMessage());
    } finally {
      commitLock.unlock();
    }
  }
}
