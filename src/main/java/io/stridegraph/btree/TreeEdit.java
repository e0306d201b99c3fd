package io.stridegraph.btree;

import static io.stridegraph.page.StoreFile.INDEXES;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import java.util.Arrays;

/** One put or removal, with the splits and merges that follow from it. */
final class TreeEdit {
  /** A page this empty looks for a neighbour to merge with. */
  private static final int SPARSE_BYTES = Node.CAPACITY / 4;

  /** A merge leaves room, or the next put would split the page again. */
  private static final int MERGED_BYTES = Node.CAPACITY * 3 / 4;

  private final PageWriter pages;
  private final byte[] key;
  private final int rootLevel;

  // The way to the key, by level: the page, and in a branch the child that was taken.
  private final int[] path;
  private final int[] positions;

  /** The key's index in its leaf, or the complement of the index it would get. */
  private final int found;

  TreeEdit(PageWriter pages, int rootPage, byte[] key) {
    this.pages = pages;
    this.key = key;
    byte[] node = read(rootPage);
    rootLevel = Node.level(node);
    path = new int[rootLevel + 1];
    positions = new int[rootLevel + 1];
    path[rootLevel] = rootPage;
    for (int level = rootLevel; level > 0; level--) {
      positions[level] = Node.position(node, key);
      path[level - 1] = Node.child(node, positions[level]);
      node = read(path[level - 1]);
    }
    found = Node.search(node, key);
  }

  void put(byte[] value) {
    if (found < 0) {
      insert(0, ~found, key, value);
      return;
    }
    byte[] leaf = write(path[0]);
    if (Node.valueLength(leaf, found) == value.length) {
      System.arraycopy(value, 0, leaf, Node.valueOffset(leaf, found), value.length);
    } else {
      Node.remove(leaf, found);
      insert(0, found, key, value);
    }
  }

  private void insert(int level, int index, byte[] newKey, byte[] value) {
    byte[] node = write(path[level]);
    if (Node.hasRoom(node, newKey, value)) {
      Node.insert(node, index, newKey, value);
      return;
    }
    byte[] old = node.clone();
    int kept = splitPoint(old, index, Node.entryBytes(newKey.length, value.length));
    // A root keeps its page, so both of its halves move.
    int leftPage = level == rootLevel ? TreePages.allocate(pages) : path[level];
    int rightPage = TreePages.allocate(pages);
    byte[] left = write(leftPage);
    byte[] right = write(rightPage);
    Node.reset(left, level, Node.child(old, 0));
    Node.reset(right, level, 0);
    int firstMoved = index < kept ? kept - 1 : kept;
    Node.append(left, old, 0, firstMoved);
    Node.append(right, old, firstMoved, Node.count(old));
    if (index < kept) {
      Node.insert(left, index, newKey, value);
    } else {
      Node.insert(right, index - kept, newKey, value);
    }

    byte[] separator = level == 0 ? shortestSeparator(left, right) : takeFirstKey(right);
    if (level == rootLevel) {
      byte[] root = write(path[level]);
      Node.reset(root, level + 1, leftPage);
      Node.insert(root, 0, separator, Node.pointerTo(rightPage));
    } else {
      insert(level + 1, positions[level + 1], separator, Node.pointerTo(rightPage));
    }
  }

  /** Returns how many entries stay on the left, where the new one counts at its index. */
  private static int splitPoint(byte[] node, int index, int newBytes) {
    int half = (Node.usedBytes(node) + newBytes) / 2;
    if (index > 0 && Node.isNewest(node, index - 1)) {
      // Keys are arriving in order, so nothing more will land before this one.
      int before = 0;
      for (int i = 0; i < index; i++) {
        before += Node.entryBytes(node, i);
      }
      if (before >= half) {
        return before + newBytes <= Node.CAPACITY ? index + 1 : index;
      }
    }
    int kept = 0;
    for (int bytes = 0; bytes < half; kept++) {
      bytes += kept == index ? newBytes : Node.entryBytes(node, kept < index ? kept : kept - 1);
    }
    return kept;
  }

  private static byte[] shortestSeparator(byte[] leftLeaf, byte[] rightLeaf) {
    byte[] first = Node.key(rightLeaf, 0);
    int shared = Arrays.mismatch(Node.key(leftLeaf, Node.count(leftLeaf) - 1), first);
    return Arrays.copyOf(first, shared + 1);
  }

  /** Removes a branch's first cell, whose child becomes child 0, and returns its key. */
  private static byte[] takeFirstKey(byte[] branch) {
    byte[] first = Node.key(branch, 0);
    Node.setFirstChild(branch, Bytes.getInt(branch, Node.valueOffset(branch, 0)));
    Node.remove(branch, 0);
    return first;
  }

  boolean remove() {
    if (found < 0) {
      return false;
    }
    byte[] leaf = write(path[0]);
    Node.remove(leaf, found);
    int level = 0;
    if (Node.count(leaf) == 0 && rootLevel > 0) {
      level = dropEmptyPages();
    }
    while (level < rootLevel && mergeIfSparse(level)) {
      level++;
    }
    if (level > 0) {
      shortenTree();
    }
    return true;
  }

  /** Frees the empty leaf and the branches that led only to it. Returns the first level left. */
  private int dropEmptyPages() {
    int level = 0;
    do {
      TreePages.free(pages, path[level++]);
      // A root branch always has two children, so this ends there at the latest.
    } while (Node.count(read(path[level])) == 0);
    byte[] parent = write(path[level]);
    if (positions[level] == 0) {
      takeFirstKey(parent);
    } else {
      Node.remove(parent, positions[level] - 1);
    }
    return level;
  }

  private boolean mergeIfSparse(int level) {
    if (Node.usedBytes(read(path[level])) >= SPARSE_BYTES) {
      return false;
    }
    int position = positions[level + 1];
    return merge(level, position - 1) || merge(level, position);
  }

  /** Merges the pages on either side of a cell of their parent, if they exist and fit. */
  private boolean merge(int level, int cell) {
    byte[] parent = read(path[level + 1]);
    if (cell < 0 || cell >= Node.count(parent)) {
      return false;
    }
    int leftPage = Node.child(parent, cell);
    int rightPage = Node.child(parent, cell + 1);
    byte[] right = read(rightPage);
    int separatorBytes = level == 0 ? 0 : Node.entryBytes(parent, cell);
    if (Node.usedBytes(read(leftPage)) + separatorBytes + Node.usedBytes(right) > MERGED_BYTES) {
      return false;
    }
    byte[] left = write(leftPage);
    if (level > 0) {
      Node.insert(
          left, Node.count(left), Node.key(parent, cell), Node.pointerTo(Node.child(right, 0)));
    }
    for (int i = 0; i < Node.count(right); i++) {
      Node.insert(left, Node.count(left), Node.key(right, i), Node.value(right, i));
    }
    Node.remove(write(path[level + 1]), cell);
    TreePages.free(pages, rightPage);
    return true;
  }

  private void shortenTree() {
    int rootPage = path[rootLevel];
    for (byte[] root = read(rootPage);
        !Node.isLeaf(root) && Node.count(root) == 0;
        root = read(rootPage)) {
      int onlyChild = Node.child(root, 0);
      System.arraycopy(read(onlyChild), Page.BODY, write(rootPage), Page.BODY, Page.BODY_SIZE);
      TreePages.free(pages, onlyChild);
    }
  }

  private byte[] read(int page) {
    return pages.read(INDEXES, page);
  }

  private byte[] write(int page) {
    return pages.write(INDEXES, page);
  }
}
