package io.stridegraph.column;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;

/** Numbers of one width in an extent, read in place. Used by one thread. */
public final class PackedArray {
  private static final byte[] NO_PAGE = new byte[0];

  private final Extent extent;
  private final int position;
  private final int length;
  private final int width;
  private final long mask;
  private final long base;

  // The page that was read last, and the position of its first byte.
  private byte[] page = NO_PAGE;
  private int pageStart = -Extent.PAGE_BYTES;

  PackedArray(Extent extent, int position, int length, int width, long base) {
    this.extent = extent;
    this.position = position;
    this.length = length;
    this.width = width;
    this.base = base;
    mask = width == Long.BYTES ? -1L : (1L << (width * Byte.SIZE)) - 1;
  }

  public long get(int index) {
    int offset = offsetOf(index);
    return base + (Bytes.getLong(page, Page.BODY + offset) & mask);
  }

  /** For an array of bytes: some of the eight from an index on, as a little-endian number. */
  long word(int index, int bytes) {
    int offset = offsetOf(index);
    return Bytes.getLong(page, Page.BODY + offset) & (-1L >>> (Long.SIZE - bytes * Byte.SIZE));
  }

  /** Copies {@code count} numbers, from an index on, into an array. */
  public void copy(int index, int count, long[] into, int at) {
    int end = at + count;
    while (at < end) {
      int offset = Page.BODY + offsetOf(index);
      byte[] bytes = page;
      int first = at;
      for (; at < end && offset < Page.BODY + Extent.PAGE_BYTES; offset += width) {
        into[at++] = base + (Bytes.getLong(bytes, offset) & mask);
      }
      index += at - first;
    }
  }

  /** Reads the number at each vertex's slot into the same place of another array. */
  void gather(long[] vertices, int from, int to, long[] into) {
    for (int at = from; at < to; ) {
      int unused = offsetOf(RangePage.slot(vertices[at]));
      at = gatherInPage(vertices, at, to, into);
    }
  }

  /** With no call in it, this loop keeps its fields in registers. Returns where it stopped. */
  private int gatherInPage(long[] vertices, int from, int to, long[] into) {
    byte[] bytes = page;
    int first = position - pageStart;
    for (int at = from; at < to; at++) {
      int offset = first + RangePage.slot(vertices[at]) * width;
      if (offset < 0 || offset >= Extent.PAGE_BYTES) {
        return at;
      }
      into[at] = base + (Bytes.getLong(bytes, Page.BODY + offset) & mask);
    }
    return to;
  }

  private int offsetOf(int index) {
    int offset = position + index * width - pageStart;
    return offset >= 0 && offset < Extent.PAGE_BYTES ? offset : turnPage(position + index * width);
  }

  private int turnPage(int wanted) {
    int index = wanted / Extent.PAGE_BYTES;
    page = extent.page(index);
    pageStart = index * Extent.PAGE_BYTES;
    return wanted - pageStart;
  }

  int length() {
    return length;
  }
}
