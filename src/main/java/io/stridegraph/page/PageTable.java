package io.stridegraph.page;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Points from a file's page numbers straight at their newest frames. Changed under the cache's
 * lock. A reader without the lock may see null for a frame that is there, and then takes the lock.
 */
final class PageTable {
  private static final int CHUNK_BITS = 11;
  private static final int CHUNK_SIZE = 1 << CHUNK_BITS;

  private Frame[][] chunks = new Frame[0][];

  @Nullable Frame get(int page) {
    var directory = chunks;
    int index = page >>> CHUNK_BITS;
    if (index >= directory.length) {
      return null;
    }
    var chunk = directory[index];
    return chunk == null ? null : chunk[page & (CHUNK_SIZE - 1)];
  }

  void set(int page, @Nullable Frame frame) {
    int index = page >>> CHUNK_BITS;
    if (index >= chunks.length) {
      chunks = Arrays.copyOf(chunks, Math.max(index + 1, chunks.length * 2));
    }
    if (chunks[index] == null) {
      chunks[index] = new Frame[CHUNK_SIZE];
    }
    chunks[index][page & (CHUNK_SIZE - 1)] = frame;
  }
}
