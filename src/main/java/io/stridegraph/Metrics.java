package io.stridegraph;

import io.stridegraph.tx.Database;

/** Figures for monitoring. The counts run from when the graph was opened. */
public final class Metrics {
  private final long commits;
  private final long conflicts;
  private final long cacheHits;
  private final long cacheMisses;
  private final long logBytes;
  private final long oldestSnapshotMillis;

  Metrics(Database database) {
    commits = database.commitCount();
    conflicts = database.conflictCount();
    cacheMisses = database.store().files().pagesRead();
    cacheHits = database.store().cache().hits();
    logBytes = database.store().logBytes();
    oldestSnapshotMillis = database.store().cache().oldestSnapshotAgeNanos() / 1_000_000;
  }

  /** Commits that changed something. */
  public long commits() {
    return commits;
  }

  public long conflicts() {
    return conflicts;
  }

  /** Pages that transactions, now ended, found in the cache. */
  public long cacheHits() {
    return cacheHits;
  }

  /** Pages read from disk. */
  public long cacheMisses() {
    return cacheMisses;
  }

  /** Bytes logged since the last checkpoint began. */
  public long logBytes() {
    return logBytes;
  }

  /** For how long the oldest open transaction has been behind the newest commit. */
  public long oldestSnapshotMillis() {
    return oldestSnapshotMillis;
  }
}
