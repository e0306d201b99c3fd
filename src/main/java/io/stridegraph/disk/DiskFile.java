package io.stridegraph.disk;

import java.io.Closeable;
import java.io.IOException;

/** An open file. Safe for many threads. Writes and changes of size are durable after a sync. */
public interface DiskFile extends Closeable {
  /** Reads {@code length} bytes, or fewer at the end of the file, and returns how many. */
  int read(long position, byte[] into, int offset, int length) throws IOException;

  void write(long position, byte[] from, int offset, int length) throws IOException;

  long size() throws IOException;

  void truncate(long size) throws IOException;

  void sync() throws IOException;
}
