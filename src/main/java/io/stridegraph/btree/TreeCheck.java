package io.stridegraph.btree;

import static io.stridegraph.page.StoreFile.INDEXES;

import io.stridegraph.page.PageReader;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The walk behind {@link BTree#verify}. */
final class TreeCheck {
  /** Far more levels than a file can hold, and few enough for the stack. */
  private static final int MAX_LEVEL = 64;

  private final PageReader pages;
  private final IntConsumer reached;
  private final Consumer<String> problems;

  TreeCheck(PageReader pages, IntConsumer reached, Consumer<String> problems) {
    this.pages = pages;
    this.reached = reached;
    this.problems = problems;
  }

  long checkTree(int rootPage) {
    int level = Math.min(Node.level(pages.read(INDEXES, rootPage)), MAX_LEVEL);
    return check(rootPage, level, new byte[0], null);
  }

  private long check(int page, int level, byte[] low, byte @Nullable [] high) {
    reached.accept(page);
    byte[] node = pages.read(INDEXES, page);
    if (Node.level(node) != level) {
      return report(page, "is at level " + Node.level(node) + ", expected " + level);
    }
    if (!Node.isWellFormed(node)) {
      return report(page, "has cells that do not match its header");
    }
    if (!isInOrder(node, low, high)) {
      return report(page, "has keys out of order");
    }
    int count = Node.count(node);
    if (level == 0) {
      return count;
    }
    long entries = 0;
    for (int i = 0; i <= count; i++) {
      int child = Node.child(node, i);
      if (child < TreePages.FIRST_ALLOCATED || child >= TreePages.end(pages)) {
        return report(page, "points at page " + child + ", which was never allocated");
      }
      entries +=
          check(
              child,
              level - 1,
              i == 0 ? low : Node.key(node, i - 1),
              i == count ? high : Node.key(node, i));
    }
    return entries;
  }

  private static boolean isInOrder(byte[] node, byte[] low, byte @Nullable [] high) {
    int count = Node.count(node);
    for (int i = 1; i < count; i++) {
      if (Node.compare(node, i, Node.key(node, i - 1)) <= 0) {
        return false;
      }
    }
    return count == 0
        || (Node.compare(node, 0, low) >= 0
            && (high == null || Node.compare(node, count - 1, high) < 0));
  }

  private long report(int page, String finding) {
    problems.accept("page " + page + " " + finding);
    return 0;
  }
}
