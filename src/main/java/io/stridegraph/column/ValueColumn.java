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

  private final @Nullable PackedArray codes;
  private final long everyCode;
  private final ColumnType type;
  private final long lowest;
  private final @Nullable Dictionary dictionary;
  private @Nullable Object[] decoded = NOTHING_DECODED;
  private @Nullable PackedArray dictionaryBytes;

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
    return value(code, null);
  }

  /** The same, for a reader that has met many dictionaries. */
  public Object value(long code, @Nullable ShortValues known) {
    if (dictionary == null) {
      return type.box(bits(code));
    }
    if (decoded.length == 0) {
      decoded = new Object[dictionaryCodes()];
    }
    Object value = decoded[(int) code];
    if (value == null) {
      value = decode(dictionary, (int) (code - FIRST_VALUE), known);
      decoded[(int) code] = value;
    }
    return value;
  }

  private Object decode(Dictionary from, int entry, @Nullable ShortValues known) {
    int start = (int) from.starts().get(entry);
    int length = (int) from.starts().get(entry + 1) - start;
    if (known == null || length > ShortValues.MAX_BYTES) {
      return Objects.requireNonNull(Values.decode(from.extent().bytes(start, length), 0));
    }
    if (dictionaryBytes == null) {
      dictionaryBytes = new PackedArray(from.extent(), 0, Integer.MAX_VALUE, 1, 0);
    }
    long first = dictionaryBytes.word(start, Math.min(length, Long.BYTES));
    long second =
        length > Long.BYTES ? dictionaryBytes.word(start + Long.BYTES, length - Long.BYTES) : 0;
    Object value = known.get(first, second);
    if (value == null) {
      value = decode(from, entry, null);
      known.put(first, second, value);
    }
    return value;
  }
}
