package io.stridegraph.disk;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * A file that survives interrupts.
 *
 * <p>An interrupt closes a {@code FileChannel} for every thread, so data moves through {@code
 * RandomAccessFile}. That has one position per handle, so concurrent callers borrow a handle each.
 * Its own sync also flushes timestamps; an {@code AsynchronousFileChannel} syncs the data alone, in
 * the calling thread, and is not interruptible either.
 */
final class LocalFile implements DiskFile {
  private static final int MAX_HANDLES = 8;

  /** Knows where it stands, so that reading or writing in order takes half the system calls. */
  private static final class Handle extends RandomAccessFile {
    static final long UNKNOWN = -1;

    /** Guarded by the handle. Whoever has read or written to the end sets it. */
    long position = UNKNOWN;

    Handle(File file, String mode) throws IOException {
      super(file, mode);
    }

    void moveTo(long wanted) throws IOException {
      boolean isThere = position == wanted;
      position = UNKNOWN;
      if (!isThere) {
        seek(wanted);
      }
    }
  }

  private final Path path;
  private final boolean writable;
  private final Handle first;
  private final Deque<Handle> idle = new ConcurrentLinkedDeque<>();
  private final @Nullable AsynchronousFileChannel syncChannel;

  // Guarded by this.
  private final List<Handle> handles = new ArrayList<>();
  private boolean mayOpenMore = true;
  private boolean deleteWhenClosed;

  LocalFile(Path path, boolean writable) throws IOException {
    this.path = path;
    this.writable = writable;
    first = new Handle(path.toFile(), writable ? "rw" : "r");
    handles.add(first);
    idle.add(first);
    try {
      syncChannel = writable ? AsynchronousFileChannel.open(path, StandardOpenOption.WRITE) : null;
    } catch (IOException e) {
      first.close();
      throw e;
    }
  }

  /** Unlinks the file at once where the system allows it, so that a crash leaves nothing. */
  synchronized void deleteWhenClosed() {
    mayOpenMore = false;
    deleteWhenClosed = !path.toFile().delete();
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    Handle own = borrow();
    Handle handle = own == null ? first : own;
    try {
      synchronized (handle) {
        handle.moveTo(position);
        int total = 0;
        while (total < length) {
          int count = handle.read(into, offset + total, length - total);
          if (count < 0) {
            break;
          }
          total += count;
        }
        handle.position = position + total;
        return total;
      }
    } finally {
      if (own != null) {
        idle.push(own);
      }
    }
  }

  /** Returns a handle that no other reader has, or null if the caller has to share the first. */
  private @Nullable Handle borrow() {
    Handle handle = idle.poll();
    return handle != null ? handle : openAnother();
  }

  private synchronized @Nullable Handle openAnother() {
    if (!mayOpenMore || handles.size() == MAX_HANDLES) {
      return null;
    }
    try {
      Handle handle = new Handle(path.toFile(), "r");
      handles.add(handle);
      return handle;
    } catch (IOException outOfHandles) {
      mayOpenMore = false;
      return null;
    }
  }

  @Override
  public void write(long position, byte[] from, int offset, int length) throws IOException {
    synchronized (first) {
      first.moveTo(position);
      first.write(from, offset, length);
      first.position = position + length;
    }
  }

  @Override
  public long size() throws IOException {
    synchronized (first) {
      return first.length();
    }
  }

  @Override
  public void truncate(long size) throws IOException {
    synchronized (first) {
      if (size < first.length()) {
        first.position = Handle.UNKNOWN;
        first.setLength(size);
      }
    }
  }

  @Override
  public void sync() throws IOException {
    if (syncChannel != null) {
      syncChannel.force(false);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    mayOpenMore = false;
    for (Handle handle : handles) {
      // A read under way could otherwise go on in whatever file gets the descriptor next.
      synchronized (handle) {
        handle.close();
      }
    }
    if (syncChannel != null) {
      syncChannel.close();
    }
    if (writable && deleteWhenClosed) {
      Files.deleteIfExists(path);
    }
  }
}
