package io.stridegraph.log;

import io.stridegraph.page.DirtyPages;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.PageFiles;
import io.stridegraph.page.Snapshot;
import io.stridegraph.page.StoreFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes the dirty pages of one snapshot to their files while commits go on, then moves the start
 * of recovery past them. It must be created while all commits are durable and none is under way: a
 * page on disk must never be newer than the log entry that explains it.
 */
final class Checkpoint {
  private static final int PAGES_PER_WRITE = 64;

  private final StoreDirectory directory;
  private final PageFiles files;
  private final PageCache cache;
  private final WriteGuard guard;
  private final Snapshot snapshot;
  private final DirtyPages dirty;

  Checkpoint(StoreDirectory directory, PageFiles files, PageCache cache, WriteGuard guard) {
    this.directory = directory;
    this.files = files;
    this.cache = cache;
    this.guard = guard;
    snapshot = cache.protectedSnapshot();
    dirty = cache.takeDirtyPages();
  }

  /** A failed write, as on a full disk, can be tried again. A failed sync stops all writing. */
  void run(long generation, boolean clean) throws IOException {
    boolean done = false;
    try (snapshot) {
      int[] before = files.pageCounts();
      int[] after = before.clone();
      List<StoreFile> written = new ArrayList<>();
      for (StoreFile file : StoreFile.values()) {
        if (dirty.end(file) > 0) {
          after[file.ordinal()] = write(file);
          written.add(file);
        }
      }
      boolean mayHaveCreatedFiles = !Arrays.equals(before, after);
      seal(
          written, mayHaveCreatedFiles, new ControlFile(files.storeId(), generation, clean, after));
      files.setPageCounts(after);
      done = true;
    } finally {
      if (!done) {
        cache.checkpointFailed(dirty);
      }
    }
    cache.checkpointDone(dirty, snapshot.version());
  }

  /** Writes the dirty pages and fills any gap below them, and returns the file's page count. */
  private int write(StoreFile file) throws IOException {
    int oldCount = files.pageCount(file);
    int newCount = Math.max(oldCount, dirty.end(file));
    byte[] run = new byte[Math.min(PAGES_PER_WRITE, newCount) * Page.SIZE];
    int page = nextToWrite(file, 0, oldCount);
    while (page < newCount) {
      int first = page;
      int count = 0;
      while (page == first + count && page < newCount && count < PAGES_PER_WRITE) {
        byte[] bytes =
            dirty.contains(file, page) ? snapshot.peek(file, page) : files.blank(file, page);
        System.arraycopy(bytes, 0, run, count++ * Page.SIZE, Page.SIZE);
        page = nextToWrite(file, page + 1, oldCount);
      }
      files.write(file, first, run, count);
    }
    return newCount;
  }

  private int nextToWrite(StoreFile file, int from, int oldCount) {
    if (from >= oldCount) {
      return from;
    }
    int next = dirty.next(file, from);
    return next < 0 ? oldCount : Math.min(next, oldCount);
  }

  private void seal(List<StoreFile> written, boolean syncDirectory, ControlFile control)
      throws IOException {
    try {
      for (StoreFile file : written) {
        files.sync(file);
      }
      if (syncDirectory) {
        directory.disk().syncDirectory(directory.path());
      }
      control.overwrite(directory.disk(), directory.path());
    } catch (IOException e) {
      guard.fail("a checkpoint could not be synced", e);
      throw e;
    }
  }
}
