package io.stridegraph.admin.copy;

import io.stridegraph.log.PagedStore;
import io.stridegraph.page.PageFiles;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;

/**
 * All pages of one committed state.
 *
 * @param pageCounts the pages of each file, by ordinal
 */
public record PageSource(PageReader pages, int[] pageCounts) {
  /** The pages of a snapshot of the store. Those that later commits added read as empty. */
  public static PageSource of(PagedStore store, PageReader snapshot) {
    int[] counts = PageFiles.noPages();
    for (StoreFile file : StoreFile.values()) {
      counts[file.ordinal()] = store.cache().pageCount(file);
    }
    return new PageSource(snapshot, counts);
  }

  public int pageCount(StoreFile file) {
    return pageCounts[file.ordinal()];
  }
}
