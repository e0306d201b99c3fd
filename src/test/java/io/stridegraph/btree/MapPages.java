package io.stridegraph.btree;

import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Pages of one file in a map. As in a real commit, the first write of a page copies it. */
final class MapPages implements PageWriter {
  private final Map<Integer, byte[]> pages = new HashMap<>();
  private final Set<Integer> written = new HashSet<>();

  @Override
  public byte[] read(StoreFile file, int page) {
    byte[] bytes = pages.get(page);
    return bytes == null ? new byte[Page.SIZE] : bytes;
  }

  @Override
  public byte[] write(StoreFile file, int page) {
    if (written.add(page)) {
      pages.put(page, read(file, page).clone());
    }
    return pages.get(page);
  }

  /** Ends a commit, and returns how many pages it wrote. */
  int commit() {
    int count = written.size();
    written.clear();
    return count;
  }
}
