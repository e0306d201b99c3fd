package io.stridegraph.log;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StrideException;
import io.stridegraph.error.UnsupportedFormatException;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageFiles;
import io.stridegraph.page.StoreFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * What the last checkpoint left: the one file that says what all others mean. It is stored twice
 * and the copies are written one after the other, so a crash or damage leaves one of them whole.
 *
 * @param version the format in which the store is written. Every file that is written has the
 *     newest, so the checkpoint with which a writer opens the store upgrades it, before any commit.
 * @param generation the log generation at which recovery starts
 * @param clean whether the database was closed, so that there is no log to replay
 * @param pageCounts the pages of each file, by ordinal
 */
public record ControlFile(
    int version, long storeId, long generation, boolean clean, int[] pageCounts) {
  public static final String NAME = "stride.meta";
  public static final int FORMAT_VERSION = 2;

  static final String NEW_NAME = NAME + ".new";

  private static final int MAGIC = 0;
  private static final int VERSION = MAGIC + Long.BYTES;
  private static final int PAGE_SIZE = VERSION + Integer.BYTES;
  private static final int STORE_ID = PAGE_SIZE + Integer.BYTES;
  private static final int GENERATION = STORE_ID + Long.BYTES;
  private static final int CLEAN = GENERATION + Long.BYTES;
  private static final int PAGE_COUNTS = CLEAN + Integer.BYTES;
  private static final int CHECKSUM = Page.SIZE - Integer.BYTES;
  private static final int COPIES = 2;

  ControlFile(long storeId, long generation, boolean clean, int[] pageCounts) {
    this(FORMAT_VERSION, storeId, generation, clean, pageCounts);
  }

  public static ControlFile read(Disk disk, Path directory) throws IOException {
    Path path = directory.resolve(NAME);
    byte[][] copies = new byte[COPIES][Page.SIZE];
    try (DiskFile file = disk.openReadOnly(path)) {
      for (int copy = 0; copy < COPIES; copy++) {
        file.read((long) copy * Page.SIZE, copies[copy], 0, Page.SIZE);
      }
    }
    for (byte[] copy : copies) {
      if (hasMagic(copy) && Bytes.getInt(copy, CHECKSUM) == checksum(copy)) {
        requireKnownVersion(path, copy);
        return decode(copy);
      }
    }
    for (byte[] copy : copies) {
      if (hasMagic(copy)) {
        // A later format may sum its bytes in another way.
        requireKnownVersion(path, copy);
        throw new CorruptStoreException(path.toString(), "neither copy has a valid checksum");
      }
    }
    if (disk.exists(directory.resolve(StoreFile.METADATA.fileName()))) {
      throw new CorruptStoreException(path.toString(), "neither copy starts as it should");
    }
    throw new StrideException(
        path + " was not written by Stride, or is destroyed. Check the path, or restore a backup.");
  }

  private static boolean hasMagic(byte[] copy) {
    return Bytes.getLong(copy, MAGIC) == PageFiles.MAGIC;
  }

  private static void requireKnownVersion(Path path, byte[] copy) {
    int version = Bytes.getInt(copy, VERSION);
    if (version > FORMAT_VERSION) {
      throw new UnsupportedFormatException(path, version, FORMAT_VERSION);
    }
  }

  private static ControlFile decode(byte[] copy) {
    int[] counts = PageFiles.noPages();
    for (int file = 0; file < counts.length; file++) {
      counts[file] = Bytes.getInt(copy, PAGE_COUNTS + file * Integer.BYTES);
    }
    return new ControlFile(
        Bytes.getInt(copy, VERSION),
        Bytes.getLong(copy, STORE_ID),
        Bytes.getLong(copy, GENERATION),
        Bytes.getInt(copy, CLEAN) != 0,
        counts);
  }

  /** Writes the file in one step. With it, the directory becomes a database. */
  public void create(Disk disk, Path directory) throws IOException {
    Path fresh = directory.resolve(NEW_NAME);
    writeTo(disk, fresh);
    disk.syncDirectory(directory);
    disk.rename(fresh, directory.resolve(NAME));
    disk.syncDirectory(directory);
  }

  /**
   * Makes sure that the file on disk is what a reader sees, before anything builds on it. The last
   * process may have been killed before its sync, or have had it fail.
   */
  static void makeDurable(Disk disk, Path directory) throws IOException {
    disk.syncDirectory(directory);
    try (DiskFile file = disk.open(directory.resolve(NAME))) {
      file.sync();
      byte[] copies = new byte[COPIES * Page.SIZE];
      file.read(0, copies, 0, copies.length);
      // The first copy is written last, and after a failed sync only a new write reaches the disk.
      if (Arrays.equals(copies, 0, Page.SIZE, copies, Page.SIZE, copies.length)) {
        file.write(0, copies, 0, Page.SIZE);
        file.sync();
      }
    }
  }

  void overwrite(Disk disk, Path directory) throws IOException {
    writeTo(disk, directory.resolve(NAME));
  }

  private void writeTo(Disk disk, Path path) throws IOException {
    byte[] bytes = encode();
    try (DiskFile file = disk.open(path)) {
      // The second copy may be torn already, so it is mended before the first is put at risk.
      for (int copy : isWhole(file, 0) ? new int[] {1, 0} : new int[] {0, 1}) {
        file.write((long) copy * Page.SIZE, bytes, 0, Page.SIZE);
        file.sync();
      }
    }
  }

  /** The numbers, from 0, of the copies that fail their checksum. */
  public static List<Integer> damagedCopies(Disk disk, Path directory) throws IOException {
    List<Integer> damaged = new ArrayList<>();
    try (DiskFile file = disk.openReadOnly(directory.resolve(NAME))) {
      for (int copy = 0; copy < COPIES; copy++) {
        if (!isWhole(file, copy)) {
          damaged.add(copy);
        }
      }
    }
    return damaged;
  }

  private static boolean isWhole(DiskFile file, int number) throws IOException {
    byte[] copy = new byte[Page.SIZE];
    file.read((long) number * Page.SIZE, copy, 0, Page.SIZE);
    return hasMagic(copy) && Bytes.getInt(copy, CHECKSUM) == checksum(copy);
  }

  private byte[] encode() {
    byte[] copy = new byte[Page.SIZE];
    Bytes.putLong(copy, MAGIC, PageFiles.MAGIC);
    Bytes.putInt(copy, VERSION, version);
    Bytes.putInt(copy, PAGE_SIZE, Page.SIZE);
    Bytes.putLong(copy, STORE_ID, storeId);
    Bytes.putLong(copy, GENERATION, generation);
    Bytes.putInt(copy, CLEAN, clean ? 1 : 0);
    for (int file = 0; file < pageCounts.length; file++) {
      Bytes.putInt(copy, PAGE_COUNTS + file * Integer.BYTES, pageCounts[file]);
    }
    Bytes.putInt(copy, CHECKSUM, checksum(copy));
    return copy;
  }

  private static int checksum(byte[] copy) {
    CRC32C crc = new CRC32C();
    crc.update(copy, 0, CHECKSUM);
    return (int) crc.getValue();
  }
}
