package io.stridegraph.tx.pending;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sorted set of byte keys that never changes: adding or removing returns a new set, which shares
 * most of the old one. So a scan keeps the state it began with, at no cost. It is a treap, and null
 * is the empty set.
 */
public record KeyTree(
    @Nullable KeyTree left, byte[] key, int priority, @Nullable KeyTree right, int size) {

  private static KeyTree of(
      @Nullable KeyTree left, byte[] key, int priority, @Nullable KeyTree right) {
    return new KeyTree(left, key, priority, right, size(left) + 1 + size(right));
  }

  private static int size(@Nullable KeyTree tree) {
    return tree == null ? 0 : tree.size;
  }

  private KeyTree withLeft(@Nullable KeyTree newLeft) {
    return of(newLeft, key, priority, right);
  }

  private KeyTree withRight(@Nullable KeyTree newRight) {
    return of(left, key, priority, newRight);
  }

  /** The priority must be random, which keeps the tree shallow. */
  public static KeyTree add(@Nullable KeyTree tree, byte[] key, int priority) {
    if (tree == null) {
      return of(null, key, priority, null);
    }
    int order = Arrays.compareUnsigned(key, tree.key);
    if (order == 0) {
      return tree;
    }
    if (order < 0) {
      KeyTree child = add(tree.left, key, priority);
      return child.priority > tree.priority
          ? child.withRight(tree.withLeft(child.right))
          : tree.withLeft(child);
    }
    KeyTree child = add(tree.right, key, priority);
    return child.priority > tree.priority
        ? child.withLeft(tree.withRight(child.left))
        : tree.withRight(child);
  }

  public static @Nullable KeyTree remove(@Nullable KeyTree tree, byte[] key) {
    if (tree == null) {
      return null;
    }
    int order = Arrays.compareUnsigned(key, tree.key);
    if (order == 0) {
      return join(tree.left, tree.right);
    }
    return order < 0
        ? tree.withLeft(remove(tree.left, key))
        : tree.withRight(remove(tree.right, key));
  }

  private static @Nullable KeyTree join(@Nullable KeyTree low, @Nullable KeyTree high) {
    if (low == null || high == null) {
      return low == null ? high : low;
    }
    return low.priority > high.priority
        ? low.withRight(join(low.right, high))
        : high.withLeft(join(low, high.left));
  }

  /** Counts the smaller keys. */
  public static int rank(@Nullable KeyTree tree, byte[] key) {
    if (tree == null) {
      return 0;
    }
    return Arrays.compareUnsigned(key, tree.key) <= 0
        ? rank(tree.left, key)
        : size(tree.left) + 1 + rank(tree.right, key);
  }

  /** Returns the key of a rank. */
  public static byte[] keyAt(@Nullable KeyTree tree, int rank) {
    if (tree == null) {
      throw new IndexOutOfBoundsException(rank);
    }
    int before = size(tree.left);
    if (rank == before) {
      return tree.key;
    }
    return rank < before ? keyAt(tree.left, rank) : keyAt(tree.right, rank - before - 1);
  }
}
