package io.stridegraph.page;

/**
 * A private copy of the newest state, on its way to becoming one commit. Used by one thread.
 *
 * <p>A large commit moves its least recently used pages to disk. So an array from {@link #write}
 * may be changed only until {@link #HELD_PAGES} other pages have been asked for, and an array from
 * {@link #read} does not show changes made through a later {@code write} of the same page.
 */
public interface PageWriter extends PageReader {
  int HELD_PAGES = 64;

  /** Returns a page for changing, from {@link Page#BODY} on. */
  byte[] write(StoreFile file, int page);
}
