package io.stridegraph.page;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.error.StorageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space for pages that do not fit in memory and may not go to their own file: old versions,
 * pages that await a checkpoint, and those of a large commit in the making. Never synced, and not
 * needed after a crash.
 */
final class SpillFile implements Closeable {
  private static final int SLOT_BYTES = Page.SIZE + Integer.BYTES;

  private final Disk disk;
  private final Path directory;
  private final BitSet used = new BitSet();
  private final byte[] buffer = new byte[SLOT_BYTES];
  private int lowestFree;
  private @Nullable DiskFile file;

  SpillFile(Disk disk, Path directory) {
    this.disk = disk;
    this.directory = directory;
  }

  /** Stores a page and returns its slot. */
  synchronized int write(byte[] page) {
    int slot = used.nextClearBit(lowestFree);
    System.arraycopy(page, 0, buffer, 0, Page.SIZE);
    Bytes.putInt(buffer, Page.SIZE, checksum(slot));
    try {
      if (file == null) {
        file = disk.openScratch(directory);
      }
      file.write((long) slot * SLOT_BYTES, buffer, 0, SLOT_BYTES);
    } catch (IOException e) {
      throw failed(e);
    }
    used.set(slot);
    lowestFree = slot + 1;
    return slot;
  }

  synchronized byte[] read(int slot) {
    try {
      if (file == null
          || file.read((long) slot * SLOT_BYTES, buffer, 0, SLOT_BYTES) < SLOT_BYTES
          || Bytes.getInt(buffer, Page.SIZE) != checksum(slot)) {
        throw new IOException("a page came back changed");
      }
    } catch (IOException e) {
      throw failed(e);
    }
    byte[] page = new byte[Page.SIZE];
    System.arraycopy(buffer, 0, page, 0, Page.SIZE);
    return page;
  }

  synchronized void free(int slot) {
    used.clear(slot);
    lowestFree = Math.min(lowestFree, slot);
  }

  /** Gives the file's space back if no page is in it. */
  synchronized void shrinkIfEmpty() throws IOException {
    if (file != null && used.isEmpty()) {
      file.truncate(0);
    }
  }

  private int checksum(int slot) {
    CRC32C crc = new CRC32C();
    crc.update(buffer, 0, Page.SIZE);
    return (int) crc.getValue() ^ slot;
  }

  private StorageException failed(IOException cause) {
    return new StorageException(
        "Could not use scratch space in %s: %s. Nothing was changed. Free space or check the disk, and try again."
            .formatted(directory, cause.getMessage()),
        cause);
  }

  @Override
  public synchronized void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
