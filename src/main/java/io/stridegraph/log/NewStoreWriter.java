package io.stridegraph.log;

import io.stridegraph.disk.Disk;
import io.stridegraph.error.StorageException;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageFiles;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a brand-new store straight to its files, with no log and in bounded memory. The directory
 * is a database only after {@link #finish}. Used by one thread.
 */
public final class NewStoreWriter implements PageWriter, Closeable {
  private static final int PAGES_PER_WRITE = 64;

  private static final class Held {
    final StoreFile file;
    final int page;
    final byte[] bytes;
    boolean dirty;
    long lastUse;

    Held(StoreFile file, int page, byte[] bytes) {
      this.file = file;
      this.page = page;
      this.bytes = bytes;
    }
  }

  private final Disk disk;
  private final Path directory;
  private final PageFiles files;
  private final int capacityPages;
  private final @Nullable Held[][] tables = new Held[StoreFile.values().length][0];
  private final List<Held> held = new ArrayList<>();
  private final int[] pageCounts = PageFiles.noPages();
  private long uses;

  // Consecutive pages that go to disk in one write.
  private final byte[] run = new byte[PAGES_PER_WRITE * Page.SIZE];
  private StoreFile runFile = StoreFile.METADATA;
  private int runStart;
  private int runPages;

  /** Starts a store in an empty directory. */
  public NewStoreWriter(Disk disk, Path directory, long memoryBytes) throws IOException {
    this.disk = disk;
    this.directory = directory;
    files = PageFiles.open(disk, directory, StoreDirectory.newStoreId(), pageCounts, false);
    capacityPages = (int) Math.max(4 * HELD_PAGES, Math.min(1 << 24, memoryBytes / Page.SIZE));
  }

  @Override
  public byte[] read(StoreFile file, int page) {
    return hold(file, page).bytes;
  }

  @Override
  public byte[] write(StoreFile file, int page) {
    Held copy = hold(file, page);
    copy.dirty = true;
    return copy.bytes;
  }

  /** How many pages the files would have if the store were finished now. */
  public long totalPages() {
    int[] counts = pageCounts.clone();
    for (Held copy : held) {
      if (copy.dirty) {
        counts[copy.file.ordinal()] = Math.max(counts[copy.file.ordinal()], copy.page + 1);
      }
    }
    return Arrays.stream(counts).asLongStream().sum();
  }

  private Held hold(StoreFile file, int page) {
    var table = tables[file.ordinal()];
    Held copy = page < table.length ? table[page] : null;
    if (copy == null) {
      copy = load(file, page);
    }
    copy.lastUse = ++uses;
    return copy;
  }

  private Held load(StoreFile file, int page) {
    if (held.size() >= capacityPages) {
      held.sort(Comparator.comparingLong(copy -> copy.lastUse));
      release(held.subList(0, capacityPages / 4));
    }
    byte[] bytes = page < files.pageCount(file) ? files.read(file, page) : new byte[Page.SIZE];
    Held copy = new Held(file, page, bytes);
    int index = file.ordinal();
    if (page >= tables[index].length) {
      tables[index] = Arrays.copyOf(tables[index], Math.max(page + 1, 2 * tables[index].length));
    }
    tables[index][page] = copy;
    held.add(copy);
    return copy;
  }

  private void release(List<Held> leaving) {
    leaving.sort(Comparator.<Held, StoreFile>comparing(c -> c.file).thenComparingInt(c -> c.page));
    try {
      for (Held copy : leaving) {
        tables[copy.file.ordinal()][copy.page] = null;
        if (copy.dirty) {
          for (int gap = pageCounts[copy.file.ordinal()]; gap < copy.page; gap++) {
            put(copy.file, gap, files.blank(copy.file, gap));
          }
          files.seal(copy.file, copy.page, copy.bytes);
          put(copy.file, copy.page, copy.bytes);
        }
      }
      writeRun();
    } catch (IOException e) {
      throw new StorageException(
          "Could not write in %s: %s. The database is unchanged. Free space or check the disk, and try again."
              .formatted(directory, e.getMessage()),
          e);
    }
    files.setPageCounts(pageCounts);
    leaving.clear();
  }

  private void put(StoreFile file, int page, byte[] bytes) throws IOException {
    if (file != runFile || page != runStart + runPages || runPages == PAGES_PER_WRITE) {
      writeRun();
      runFile = file;
      runStart = page;
    }
    System.arraycopy(bytes, 0, run, runPages++ * Page.SIZE, Page.SIZE);
    pageCounts[file.ordinal()] = Math.max(pageCounts[file.ordinal()], page + 1);
  }

  private void writeRun() throws IOException {
    if (runPages > 0) {
      files.write(runFile, runStart, run, runPages);
      runStart += runPages;
      runPages = 0;
    }
  }

  /** Syncs everything, and makes the directory a database that was closed cleanly. */
  public void finish() throws IOException {
    release(held);
    for (StoreFile file : StoreFile.values()) {
      if (files.pageCount(file) > 0) {
        files.sync(file);
      }
    }
    new ControlFile(files.storeId(), 0, true, pageCounts).create(disk, directory);
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
