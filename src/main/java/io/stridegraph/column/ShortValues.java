package io.stridegraph.column;

import org.jspecify.annotations.Nullable;

/**
 * The short values that one reader has decoded, by their bytes. Each range has a dictionary of its
 * own, mostly with the same values, so this saves decoding them and gives them as one instance.
 */
public final class ShortValues {
  static final int MAX_BYTES = 2 * Long.BYTES;
  private static final int PLACE_BITS = 10;

  private final long[] words = new long[2 << PLACE_BITS];
  private final @Nullable Object[] values = new Object[1 << PLACE_BITS];

  /** An encoding says where it ends, so two words padded with zeros name one value. */
  @Nullable Object get(long first, long second) {
    int place = place(first, second);
    return words[2 * place] == first && words[2 * place + 1] == second ? values[place] : null;
  }

  void put(long first, long second, Object value) {
    int place = place(first, second);
    words[2 * place] = first;
    words[2 * place + 1] = second;
    values[place] = value;
  }

  private static int place(long first, long second) {
    long mixed = (first ^ (first >>> 29) ^ 31 * second) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> (Long.SIZE - PLACE_BITS));
  }
}
