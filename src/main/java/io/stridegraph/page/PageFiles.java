package io.stridegraph.page;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.zip.CRC32C;

/**
 * The paged files of one database, and their checksums. Any thread may read; one at a time writes.
 *
 * <p>Only the pages below a file's page count exist. Whatever lies beyond is left over from a
 * checkpoint that did not finish, and reads as zeros.
 */
public final class PageFiles implements Closeable {
  /** "STRIDEDB", read as a little-endian number. */
  public static final long MAGIC = 0x4244454449525453L;

  /** What every unwritten page reads as. */
  static final byte[] ZEROS = new byte[Page.SIZE];

  private static final int HEADER_MAGIC = Page.BODY;
  private static final int HEADER_STORE_ID = HEADER_MAGIC + Long.BYTES;
  private static final int HEADER_FILE = HEADER_STORE_ID + Long.BYTES;

  private static final StoreFile[] FILES = StoreFile.values();

  private final Disk disk;
  private final Path directory;
  private final long storeId;
  private final AtomicReferenceArray<DiskFile> open = new AtomicReferenceArray<>(FILES.length);
  private final LongAdder pagesRead = new LongAdder();
  private volatile int[] pageCounts;

  private PageFiles(Disk disk, Path directory, long storeId, int[] pageCounts) {
    this.disk = disk;
    this.directory = directory;
    this.storeId = storeId;
    this.pageCounts = pageCounts.clone();
  }

  /** Opens the files that have pages, and checks that they are this store's and long enough. */
  public static PageFiles open(
      Disk disk, Path directory, long storeId, int[] pageCounts, boolean readOnly)
      throws IOException {
    PageFiles files = new PageFiles(disk, directory, storeId, pageCounts);
    try {
      for (StoreFile file : FILES) {
        if (files.pageCount(file) > 0) {
          files.openExisting(file, readOnly);
        }
      }
      return files;
    } catch (IOException | RuntimeException e) {
      files.close();
      throw e;
    }
  }

  private void openExisting(StoreFile file, boolean readOnly) throws IOException {
    Path path = directory.resolve(file.fileName());
    if (!disk.exists(path)) {
      throw damaged(file, "the file is missing");
    }
    DiskFile opened = readOnly ? disk.openReadOnly(path) : disk.open(path);
    open.set(file.ordinal(), opened);
    byte[] header = readUnchecked(file, 0);
    long found = Bytes.getLong(header, HEADER_STORE_ID);
    if (Bytes.getLong(header, HEADER_MAGIC) == MAGIC && found != storeId) {
      throw damaged(
          file,
          "it belongs to another database (store id %016x, expected %016x)"
              .formatted(found, storeId));
    }
    verify(file, 0, header);
    long expected = (long) pageCount(file) * Page.SIZE;
    if (opened.size() < expected) {
      throw damaged(file, "it has " + opened.size() + " bytes, expected " + expected);
    }
  }

  public long storeId() {
    return storeId;
  }

  public int pageCount(StoreFile file) {
    return pageCounts[file.ordinal()];
  }

  /** The page count of each file, by ordinal. */
  public int[] pageCounts() {
    return pageCounts.clone();
  }

  /** Declares that this many pages of each file have been written. */
  public void setPageCounts(int[] counts) {
    pageCounts = counts.clone();
  }

  /** How many pages have been read from disk. */
  public long pagesRead() {
    return pagesRead.sum();
  }

  /** Reads a page and checks its checksum. */
  public byte[] read(StoreFile file, int page) {
    if (page >= pageCount(file)) {
      return ZEROS;
    }
    byte[] bytes = readUnchecked(file, page);
    verify(file, page, bytes);
    return bytes;
  }

  /** Reads a page that may be torn, for the log to mend. */
  byte[] readUnchecked(StoreFile file, int page) {
    if (page >= pageCount(file)) {
      return ZEROS;
    }
    byte[] bytes = new byte[Page.SIZE];
    try {
      if (open.get(file.ordinal()).read((long) page * Page.SIZE, bytes, 0, Page.SIZE) < Page.SIZE) {
        throw damaged(file, "it ends before page " + page);
      }
    } catch (IOException e) {
      throw new StorageException(
          "Could not read page %d of %s: %s. Check the disk, and try again."
              .formatted(page, directory.resolve(file.fileName()), e.getMessage()),
          e);
    }
    pagesRead.increment();
    return bytes;
  }

  /** Writes consecutive sealed pages, and creates the file if need be. */
  public void write(StoreFile file, int firstPage, byte[] pages, int count) throws IOException {
    if (open.get(file.ordinal()) == null) {
      open.set(file.ordinal(), disk.open(directory.resolve(file.fileName())));
    }
    open.get(file.ordinal()).write((long) firstPage * Page.SIZE, pages, 0, count * Page.SIZE);
  }

  public void sync(StoreFile file) throws IOException {
    open.get(file.ordinal()).sync();
  }

  /** What goes on disk for a page that no commit wrote: the file's header, or an empty page. */
  public byte[] blank(StoreFile file, int page) {
    byte[] bytes = new byte[Page.SIZE];
    if (page == 0) {
      Bytes.putLong(bytes, HEADER_MAGIC, MAGIC);
      Bytes.putLong(bytes, HEADER_STORE_ID, storeId);
      bytes[HEADER_FILE] = (byte) file.ordinal();
    }
    seal(file, page, bytes);
    return bytes;
  }

  /** Sets the checksum of a page that is complete. */
  public void seal(StoreFile file, int page, byte[] bytes) {
    Bytes.putInt(bytes, Page.CHECKSUM, checksum(file, page, bytes));
  }

  void verify(StoreFile file, int page, byte[] bytes) {
    int stored = Bytes.getInt(bytes, Page.CHECKSUM);
    int computed = checksum(file, page, bytes);
    if (stored != computed) {
      throw damaged(
          file, "page %d has checksum %08x, expected %08x".formatted(page, stored, computed));
    }
  }

  // The position is part of the sum, so a sound page in the wrong place or store fails too.
  private int checksum(StoreFile file, int page, byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, Integer.BYTES, Page.SIZE - Integer.BYTES);
    return (int) crc.getValue() ^ page ^ Integer.reverse(file.ordinal()) ^ (int) storeId;
  }

  private CorruptStoreException damaged(StoreFile file, String finding) {
    return new CorruptStoreException(directory.resolve(file.fileName()).toString(), finding);
  }

  /** Page counts for a store that has no pages yet. */
  public static int[] noPages() {
    return new int[FILES.length];
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (StoreFile file : FILES) {
      DiskFile opened = open.get(file.ordinal());
      try {
        if (opened != null) {
          opened.close();
        }
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
