package io.stridegraph.btree;

import static io.stridegraph.page.StoreFile.INDEXES;

import io.stridegraph.page.PageReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks a range of a tree, for one thread. It starts before the first entry. The tree must not be
 * changed through the same pages while the cursor is in use.
 */
public final class BTreeCursor {
  private final PageReader pages;
  private final byte @Nullable [] stop;
  private final int step;

  // The path from the root, by level. Leaves have no sibling links: a split would have to mend
  // them.
  private final byte[][] branches;
  private final int[] positions;

  private byte[] leaf;
  private int index;
  private boolean finished;

  /** A null start or stop is the end of the tree. The step is 1 or -1. */
  BTreeCursor(
      PageReader pages, int rootPage, byte @Nullable [] start, byte @Nullable [] stop, int step) {
    this.pages = pages;
    this.stop = stop;
    this.step = step;
    byte[] node = pages.read(INDEXES, rootPage);
    branches = new byte[Node.level(node)][];
    positions = new int[branches.length];
    for (int i = branches.length - 1; i >= 0; i--) {
      branches[i] = node;
      positions[i] = start == null ? Node.count(node) : Node.position(node, start);
      node = pages.read(INDEXES, Node.child(node, positions[i]));
    }
    leaf = node;
    int smaller = start == null ? Node.count(node) : Node.position(node, start);
    index = step > 0 ? smaller - 1 : smaller;
  }

  /** Moves to the next entry, and tells whether there is one. */
  public boolean next() {
    if (finished) {
      return false;
    }
    index += step;
    while (index < 0 || index >= Node.count(leaf)) {
      if (!nextLeaf()) {
        finished = true;
        return false;
      }
    }
    finished = stop != null && (Node.compare(leaf, index, stop) < 0) != (step > 0);
    return !finished;
  }

  private boolean nextLeaf() {
    int level = 0;
    while (level < branches.length
        && positions[level] == (step > 0 ? Node.count(branches[level]) : 0)) {
      level++;
    }
    if (level == branches.length) {
      return false;
    }
    positions[level] += step;
    byte[] node = pages.read(INDEXES, Node.child(branches[level], positions[level]));
    while (--level >= 0) {
      branches[level] = node;
      positions[level] = step > 0 ? 0 : Node.count(node);
      node = pages.read(INDEXES, Node.child(node, positions[level]));
    }
    leaf = node;
    index = step > 0 ? 0 : Node.count(node) - 1;
    return true;
  }

  public byte[] key() {
    return Node.key(leaf, index);
  }

  public byte[] value() {
    return Node.value(leaf, index);
  }

  /** Returns the page that holds the entry, for reading it in place. It must not be changed. */
  public byte[] page() {
    return leaf;
  }

  public int keyOffset() {
    return Node.keyOffset(leaf, index);
  }

  public int keyLength() {
    return Node.keyLength(leaf, index);
  }

  public int valueOffset() {
    return Node.valueOffset(leaf, index);
  }

  /** Returns the last {@code width} bytes of the key as a big-endian number. */
  public long keySuffix(int width) {
    int end = valueOffset();
    long suffix = 0;
    for (int i = end - width; i < end; i++) {
      suffix = (suffix << Byte.SIZE) | Byte.toUnsignedInt(leaf[i]);
    }
    return suffix;
  }
}
