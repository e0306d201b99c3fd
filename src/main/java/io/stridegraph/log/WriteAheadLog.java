package io.stridegraph.log;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.error.StorageException;
import io.stridegraph.page.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Appends commits to the log. Generations alternate between two files, which are filled with zeros
 * ahead of use: a sync then has no file size to update, and a full disk shows before a commit is in
 * the log, while it can still fail cleanly.
 *
 * <p>One thread at a time appends, under the commit lock, and one at a time flushes, which {@link
 * GroupSync} sees to. The monitor guards the buffer between them. A <em>ticket</em> counts the
 * bytes appended since opening.
 */
final class WriteAheadLog implements Closeable {
  private static final int MAX_BUFFERED_BYTES = 1 << 20;
  private static final int MIN_GROWTH_BYTES = 64 << 10;
  private static final int MAX_GROWTH_BYTES = 1 << 20;

  /** Linux caches a file in pieces as large as its writes, and a sync walks a whole piece. */
  private static final byte[] ZEROS = new byte[MIN_GROWTH_BYTES];

  private final Path directory;
  private final long storeId;
  private final DiskFile[] files;
  private final GroupSync sync;

  // The appending thread's.
  private final byte[] payload = new byte[Fragment.MAX_PAYLOAD_BYTES];
  private int payloadBytes;
  private int nextFlags;
  private long allocatedBytes;

  // Guarded by this.
  private long generation;
  private long generationStartTicket;
  private byte[] buffer = new byte[MIN_GROWTH_BYTES];
  private int bufferedBytes;
  private volatile long appendedTicket;

  // The flushing thread's.
  private byte[] spare = new byte[MIN_GROWTH_BYTES];

  private WriteAheadLog(
      Path directory, long storeId, long generation, DiskFile[] files, WriteGuard guard)
      throws IOException {
    this.directory = directory;
    this.storeId = storeId;
    this.generation = generation;
    this.files = files;
    sync = new GroupSync(this::flush, guard);
    allocatedBytes = file(generation).size();
  }

  /** Opens both files, whose contents stay until the first append. */
  static WriteAheadLog open(
      Disk disk, Path directory, long storeId, long generation, WriteGuard guard)
      throws IOException {
    DiskFile even = disk.open(directory.resolve(Fragment.fileName(0)));
    try {
      DiskFile[] files = {even, disk.open(directory.resolve(Fragment.fileName(1)))};
      return new WriteAheadLog(directory, storeId, generation, files, guard);
    } catch (IOException e) {
      even.close();
      throw e;
    }
  }

  /** Appends a draft's changes. If this throws, recovery ignores the part that was appended. */
  void append(Draft draft) {
    payloadBytes = 0;
    nextFlags = Fragment.FIRST;
    draft.seal(
        (file, page, before, after) -> {
          if (payloadBytes + PageDelta.MAX_BYTES > payload.length) {
            appendFragment(0);
            if (appendedTicket - sync.syncedTicket() > MAX_BUFFERED_BYTES) {
              sync.await(appendedTicket);
            }
          }
          payloadBytes = PageDelta.encode(file, page, before, after, payload, payloadBytes);
        });
    appendFragment(Fragment.LAST);
  }

  private void appendFragment(int flags) {
    int size = Fragment.HEADER_BYTES + payloadBytes;
    // There is always room to end the generation, so a checkpoint needs none in the log.
    allocate(size() + size + (flags == Fragment.END ? 0 : Fragment.HEADER_BYTES));
    synchronized (this) {
      if (bufferedBytes + size > buffer.length) {
        buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, bufferedBytes + size));
      }
      System.arraycopy(payload, 0, buffer, bufferedBytes + Fragment.HEADER_BYTES, payloadBytes);
      var place =
          new Fragment.Place(
              Fragment.salt(storeId, generation),
              size(),
              sync.syncedTicket() - generationStartTicket);
      Fragment.writeHeader(buffer, bufferedBytes, place, payloadBytes, nextFlags | flags);
      bufferedBytes += size;
      appendedTicket = appendedTicket + size;
    }
    payloadBytes = 0;
    nextFlags = 0;
  }

  private void allocate(long neededBytes) {
    while (allocatedBytes < neededBytes) {
      int growth = (int) Math.min(MAX_GROWTH_BYTES, Math.max(MIN_GROWTH_BYTES, allocatedBytes));
      try {
        for (int done = 0; done < growth; done += ZEROS.length) {
          int length = Math.min(ZEROS.length, growth - done);
          file(generation()).write(allocatedBytes + done, ZEROS, 0, length);
        }
      } catch (IOException e) {
        throw new StorageException(
            "Could not grow the log in %s: %s. Nothing was committed and nothing is lost. Free space or check the disk, and run the transaction again."
                .formatted(directory, e.getMessage()),
            e);
      }
      allocatedBytes += growth;
    }
  }

  /** Writes and syncs all that is buffered, and returns the ticket reached. */
  private long flush() throws IOException {
    byte[] full;
    int length;
    long ticket;
    long position;
    DiskFile file;
    synchronized (this) {
      full = buffer;
      length = bufferedBytes;
      ticket = appendedTicket;
      position = size() - length;
      file = file(generation);
      buffer = spare;
      bufferedBytes = 0;
    }
    spare = full;
    if (length > 0) {
      file.write(position, full, 0, length);
      file.sync();
    }
    return ticket;
  }

  long appendedTicket() {
    return appendedTicket;
  }

  /** Returns once everything up to the ticket is on disk. */
  void awaitDurable(long ticket) {
    sync.await(ticket);
  }

  /** Goes on in the other file, which no recovery may need. The caller holds the commit lock. */
  void rotate() throws IOException {
    long otherSize = file(generation() + 1).size();
    payloadBytes = 0;
    nextFlags = 0;
    appendFragment(Fragment.END);
    sync.await(appendedTicket);
    synchronized (this) {
      generation++;
      generationStartTicket = appendedTicket;
    }
    allocatedBytes = otherSize;
  }

  /** Gives back what a large commit added to the file that is not in use. */
  void shrinkOtherFile(long maxBytes) throws IOException {
    file(generation() + 1).truncate(maxBytes);
  }

  /** Empties both files, after a last checkpoint. */
  void clear() throws IOException {
    for (DiskFile file : files) {
      file.truncate(0);
    }
  }

  synchronized long generation() {
    return generation;
  }

  /** The bytes in the current generation. */
  synchronized long size() {
    return appendedTicket - generationStartTicket;
  }

  private DiskFile file(long ofGeneration) {
    return files[(int) (ofGeneration % 2)];
  }

  @Override
  public void close() throws IOException {
    try {
      files[0].close();
    } finally {
      files[1].close();
    }
  }
}
