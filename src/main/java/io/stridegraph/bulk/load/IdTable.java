package io.stridegraph.bulk.load;

import io.stridegraph.bulk.sort.LongArray;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.index.IdIndex;
import io.stridegraph.index.Ids;
import io.stridegraph.page.Bytes;
import io.stridegraph.record.Address;
import java.util.Arrays;

/**
 * The addresses of vertices by id, in a hash table with linear probing and no object per entry. A
 * slot holds a number and its address; or the hash of any other id and, negated, where its address
 * and its key are stored.
 */
final class IdTable {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
  private static final int FIRST_BITS = 8;
  private static final long[] NUMBER = {};

  private final Scratch scratch;
  private final LongArray keys;
  private LongArray slots;
  private int bits = FIRST_BITS;
  private long count;
  private long keysEnd = 1;

  IdTable(Scratch scratch) {
    this.scratch = scratch;
    slots = scratch.newArray();
    keys = scratch.newArray();
  }

  /** Returns NONE for an id that is not there. */
  long find(Object id) {
    Object canonical = Ids.canonical(id);
    long[] key = canonical instanceof Long ? NUMBER : words(id);
    long code = canonical instanceof Long number ? number : hash(key);
    for (long slot = home(code); ; slot = next(slot)) {
      long value = slots.get(2 * slot + 1);
      if (value == 0) {
        return Address.NONE;
      } else if (slots.get(2 * slot) == code && matches(value, key)) {
        return value > 0 ? value : keys.get(-value);
      }
    }
  }

  /** Adds an id that is not there. */
  void add(Object id, long address) {
    if (++count * 4 > 3L << bits) {
      grow();
    }
    if (Ids.canonical(id) instanceof Long number) {
      put(number, address);
      return;
    }
    long[] key = words(id);
    put(hash(key), -keysEnd);
    keys.set(keysEnd++, address);
    for (long word : key) {
      keys.set(keysEnd++, word);
    }
  }

  void clear() {
    slots.clear();
    keys.clear();
  }

  /** Keys delimit themselves, so none is the start of another. */
  private boolean matches(long value, long[] key) {
    if (value > 0 || key.length == 0) {
      return value > 0 && key.length == 0;
    }
    for (int i = 0; i < key.length; i++) {
      if (keys.get(1 - value + i) != key[i]) {
        return false;
      }
    }
    return true;
  }

  private void put(long code, long value) {
    long slot = home(code);
    while (slots.get(2 * slot + 1) != 0) {
      slot = next(slot);
    }
    slots.set(2 * slot, code);
    slots.set(2 * slot + 1, value);
  }

  /** A slot is the top bits of a hash, so this reads and writes nearly in order. */
  private void grow() {
    LongArray old = slots;
    long oldSize = 1L << bits++;
    slots = scratch.newArray();
    for (long slot = 0; slot < oldSize; slot++) {
      if (old.get(2 * slot + 1) != 0) {
        put(old.get(2 * slot), old.get(2 * slot + 1));
      }
    }
    old.clear();
  }

  private long home(long code) {
    return mix(code) * MULTIPLIER >>> (Long.SIZE - bits);
  }

  private long next(long slot) {
    return (slot + 1) & ((1L << bits) - 1);
  }

  private static long[] words(Object id) {
    byte[] key = IdIndex.key(id);
    long[] words = new long[(key.length + Long.BYTES - 1) / Long.BYTES];
    byte[] padded = Arrays.copyOf(key, words.length * Long.BYTES);
    for (int i = 0; i < words.length; i++) {
      words[i] = Bytes.getLong(padded, i * Long.BYTES);
    }
    return words;
  }

  private static long hash(long[] key) {
    long hash = 0;
    for (long word : key) {
      hash = mix(hash + word);
    }
    return hash;
  }

  private static long mix(long value) {
    long product = value * MULTIPLIER;
    return product ^ (product >>> Integer.SIZE);
  }
}
