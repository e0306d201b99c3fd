package io.stridegraph.bulk.sort;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The memory and the temporary files of one bulk operation. Whatever uses it reports a failed disk
 * as {@link UncheckedIOException}. Closing it removes all the files.
 */
public final class Scratch implements Closeable {

  private static final int MOST_SORT_BYTES = 128 << 20;
  private static final int SORT_SHARES = 8;

  /** Below this, runs are too short to be worth handing to another thread. */
  private static final int LEAST_SHARED_SORT_BYTES = 1 << 20;

  private final Disk disk;
  private final Path directory;
  private final int sortBytes;
  private final List<DiskFile> files = new ArrayList<>();
  private final Helpers helper;
  private long freeArrayBytes;

  /**
   * Half of the memory is for all arrays together, and an eighth for each sorter that is filling.
   */
  public Scratch(Disk disk, Path directory, long memoryBytes) {
    this.disk = disk;
    this.directory = directory;
    sortBytes = (int) Math.min(memoryBytes / SORT_SHARES, MOST_SORT_BYTES);
    freeArrayBytes = memoryBytes / 2;
    helper = new Helpers(sortBytes >= LEAST_SHARED_SORT_BYTES ? 1 : 0, "stride-sort");
  }

  /** Works on a sorter or an array while the caller goes on with others. */
  public Helpers helper() {
    return helper;
  }

  public Sorter newSorter() {
    return new Sorter(this, sortBytes);
  }

  public LongArray newArray() {
    return new LongArray(this, true);
  }

  /** An array that is only passed through in order, and leaves the memory to the others. */
  public LongArray newArrayForScans() {
    return new LongArray(this, false);
  }

  /** The memory of one sorter. */
  public int sortBytes() {
    return sortBytes;
  }

  synchronized boolean reserve(int bytes) {
    if (freeArrayBytes < bytes) {
      return false;
    }
    freeArrayBytes -= bytes;
    return true;
  }

  synchronized void release(long bytes) {
    freeArrayBytes += bytes;
  }

  synchronized DiskFile openFile() throws IOException {
    DiskFile file = disk.openScratch(directory);
    files.add(file);
    return file;
  }

  synchronized void discard(DiskFile file) {
    try {
      files.remove(file);
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    helper.close();
    while (!files.isEmpty()) {
      files.remove(files.size() - 1).close();
    }
  }
}
