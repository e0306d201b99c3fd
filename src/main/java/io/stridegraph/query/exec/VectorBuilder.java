package io.stridegraph.query.exec;

import io.stridegraph.column.ValuePool;
import io.stridegraph.query.plan.RowFunction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects values into a vector, unboxed for as long as they have one type. */
final class VectorBuilder {
  private final Worker worker;
  private int capacity;

  /** Null until a value is present. */
  private Vector.@Nullable Type type;

  private long[] bits = Vector.NO_BITS;
  private @Nullable Object[] objects = Vector.NO_OBJECTS;
  private boolean @Nullable [] absent;

  /** While all objects are from one pool, the bits hold their numbers. */
  private @Nullable ValuePool pool;

  private int size;

  VectorBuilder(Worker worker, int expected) {
    this.worker = worker;
    capacity = Math.max(1, expected);
  }

  int size() {
    return size;
  }

  /** Takes {@link RowFunction#ABSENT} too. */
  void add(@Nullable Object value) {
    if (value == RowFunction.ABSENT) {
      addAbsent();
    } else if (type != Vector.Type.OBJECT && value instanceof Integer number) {
      add(Vector.Type.INT, number);
    } else if (type != Vector.Type.OBJECT && value instanceof Long number) {
      add(Vector.Type.LONG, number);
    } else if (type != Vector.Type.OBJECT && value instanceof Double number) {
      add(Vector.Type.DOUBLE, Double.doubleToLongBits(number));
    } else if (!addToPool(value)) {
      prepare(Vector.Type.OBJECT, 1);
      objects[size++] = value;
    }
  }

  /** A few values from records do not cost the others their numbers. */
  private boolean addToPool(@Nullable Object value) {
    int number =
        pool != null && value instanceof String && KeyReader.isSmallAndImmutable(value)
            ? pool.numberOf(value)
            : ValuePool.NONE;
    if (number != ValuePool.NONE) {
      reserve(1);
      bits[size++] = number;
    }
    return number != ValuePool.NONE;
  }

  void addAll(Vector.Type given, long[] values, int from, int to) {
    if (from < to) {
      prepare(given, to - from);
      if (given == type) {
        copy(values, from, to);
      } else {
        for (int at = from; at < to; at++) {
          add(given, values[at]);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  void addPooled(ValuePool given, long[] numbers, int from, int to) {
    if (type == null && from < to) {
      type = Vector.Type.OBJECT;
      pool = given;
      bits = new long[capacity];
    }
    if (pool == given) {
      reserve(to - from);
      copy(numbers, from, to);
      return;
    }
    for (int at = from; at < to; at++) {
      add(given.values()[(int) numbers[at]]);
    }
  }

  private void copy(long[] values, int from, int to) {
    if (to - from == 1) {
      bits[size] = values[from]; // Scattered elements come one by one, and a call costs more.
    } else {
      System.arraycopy(values, from, bits, size, to - from);
    }
    size += to - from;
  }

  void add(Vector.Type given, long value) {
    if (given != type || size == capacity) {
      prepare(given, 1);
      if (given != type) {
        objects[size++] = Vector.box(given, value, worker);
        return;
      }
    }
    bits[size++] = value;
  }

  void addAbsent() {
    reserve(1);
    absent = absent == null ? new boolean[capacity] : absent;
    absent[size++] = true;
  }

  /** Adds absent values until there are so many values in all. */
  void fillAbsent(int total) {
    while (size < total) {
      addAbsent();
    }
  }

  void add(Vector from, int row) {
    if (from.isAbsent(row)) {
      addAbsent();
    } else if (from.type == Vector.Type.OBJECT) {
      add(from.object(row));
    } else {
      add(from.type, from.bits[row]);
    }
  }

  void addAll(Vector from, int count) {
    if (from.absent == null
        && !from.isPooled()
        && count > 0
        && (type == null || type == from.type)) {
      prepare(from.type, count);
      if (type == Vector.Type.OBJECT) {
        System.arraycopy(from.objects, 0, objects, size, count);
      } else {
        System.arraycopy(from.bits, 0, bits, size, count);
      }
      size += count;
      return;
    }
    for (int row = 0; row < count; row++) {
      add(from, row);
    }
  }

  private void prepare(Vector.Type given, int count) {
    reserve(count);
    Vector.Type before = type;
    if (before == null && given != Vector.Type.OBJECT) {
      type = given;
      bits = new long[capacity];
    } else if (pool != null) {
      objects = new Object[capacity];
      for (int row = 0; row < size; row++) {
        objects[row] = pool.values()[(int) bits[row]];
      }
      pool = null;
      bits = Vector.NO_BITS;
    } else if (before != given && before != Vector.Type.OBJECT) {
      type = Vector.Type.OBJECT;
      objects = new Object[capacity];
      for (int row = 0; before != null && row < size; row++) {
        objects[row] = absent != null && absent[row] ? null : Vector.box(before, bits[row], worker);
      }
      bits = Vector.NO_BITS;
    }
  }

  private void reserve(int count) {
    if (size + count <= capacity) {
      return;
    }
    capacity = Math.max(size + count, capacity + (capacity >> 1) + 8);
    if (type == Vector.Type.OBJECT && pool == null) {
      objects = Arrays.copyOf(objects, capacity);
    } else if (type != null) {
      bits = Arrays.copyOf(bits, capacity);
    }
    absent = absent == null ? null : Arrays.copyOf(absent, capacity);
  }

  Vector build() {
    return type == null
        ? new Vector(Vector.Type.OBJECT, Vector.NO_BITS, new Object[size], absent, null)
        : new Vector(type, bits, pool == null ? objects : pool.values(), absent, null);
  }
}
