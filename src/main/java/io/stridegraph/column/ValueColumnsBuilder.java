package io.stridegraph.column;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectScatterMap;
import io.stridegraph.record.Address;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntUnaryOperator;

/** Gathers the properties of a range's vertices, or of a list's edges, into one column per key. */
final class ValueColumnsBuilder {
  /** A key that fewer than one element in this many has is not worth a column. */
  private static final int MAX_SPARSENESS = 32;

  /** A dictionary this small is built even if its values do not repeat. */
  private static final int SMALL_DICTIONARY = 16;

  private static final int MAX_DICTIONARY = 1 << 12;

  /** Stands in for values that stay in the record. */
  private static final Object IN_RECORD = new Object();

  private record Gathered(IntArrayList indexes, List<Object> values) {}

  private final IntObjectScatterMap<Gathered> byKey = new IntObjectScatterMap<>();

  /** Adds an element's properties, and returns how many. Indexes must come in rising order. */
  int add(int index, PropertyCursor properties) {
    int count = 0;
    for (; properties.next(); count++) {
      Object value = properties.dynamicChain() == Address.NONE ? properties.value() : null;
      add(index, properties.key(), value != null && isImmutableScalar(value) ? value : IN_RECORD);
    }
    return count;
  }

  void add(int index, int key, Object value) {
    Gathered column = byKey.get(key);
    if (column == null) {
      column = new Gathered(new IntArrayList(), new ArrayList<>());
      byKey.put(key, column);
    }
    int last = column.values().size() - 1;
    if (last >= 0 && column.indexes().get(last) == index) {
      column.values().set(last, IN_RECORD);
    } else {
      column.indexes().add(index);
      column.values().add(value);
    }
  }

  private static boolean isImmutableScalar(Object value) {
    return value instanceof Number
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof UUID
        || value instanceof OffsetDateTime
        || value instanceof Duration;
  }

  /** Writes each key's column under the owner's name, with each element at its final place. */
  void write(ExtentWriter out, long owner, int length, IntUnaryOperator place) {
    int[] keys = byKey.keys().toArray();
    Arrays.sort(keys);
    for (int key : keys) {
      Gathered column = byKey.get(key);
      long name = Entry.withKey(owner, key);
      if ((long) column.values().size() * MAX_SPARSENESS < length
          || !write(out, name, column, new long[length], place)) {
        out.addMark(name, Entry.NOT_BUILT);
      }
    }
  }

  private static boolean write(
      ExtentWriter out, long name, Gathered column, long[] codes, IntUnaryOperator place) {
    ColumnType type = commonType(column.values());
    Map<Object, Integer> dictionary = new LinkedHashMap<>();
    long lowest = type == ColumnType.DICTIONARY ? 0 : lowest(type, column.values());
    int maxDistinct =
        Math.min(MAX_DICTIONARY, Math.max(SMALL_DICTIONARY, column.values().size() / 2));
    for (int i = 0; i < column.values().size(); i++) {
      Object value = column.values().get(i);
      long code = ValueColumn.IN_RECORD;
      if (value != IN_RECORD) {
        code =
            ValueColumn.FIRST_VALUE
                + (type == ColumnType.DICTIONARY
                    ? dictionary.computeIfAbsent(value, unseen -> dictionary.size())
                    : type.bitsOf((Number) value) - lowest);
      }
      if (dictionary.size() > maxDistinct) {
        return false;
      }
      // Only the top two of 2^64 numbers wrap around to the reserved codes.
      codes[place.applyAsInt(column.indexes().get(i))] =
          code == ValueColumn.ABSENT ? ValueColumn.IN_RECORD : code;
    }
    out.addCodes(name + Entry.CODES, type, codes, lowest);
    if (type == ColumnType.DICTIONARY) {
      writeDictionary(out, name + Entry.DICTIONARY, dictionary.keySet());
    }
    return true;
  }

  private static ColumnType commonType(List<Object> values) {
    ColumnType common = null;
    for (Object value : values) {
      if (value != IN_RECORD) {
        ColumnType type = ColumnType.of(value);
        common = common == null || common == type ? type : ColumnType.DICTIONARY;
      }
    }
    return common == null ? ColumnType.DICTIONARY : common;
  }

  private static long lowest(ColumnType type, List<Object> values) {
    long lowest = Long.MAX_VALUE;
    for (Object value : values) {
      lowest = value == IN_RECORD ? lowest : Math.min(lowest, type.bitsOf((Number) value));
    }
    return lowest;
  }

  private static void writeDictionary(ExtentWriter out, long name, Collection<Object> values) {
    ByteWriter encoded = new ByteWriter();
    long[] starts = new long[values.size() + 1];
    int count = 0;
    for (Object value : values) {
      encoded.writeBytes(Values.encode(value));
      starts[++count] = encoded.size();
    }
    int position = out.addBytes(encoded.toByteArray());
    Arrays.setAll(starts, i -> position + starts[i]);
    out.addNumbers(name, 0, starts, starts.length);
  }
}
