package io.stridegraph.log;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.util.Arrays;

/**
 * The changed bytes of one page: file, page number, then ranges of offset, length and bytes, closed
 * by a range of length zero. Applying a delta twice does no harm.
 */
final class PageDelta {
  private static final int POSITION_BYTES = Byte.BYTES + Integer.BYTES;
  private static final int RANGE_HEADER_BYTES = 2 * Short.BYTES;

  /** Ranges lie a word apart, and a word is longer than a range's header. */
  static final int MAX_BYTES = POSITION_BYTES + Page.SIZE + 3 * RANGE_HEADER_BYTES;

  private static final StoreFile[] FILES = StoreFile.values();

  private PageDelta() {}

  /** Writes the delta at an offset, and returns where it ends. */
  static int encode(StoreFile file, int page, byte[] before, byte[] after, byte[] out, int offset) {
    out[offset] = (byte) file.ordinal();
    Bytes.putInt(out, offset + Byte.BYTES, page);
    // The checksum is logged whole: an empty page has one on disk, and none in the cache.
    int at = putRange(after, 0, Integer.BYTES, out, offset + POSITION_BYTES);
    int from = Page.BODY;
    int skipped;
    while ((skipped = Arrays.mismatch(before, from, Page.SIZE, after, from, Page.SIZE)) >= 0) {
      int start = from + skipped;
      int end = (start | (Long.BYTES - 1)) + 1;
      while (end < Page.SIZE && Bytes.getLong(before, end) != Bytes.getLong(after, end)) {
        end += Long.BYTES;
      }
      from = end;
      while (before[end - 1] == after[end - 1]) {
        end--;
      }
      at = putRange(after, start, end, out, at);
    }
    return putRange(after, 0, 0, out, at);
  }

  private static int putRange(byte[] page, int start, int end, byte[] out, int at) {
    Bytes.put16(out, at, start);
    Bytes.put16(out, at + Short.BYTES, end - start);
    System.arraycopy(page, start, out, at + RANGE_HEADER_BYTES, end - start);
    return at + RANGE_HEADER_BYTES + end - start;
  }

  /** Applies the deltas that lie between two offsets. */
  static void applyAll(byte[] in, int from, int to, PageWriter pages) {
    int at = from;
    while (at < to) {
      byte[] page = pages.write(FILES[in[at]], Bytes.getInt(in, at + Byte.BYTES));
      at += POSITION_BYTES;
      int length;
      do {
        length = Bytes.get16(in, at + Short.BYTES);
        System.arraycopy(in, at + RANGE_HEADER_BYTES, page, Bytes.get16(in, at), length);
        at += RANGE_HEADER_BYTES + length;
      } while (length > 0);
    }
  }
}
