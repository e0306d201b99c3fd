package io.stridegraph.column;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the values that one reader has met in dictionaries. Each range has a dictionary of its
 * own, mostly with the same values, so this saves decoding them, and lets a query group by number.
 */
public final class ValuePool {
  /** The number of no value. */
  public static final int NONE = 0;

  static final int MAX_BYTES = 2 * Long.BYTES;
  private static final int MAX_SIZE = 1 << 13;
  private static final int PLACE_BITS = 10;

  private final Map<Object, Integer> numbers = new HashMap<>();
  private @Nullable Object[] values = new Object[1 << 7];

  // The numbers of some short values, by their encoding.
  private final long[] words = new long[2 << PLACE_BITS];
  private final int[] numbersOfWords = new int[1 << PLACE_BITS];

  /** The number of an immutable value, or {@link #NONE} if it is new and the pool is full. */
  public int numberOf(Object value) {
    int number = numbers.getOrDefault(value, NONE);
    if (number == NONE && numbers.size() + 1 < MAX_SIZE) {
      number = numbers.size() + 1;
      numbers.put(value, number);
      values = number < values.length ? values : Arrays.copyOf(values, 4 * number);
      values[number] = value;
    }
    return number;
  }

  /** The values so far by their numbers. Later ones may go to another array. */
  public @Nullable Object[] values() {
    return values;
  }

  /** An encoding says where it ends, so two words padded with zeros name one value. */
  int find(long first, long second) {
    int place = place(first, second);
    return words[2 * place] == first && words[2 * place + 1] == second
        ? numbersOfWords[place]
        : NONE;
  }

  void remember(long first, long second, int number) {
    int place = place(first, second);
    words[2 * place] = first;
    words[2 * place + 1] = second;
    numbersOfWords[place] = number;
  }

  private static int place(long first, long second) {
    long mixed = (first ^ (first >>> 29) ^ 31 * second) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> (Long.SIZE - PLACE_BITS));
  }
}
