package io.stridegraph.column;

import io.stridegraph.record.Address;
import io.stridegraph.record.Ref;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * The edges that have been changed or removed on one side of a hub since its lists were built. With
 * them a reader can go on using the lists. Never changed once made.
 *
 * <p>They may name more edges than a snapshot needs, so the reader asks its snapshot whether each
 * is still there, and takes its properties from the record.
 */
public final class Amendments {
  private static final int AMENDMENTS_PER_FILTER_WORD = 4;

  private final int build;
  private final int capacity;
  private final long[] addresses;

  /** For each address, the edge that the lists mean by it. */
  private final long[] refs;

  /** One bit for the low bits of each address, which spares most edges the search. */
  private final long[] filter;

  Amendments(int build, int capacity) {
    this(
        build,
        capacity,
        new long[0],
        new long[0],
        new long[Integer.highestOneBit(Math.max(1, capacity / AMENDMENTS_PER_FILTER_WORD))]);
  }

  private Amendments(int build, int capacity, long[] addresses, long[] refs, long[] filter) {
    this.build = build;
    this.capacity = capacity;
    this.addresses = addresses;
    this.refs = refs;
    this.filter = filter;
  }

  /** The number of the range's build that these amend. */
  int build() {
    return build;
  }

  int capacity() {
    return capacity;
  }

  /** Returns these with one more edge, or null if that is too many to be worth it. */
  @Nullable Amendments with(long ref) {
    long address = Ref.address(ref);
    int found = Arrays.binarySearch(addresses, address);
    if (found >= 0) {
      return this; // A later edge in the same slot is in no list.
    }
    if (addresses.length == capacity) {
      return null;
    }
    long[] bits = filter.clone();
    bits[word(address)] |= 1L << address;
    return new Amendments(
        build,
        capacity,
        ArrayUtils.insert(-found - 1, addresses, address),
        ArrayUtils.insert(-found - 1, refs, ref),
        bits);
  }

  /** The ref of the listed edge at an address if it is amended, or else NONE. */
  public long refOf(long edge) {
    int found =
        (filter[word(edge)] & (1L << edge)) == 0 ? -1 : Arrays.binarySearch(addresses, edge);
    return found < 0 ? Address.NONE : refs[found];
  }

  private int word(long address) {
    return (int) (address / Long.SIZE) & (filter.length - 1);
  }
}
