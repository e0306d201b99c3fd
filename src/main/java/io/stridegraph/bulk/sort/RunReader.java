package io.stridegraph.bulk.sort;

import io.stridegraph.disk.DiskFile;
import io.stridegraph.page.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Reads one sorted run back from a file, where each record follows its number. */
final class RunReader extends SortedRecords {
  private final DiskFile file;
  private final long end;
  private long position;
  private int start;
  private int limit;

  RunReader(DiskFile file, long position, long end, int bufferBytes) {
    this.file = file;
    this.position = position;
    this.end = end;
    bytes = new byte[bufferBytes];
  }

  @Override
  public boolean next() {
    if (start == limit && position == end) {
      return false;
    }
    require(Long.BYTES + HEADER_BYTES);
    int length = Long.BYTES + size(bytes, start + Long.BYTES);
    require(length);
    number = Bytes.getLong(bytes, start);
    offset = start + Long.BYTES;
    start += length;
    return true;
  }

  private void require(int length) {
    int held = limit - start;
    if (held >= length) {
      return;
    }
    byte[] target = length > bytes.length ? new byte[length] : bytes;
    System.arraycopy(bytes, start, target, 0, held);
    bytes = target;
    int wanted = (int) Math.min(bytes.length - held, end - position);
    try {
      if (file.read(position, bytes, held, wanted) < wanted) {
        throw new EOFException("a temporary file ends early");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    position += wanted;
    start = 0;
    limit = held + wanted;
  }
}
