package io.stridegraph.query.exec;

import java.util.Arrays;

/** Numbers different longs from zero up, in the order in which they first come. */
final class LongIndex {
  static final int MISSING = -1;

  /** A key, and its places in a table that is at most half full. */
  static final int BYTES_PER_KEY = 2 * Long.BYTES + 3 * Integer.BYTES;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** One more than a key's number, or zero. */
  private int[] table;

  private int shift;
  private long[] keys;
  private int size;

  LongIndex(int expected) {
    int capacity = Integer.highestOneBit(Math.max(4, expected) * 2 - 1);
    keys = new long[capacity];
    table = new int[2 * capacity];
    shift = Long.numberOfLeadingZeros(table.length - 1);
  }

  int size() {
    return size;
  }

  /** The keys by their numbers. The array may be longer. */
  long[] keys() {
    return keys;
  }

  private int placeOf(long key) {
    int[] places = table;
    int place = (int) ((key * GOLDEN_RATIO) >>> shift);
    while (places[place] != 0 && keys[places[place] - 1] != key) {
      place = (place + 1) & (places.length - 1);
    }
    return place;
  }

  int find(long key) {
    return table[placeOf(key)] - 1;
  }

  /** Returns the key's number, which for a new key is the size before. */
  int add(long key) {
    int place = placeOf(key);
    if (table[place] != 0) {
      return table[place] - 1;
    }
    if (size == keys.length) {
      grow();
      place = placeOf(key);
    }
    keys[size++] = key;
    table[place] = size;
    return size - 1;
  }

  private void grow() {
    int doublings = size < 1 << 16 ? 2 : 1;
    keys = Arrays.copyOf(keys, size << doublings);
    table = new int[table.length << doublings];
    shift -= doublings;
    for (int number = 0; number < size; number++) {
      table[placeOf(keys[number])] = number + 1;
    }
  }
}
