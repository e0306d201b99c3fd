package io.stridegraph.btree;

import static io.stridegraph.page.StoreFile.INDEXES;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A map from byte keys, in unsigned lexicographic order, to small byte values. An instance only
 * names the root page, which never moves, so any thread may use it with any state of the pages.
 */
public final class BTree {
  /** Small enough that a page holds three entries, so that any split succeeds. */
  public static final int MAX_KEY_BYTES = 1024;

  public static final int MAX_VALUE_BYTES = 255;

  private final int rootPage;

  private BTree(int rootPage) {
    this.rootPage = rootPage;
  }

  /** Returns one of the trees that always exist. */
  public static BTree fixed(int slot) {
    return new BTree(TreePages.FIRST_ROOT + Objects.checkIndex(slot, TreePages.FIXED_ROOTS));
  }

  public static BTree create(PageWriter pages) {
    int rootPage = TreePages.allocate(pages);
    Node.reset(pages.write(INDEXES, rootPage), 0, 0);
    return new BTree(rootPage);
  }

  public static BTree at(int rootPage) {
    return new BTree(rootPage);
  }

  public int rootPage() {
    return rootPage;
  }

  public byte @Nullable [] get(PageReader pages, byte[] key) {
    byte[] node = pages.read(INDEXES, rootPage);
    for (int level = Node.level(node); level > 0; level--) {
      node = pages.read(INDEXES, Node.child(node, Node.position(node, key)));
    }
    int index = Node.search(node, key);
    return index < 0 ? null : Node.value(node, index);
  }

  /** Adds an entry, or replaces its value. Keys that arrive in ascending order fill their pages. */
  public void put(PageWriter pages, byte[] key, byte[] value) {
    if (key.length > MAX_KEY_BYTES || value.length > MAX_VALUE_BYTES) {
      throw new IllegalArgumentException(
          "An index entry holds a key of up to %d bytes and a value of up to %d, not %d and %d"
              .formatted(MAX_KEY_BYTES, MAX_VALUE_BYTES, key.length, value.length));
    }
    new TreeEdit(pages, rootPage, key).put(value);
  }

  /** Removes an entry, and tells whether it was there. */
  public boolean remove(PageWriter pages, byte[] key) {
    return new TreeEdit(pages, rootPage, key).remove();
  }

  public boolean isEmpty(PageReader pages) {
    byte[] root = pages.read(INDEXES, rootPage);
    return Node.isLeaf(root) && Node.count(root) == 0;
  }

  /** Frees all pages, without reading the leaves. A fixed tree is left empty. */
  public void destroy(PageWriter pages) {
    forEachPage(
        pages,
        page -> {
          if (page < TreePages.FIRST_ALLOCATED) {
            Node.reset(pages.write(INDEXES, page), 0, 0);
          } else {
            TreePages.free(pages, page);
          }
        });
  }

  public BTreeCursor ascending(
      PageReader pages, byte[] fromInclusive, byte @Nullable [] toExclusive) {
    return new BTreeCursor(pages, rootPage, fromInclusive, toExclusive, 1);
  }

  /** Returns the same entries as {@link #ascending}, last first. */
  public BTreeCursor descending(
      PageReader pages, byte[] fromInclusive, byte @Nullable [] toExclusive) {
    return new BTreeCursor(pages, rootPage, toExclusive, fromInclusive, -1);
  }

  /** Returns the first key past all that start with a prefix, or null if there is none. */
  public static byte @Nullable [] prefixEnd(byte[] prefix) {
    for (int i = prefix.length - 1; i >= 0; i--) {
      if (prefix[i] != (byte) 0xFF) {
        byte[] end = Arrays.copyOf(prefix, i + 1);
        end[i]++;
        return end;
      }
    }
    return null;
  }

  /**
   * Estimates the entries in a range from the pages on the way to its two ends. It is exact for a
   * range within one leaf or two neighbours.
   */
  public long estimate(PageReader pages, byte[] fromInclusive, byte @Nullable [] toExclusive) {
    if (toExclusive != null && Arrays.compareUnsigned(fromInclusive, toExclusive) >= 0) {
      return 0;
    }
    byte[] left = pages.read(INDEXES, rootPage);
    byte[] right = left;
    boolean samePage = true;
    // At each level, the number of whole pages that lie between the two paths.
    long between = 0;
    for (int level = Node.level(left); ; level--) {
      int from = Node.position(left, fromInclusive);
      int to = toExclusive == null ? Node.count(right) : Node.position(right, toExclusive);
      int fanOut = Math.max(Node.count(left), Node.count(right));
      between = between * fanOut + (samePage ? 0 : Node.count(left)) - from + to;
      if (level == 0) {
        return between;
      }
      if (samePage && from != to) {
        samePage = false;
        between--;
      }
      left = pages.read(INDEXES, Node.child(left, from));
      right = pages.read(INDEXES, Node.child(right, to));
    }
  }

  /** Lists the pages of a sound tree, each after its children. */
  public void forEachPage(PageReader pages, IntConsumer action) {
    forEachPage(pages, rootPage, Node.level(pages.read(INDEXES, rootPage)), action);
  }

  private static void forEachPage(PageReader pages, int page, int level, IntConsumer action) {
    if (level > 0) {
      byte[] node = pages.read(INDEXES, page).clone();
      for (int i = 0; i <= Node.count(node); i++) {
        forEachPage(pages, Node.child(node, i), level - 1, action);
      }
    }
    action.accept(page);
  }

  /**
   * Checks the structure, and returns the number of entries. Damage is described to {@code
   * problems}, and what lies below it is left out. Every page reached goes to {@code reached}.
   */
  public long verify(PageReader pages, IntConsumer reached, Consumer<String> problems) {
    return new TreeCheck(pages, reached, problems).checkTree(rootPage);
  }
}
