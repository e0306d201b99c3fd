package io.stridegraph.query.exec;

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
    } else {
      prepare(Vector.Type.OBJECT, 1);
      objects[size++] = value;
    }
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
      add(from.objects[row]);
    } else {
      add(from.type, from.bits[row]);
    }
  }

  void addAll(Vector from, int count) {
    if (from.absent == null && count > 0 && (type == null || type == from.type)) {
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
    if (type == Vector.Type.OBJECT) {
      objects = Arrays.copyOf(objects, capacity);
    } else if (type != null) {
      bits = Arrays.copyOf(bits, capacity);
    }
    absent = absent == null ? null : Arrays.copyOf(absent, capacity);
  }

  Vector build() {
    return type == null
        ? new Vector(Vector.Type.OBJECT, bits, new Object[size], absent, null)
        : new Vector(type, bits, objects, absent, null);
  }
}
