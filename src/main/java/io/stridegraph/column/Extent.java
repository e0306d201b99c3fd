package io.stridegraph.column;

import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;

/**
 * The consecutive pages of one range, read as one run of bytes. Each page ends with a copy of the
 * next one's first word, so a number that starts in a page can be read from it in one load.
 */
record Extent(PageReader pages, int firstPage) {
  static final int PAGE_BYTES = Page.BODY_SIZE - Long.BYTES;

  byte[] page(int index) {
    return pages.read(StoreFile.COLUMNS, firstPage + index);
  }

  byte[] bytes(int position, int length) {
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; ) {
      int offset = (position + done) % PAGE_BYTES;
      int count = Math.min(length - done, PAGE_BYTES - offset);
      System.arraycopy(
          page((position + done) / PAGE_BYTES), Page.BODY + offset, bytes, done, count);
      done += count;
    }
    return bytes;
  }
}
