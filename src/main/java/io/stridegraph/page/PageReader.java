package io.stridegraph.page;

/** One consistent state of all pages. */
public interface PageReader {
  /**
   * Returns a page, which the caller must not change. A page that was never written reads as zeros,
   * so every store takes zeros to mean "empty". The array needs no release.
   */
  byte[] read(StoreFile file, int page);

  /**
   * Like {@link #read}, for a caller that has let go of the array by the time it returns. A page
   * that was only ever peeked at lends its array to a later commit.
   */
  default byte[] peek(StoreFile file, int page) {
    return read(file, page);
  }
}
