package io.stridegraph.query.exec;

import com.carrotsearch.hppc.BitMixer;
import io.stridegraph.structure.StrideElement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the different keys of rows from zero up, in the order in which they first come. Keys are
 * equal as Java has it, whatever the vectors that they come in.
 */
final class KeyTable {
  private static final int TYPE_BITS = 3;
  private static final int FEW_ROWS = 128;
  private static final int RECENT_STRINGS = 1 << 12;

  private final Worker worker;
  private final Worker.Holding holding;
  private final Column[] columns;

  /** Each further column is paired with the number that those before it make. */
  private final LongIndex[] pairs;

  KeyTable(int columnCount, Worker worker, Worker.Holding holding) {
    this.worker = worker;
    this.holding = holding;
    // Rows with no column at all are still told apart by their partitions.
    columns = new Column[Math.max(1, columnCount)];
    Arrays.setAll(columns, unused -> new Column());
    pairs = new LongIndex[columnCount];
    Arrays.setAll(pairs, unused -> new LongIndex(0));
  }

  /** Gives each row the number of its key. In a child, the partition is a part of the key. */
  int[] numbers(Batch batch, int[] slots) {
    int[] numbers = batch.partitions;
    if (slots.length == 0) {
      return numbers == null
          ? new int[batch.size]
          : numbers(
              Vector.of(Vector.Type.INT, Arrays.stream(numbers).asLongStream().toArray()),
              batch.size);
    }
    for (int i = 0; i < slots.length; i++) {
      int[] own = columns[i].numbers(batch.column(slots[i]), batch.size);
      if (numbers != null) {
        int known = pairs[i].size();
        for (int row = 0; row < batch.size; row++) {
          own[row] = pairs[i].add((long) numbers[row] << Integer.SIZE | own[row]);
        }
        holding.add((long) (pairs[i].size() - known) * LongIndex.BYTES_PER_KEY);
      }
      numbers = own;
    }
    return Objects.requireNonNull(numbers);
  }

  /** The same for keys of one column. */
  int[] numbers(Vector keys, int size) {
    return columns[0].numbers(keys, size);
  }

  /** Values that do not fit beside a tag are numbered in a map, and stand for that number. */
  private final class Column {
    private final LongIndex index = new LongIndex(Short.SIZE);
    private @Nullable Map<@Nullable Object, Integer> objects;
    private @Nullable String[] recent = {};
    private int[] recentNumbers = {};

    // For each value of the pool that came last, one more than its number, or zero.
    private @Nullable Object[] pool = Vector.NO_OBJECTS;
    private int[] ofPool = {};

    int[] numbers(Vector keys, int size) {
      int known = index.size();
      int[] numbers = new int[size];
      if (keys.absent == null && (keys.type.isElement() || keys.type == Vector.Type.INT)) {
        for (int row = 0; row < size; row++) {
          numbers[row] = index.add(tagged(keys.type, keys.bits[row]));
        }
      } else if (keys.absent == null && keys.isPooled() && size > FEW_ROWS) {
        numberPooled(keys, numbers);
      } else if (keys.absent == null && keys.type == Vector.Type.OBJECT && size > FEW_ROWS) {
        numberObjects(keys.objects, numbers);
      } else {
        for (int row = 0; row < size; row++) {
          boolean isAddress = keys.type.isElement() && !keys.isAbsent(row);
          numbers[row] =
              isAddress
                  ? index.add(tagged(keys.type, keys.bits[row]))
                  : numberOf(keys.get(row, worker));
        }
      }
      holding.add((long) (index.size() - known) * LongIndex.BYTES_PER_KEY);
      return numbers;
    }

    @SuppressWarnings("ReferenceEquality")
    private void numberPooled(Vector keys, int[] numbers) {
      if (pool != keys.objects) {
        pool = keys.objects;
        ofPool = new int[pool.length];
      }
      int[] known = ofPool;
      long[] places = keys.bits;
      for (int row = 0; row < numbers.length; row++) {
        int place = (int) places[row];
        if (known[place] == 0) {
          known[place] = numberOf(pool[place]) + 1;
        }
        numbers[row] = known[place] - 1;
      }
    }

    /** Labels and remembered results come as the same few instances, row after row. */
    @SuppressWarnings("ReferenceEquality")
    private void numberObjects(@Nullable Object[] keys, int[] numbers) {
      if (recent.length == 0) {
        recent = new String[RECENT_STRINGS];
        recentNumbers = new int[RECENT_STRINGS];
      }
      for (int row = 0; row < numbers.length; row++) {
        if (keys[row] instanceof String text) {
          int place = BitMixer.mixPhi(text.hashCode()) & (RECENT_STRINGS - 1);
          if (recent[place] != text) {
            recent[place] = text;
            recentNumbers[place] = numberOf(text);
          }
          numbers[row] = recentNumbers[place];
        } else {
          numbers[row] = numberOf(keys[row]);
        }
      }
    }

    private int numberOf(@Nullable Object key) {
      StrideElement element = worker.own(key);
      if (element != null) {
        return index.add(tagged(Vector.Type.of(element.kind()), element.address()));
      } else if (key instanceof Integer number) {
        return index.add(tagged(Vector.Type.INT, number));
      } else if (key instanceof Long number && number << TYPE_BITS >> TYPE_BITS == number) {
        return index.add(tagged(Vector.Type.LONG, number));
      }
      objects = objects == null ? new HashMap<>() : objects;
      Integer number = objects.get(key);
      if (number == null) {
        number = index.add(tagged(Vector.Type.OBJECT, objects.size()));
        objects.put(key, number);
        holding.add(HeapSize.ENTRY + HeapSize.of(key));
      }
      return number;
    }

    private static long tagged(Vector.Type type, long bits) {
      return bits << TYPE_BITS | type.ordinal();
    }
  }
}
