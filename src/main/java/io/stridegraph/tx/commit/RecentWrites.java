package io.stridegraph.tx.commit;

import io.stridegraph.record.Address;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ElementKind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The elements that the latest commits added or changed. It only saves searching: a check has the
 * same result without it, so members of a cluster need not agree on it. Guarded by the commit lock.
 */
final class RecentWrites {
  private static final int FIRST_SIZE = 1 << 8;
  private static final int MAX_SIZE = 1 << 16;

  // A ring of elements, each with the number of the commit before the one that wrote it.
  private long[] elements = new long[FIRST_SIZE];
  private long[] writtenAfter = new long[FIRST_SIZE];
  private long count;

  /** Nothing is missing that was written after this commit. */
  private long completeAfter = Long.MAX_VALUE;

  private long lastCommit;

  /** Starts the commit that follows the given one. If it fails, its elements stay, harmlessly. */
  void begin(long previousCommit) {
    lastCommit = previousCommit;
    if (count == 0) {
      completeAfter = previousCommit;
    }
  }

  void add(ElementKind kind, long address) {
    if (count == elements.length && count < MAX_SIZE) {
      elements = Arrays.copyOf(elements, 2 * elements.length);
      writtenAfter = Arrays.copyOf(writtenAfter, elements.length);
    }
    int at = index(count);
    if (count++ >= elements.length) {
      completeAfter = writtenAfter[at] + 1;
    }
    elements[at] = (long) kind.ordinal() << Address.BITS | address;
    writtenAfter[at] = lastCommit;
  }

  /** At least the addresses that were written after a commit, or null if that is too long ago. */
  long @Nullable [] after(long commit, ElementKind kind) {
    if (commit < completeAfter) {
      return null;
    }
    AddressSet addresses = new AddressSet();
    long oldest = Math.max(0, count - elements.length);
    for (long i = count - 1; i >= oldest && writtenAfter[index(i)] >= commit; i--) {
      if (elements[index(i)] >>> Address.BITS == kind.ordinal()) {
        addresses.add(elements[index(i)] & Address.MASK);
      }
    }
    return addresses.toArray();
  }

  private int index(long position) {
    return (int) position & (elements.length - 1);
  }
}
