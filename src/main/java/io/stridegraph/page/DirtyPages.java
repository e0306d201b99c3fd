package io.stridegraph.page;

import java.util.BitSet;

/** The pages that commits have changed since they were last written to their files. */
public final class DirtyPages {
  private final BitSet[] byFile = new BitSet[StoreFile.values().length];
  private int count;

  DirtyPages() {
    for (int file = 0; file < byFile.length; file++) {
      byFile[file] = new BitSet();
    }
  }

  void add(StoreFile file, int page) {
    if (!contains(file, page)) {
      byFile[file.ordinal()].set(page);
      count++;
    }
  }

  void addAll(DirtyPages other) {
    for (StoreFile file : StoreFile.values()) {
      other.byFile[file.ordinal()].stream().forEach(page -> add(file, page));
    }
  }

  public boolean contains(StoreFile file, int page) {
    return byFile[file.ordinal()].get(page);
  }

  /** The first dirty page from the given one on, or -1. */
  public int next(StoreFile file, int from) {
    return byFile[file.ordinal()].nextSetBit(from);
  }

  /** One more than the last dirty page, or 0. */
  public int end(StoreFile file) {
    return byFile[file.ordinal()].length();
  }

  public int count() {
    return count;
  }
}
