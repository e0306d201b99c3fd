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
 * slot is a code, then a form above a target. A number or a short string is its own code and has
 * its address as the target, so finding it takes one cache miss. Any other id has a hash as its
 * code, and its target is where its address and its key are stored.
 */
final class IdTable {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
  private static final int FIRST_BITS = 8;
  private static final int ASCII_BITS = 7;
  private static final int MOST_PACKED_CHARS = Long.SIZE / ASCII_BITS;
  private static final long NOT_PACKED = -1;

  private static final long NUMBER = 1L << 60;
  private static final long PACKED = 2 * NUMBER;
  private static final long STORED = 3 * NUMBER;
  private static final long TARGET_MASK = NUMBER - 1;
  private static final long[] NO_KEY = {};

  private record Probe(long form, long code, long[] key) {}

  private final Scratch scratch;
  private final LongArray keys;
  private LongArray slots;
  private int bits = FIRST_BITS;
  private long count;
  private long keysEnd;

  IdTable(Scratch scratch) {
    this.scratch = scratch;
    slots = scratch.newArray();
    keys = scratch.newArray();
  }

  /** Returns NONE for an id that is not there. */
  long find(Object id) {
    Probe probe = probe(id);
    for (long slot = home(probe.code()); ; slot = next(slot)) {
      long value = slots.get(2 * slot + 1);
      if (value == 0) {
        return Address.NONE;
      }
      long target = value & TARGET_MASK;
      if (slots.get(2 * slot) == probe.code()
          && value - target == probe.form()
          && isStoredAt(target, probe.key())) {
        return probe.form() == STORED ? keys.get(target) : target;
      }
    }
  }

  /** Brings the slots of ids into the processor's cache, where their misses can overlap. */
  void readAhead(Object[] ids, int idCount) {
    long[] homes = new long[idCount];
    for (int i = 0; i < idCount; i++) {
      homes[i] = Ids.isSupported(ids[i]) ? 2 * home(probe(ids[i]).code()) : 0;
    }
    slots.readAhead(homes);
  }

  /** Adds an id that is not there. */
  void add(Object id, long address) {
    if (++count * 4 > 3L << bits) {
      grow();
    }
    Probe probe = probe(id);
    put(probe.code(), probe.form() | (probe.form() == STORED ? keysEnd : address));
    if (probe.form() == STORED) {
      keys.set(keysEnd++, address);
      for (long word : probe.key()) {
        keys.set(keysEnd++, word);
      }
    }
  }

  void clear() {
    slots.clear();
    keys.clear();
  }

  private static Probe probe(Object id) {
    Object canonical = Ids.canonical(id);
    long form = NUMBER;
    long code;
    long[] key = NO_KEY;
    if (canonical instanceof Long number) {
      code = number;
    } else {
      form = PACKED;
      code = canonical instanceof String text ? packed(text) : NOT_PACKED;
      if (code == NOT_PACKED) {
        form = STORED;
        key = words(id);
        code = hash(key);
      }
    }
    return new Probe(form, code, key);
  }

  private static long packed(String text) {
    if (text.length() > MOST_PACKED_CHARS) {
      return NOT_PACKED;
    }
    long code = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == 0 || c >= 1 << ASCII_BITS) {
        return NOT_PACKED;
      }
      code = code << ASCII_BITS | c;
    }
    return code;
  }

  /** Keys delimit themselves, so none is the start of another. */
  private boolean isStoredAt(long target, long[] key) {
    for (int i = 0; i < key.length; i++) {
      if (keys.get(target + 1 + i) != key[i]) {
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
    return (mix(code) * MULTIPLIER) >>> (Long.SIZE - bits);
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
