package io.stridegraph.process.batch;

import io.stridegraph.column.EdgeList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows of vertices or of edges, each with the number of traversers that it stands for. It belongs
 * to the operator that filled it, and the next one may change it until it asks for another.
 */
final class Batch {
  /** A batch starts small, which keeps short queries cheap and a {@code limit} lazy. */
  private static final int FIRST_CAPACITY = 32;

  private static final int MAX_CAPACITY = 1024;
  private static final long[] NO_ENDS = {};
  private static final EdgeList[] NO_LISTS = {};
  private static final int[] NO_INDEXES = {};

  int size;
  long[] addresses = new long[FIRST_CAPACITY];
  long[] bulks = new long[FIRST_CAPACITY];

  /** Whether the rows are edges that a hop reached, for which the next three arrays are filled. */
  final boolean hasEnds;

  /** The vertex at the far end of each edge. */
  long[] ends = NO_ENDS;

  /** The list that holds each edge, if any, and the edge's index in it. */
  @Nullable EdgeList[] lists = NO_LISTS;

  int[] indexes = NO_INDEXES;

  Batch(boolean hasEnds) {
    this.hasEnds = hasEnds;
    growEnds();
  }

  /** Empties the batch, and makes it larger if asked to. */
  void clear(boolean grow) {
    size = 0;
    if (grow && addresses.length < MAX_CAPACITY) {
      addresses = new long[Math.min(MAX_CAPACITY, 8 * addresses.length)];
      bulks = new long[addresses.length];
      growEnds();
    }
  }

  private void growEnds() {
    if (hasEnds) {
      ends = new long[addresses.length];
      lists = new EdgeList[addresses.length];
      indexes = new int[addresses.length];
    }
  }

  int room() {
    return addresses.length - size;
  }

  void add(long address, long bulk) {
    addresses[size] = address;
    bulks[size++] = bulk;
  }

  /** Takes in the edges whose addresses and ends were just written behind the last row. */
  void addRun(int count, long bulk, @Nullable EdgeList list, int firstIndex) {
    Arrays.fill(bulks, size, size + count, bulk);
    for (int i = 0; hasEnds && i < count; i++) {
      lists[size + i] = list;
      indexes[size + i] = firstIndex + i;
    }
    size += count;
  }

  /** Copies a row of a batch of the same form, which may be this one, over one of this batch. */
  void copy(Batch from, int row, int to) {
    addresses[to] = from.addresses[row];
    bulks[to] = from.bulks[row];
    if (hasEnds) {
      ends[to] = from.ends[row];
      lists[to] = from.lists[row];
      indexes[to] = from.indexes[row];
    }
  }

  long totalBulk() {
    long total = 0;
    for (int row = 0; row < size; row++) {
      total += bulks[row];
    }
    return total;
  }
}
