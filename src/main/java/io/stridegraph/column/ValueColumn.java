package io.stridegraph.column;

import io.stridegraph.value.Values;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of one key, for the vertices of a range or the edges of a list, as codes. */
public final class ValueColumn {
  /** The element has no such property. */
  public static final long ABSENT = 0;

  /** The element has several values, or a large or mutable one: read its record. */
  public static final long IN_RECORD = 1;

  /** From here on, a code stands for a value. Codes are unsigned. */
  public static final long FIRST_VALUE = 2;

  /** The column of a key that no element has. */
  public static final ValueColumn ALL_ABSENT = new ValueColumn(ABSENT);

  /** The column of a key that has none. */
  public static final ValueColumn ALL_IN_RECORDS = new ValueColumn(IN_RECORD);

  private static final @Nullable Object[] NOTHING_DECODED = {};
  private static final int[] NOTHING_POOLED = {};

  private final @Nullable PackedArray codes;
  private final long everyCode;
  private final ColumnType type;
  private final long lowest;
  private final @Nullable Dictionary dictionary;
  private @Nullable Object[] decoded = NOTHING_DECODED;
  private @Nullable PackedArray dictionaryBytes;

  // By code, the numbers that the values have in one pool.
  private @Nullable ValuePool pooledIn;
  private int[] pooled = NOTHING_POOLED;

  /** Where each encoded value starts in the extent, and last where the last one ends. */
  record Dictionary(Extent extent, PackedArray starts) {}

  private ValueColumn(long everyCode) {
    this.everyCode = everyCode;
    codes = null;
    type = ColumnType.DICTIONARY;
    lowest = 0;
    dictionary = null;
  }

  ValueColumn(PackedArray codes, ColumnType type, long lowest, @Nullable Dictionary dictionary) {
    this.codes = codes;
    this.type = type;
    this.lowest = lowest;
    this.dictionary = dictionary;
    everyCode = IN_RECORD;
  }

  public long code(int index) {
    return codes == null ? everyCode : codes.get(index);
  }

  /** Reads the codes of some vertices of this column's range, each to its vertex's index. */
  public void codesOf(long[] vertices, int from, int to, long[] into) {
    if (codes == null) {
      Arrays.fill(into, from, to, everyCode);
    } else {
      codes.gather(vertices, from, to, into);
    }
  }

  public ColumnType type() {
    return type;
  }

  /** The {@linkplain ColumnType#bitsOf bits} of the number that a code stands for. */
  public long bits(long code) {
    return lowest + code - FIRST_VALUE;
  }

  /**
   * The number that a code stands for, rounded to a double. NaN for any other value, and for a
   * float, since Gremlin compares that with a whole number as a float.
   */
  public double approximate(long code) {
    if (type.isWhole()) {
      return (double) bits(code);
    }
    return type == ColumnType.DOUBLE ? Double.longBitsToDouble(bits(code)) : Double.NaN;
  }

  /** One more than the highest code of a dictionary column. */
  public int dictionaryCodes() {
    return dictionary == null ? 0 : dictionary.starts().length() - 1 + (int) FIRST_VALUE;
  }

  /** The immutable value that a code stands for. */
  public Object value(long code) {
    if (dictionary == null) {
      return type.box(bits(code));
    }
    if (decoded.length == 0) {
      decoded = new Object[dictionaryCodes()];
    }
    Object value = decoded[(int) code];
    if (value == null) {
      value = decode(dictionary, (int) (code - FIRST_VALUE));
      decoded[(int) code] = value;
    }
    return value;
  }

  private static Object decode(Dictionary from, int entry) {
    int start = (int) from.starts().get(entry);
    int length = (int) from.starts().get(entry + 1) - start;
    return Objects.requireNonNull(Values.decode(from.extent().bytes(start, length), 0));
  }

  /** Replaces codes by their {@link #bits} up to the first that is no value, and says where. */
  public int toBits(long[] someCodes, int from, int to) {
    long offset = bits(0);
    for (int at = from; at < to; at++) {
      if (someCodes[at] >>> 1 == 0) {
        return at;
      }
      someCodes[at] += offset;
    }
    return to;
  }

  /** Replaces a dictionary's codes by numbers of a pool, as far as it can, and says how far. */
  @SuppressWarnings("ReferenceEquality")
  public int toNumbers(long[] someCodes, int from, int to, ValuePool pool) {
    if (dictionary == null) {
      return from;
    } else if (pooledIn != pool) {
      pooledIn = pool;
      pooled = new int[dictionaryCodes()];
    }
    int at = toKnownNumbers(someCodes, from, to);
    while (at < to && someCodes[at] >= FIRST_VALUE) {
      int code = (int) someCodes[at];
      pooled[code] = numberOf(dictionary, code, pool);
      if (pooled[code] == ValuePool.NONE) {
        break;
      }
      at = toKnownNumbers(someCodes, at, to);
    }
    return at;
  }

  /** With no call in it, this loop keeps its fields in registers. */
  private int toKnownNumbers(long[] someCodes, int from, int to) {
    int[] numbers = pooled;
    for (int at = from; at < to; at++) {
      int number = numbers[(int) someCodes[at]];
      if (number == ValuePool.NONE) {
        return at;
      }
      someCodes[at] = number;
    }
    return to;
  }

  private int numberOf(Dictionary from, int code, ValuePool pool) {
    int entry = code - (int) FIRST_VALUE;
    int start = (int) from.starts().get(entry);
    int length = (int) from.starts().get(entry + 1) - start;
    if (length > ValuePool.MAX_BYTES) {
      return pool.numberOf(value(code));
    }
    if (dictionaryBytes == null) {
      dictionaryBytes = new PackedArray(from.extent(), 0, Integer.MAX_VALUE, 1, 0);
    }
    long first = dictionaryBytes.word(start, Math.min(length, Long.BYTES));
    long second =
        length > Long.BYTES ? dictionaryBytes.word(start + Long.BYTES, length - Long.BYTES) : 0;
    int number = pool.find(first, second);
    if (number == ValuePool.NONE) {
      number = pool.numberOf(value(code));
      pool.remember(first, second, number);
    }
    return number;
  }
}
