package io.stridegraph.query.exec;

import io.stridegraph.column.EdgeList;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values of one slot for the rows of a batch. It never changes, and may be longer than the
 * batch.
 */
final class Vector {
  enum Type {
    VERTEX,
    EDGE,
    INT,
    LONG,
    DOUBLE,
    OBJECT;

    static Type of(ElementKind kind) {
      return kind == ElementKind.VERTEX ? VERTEX : EDGE;
    }

    boolean isElement() {
      return this == VERTEX || this == EDGE;
    }

    boolean isWhole() {
      return this == INT || this == LONG;
    }

    ElementKind element() {
      return this == VERTEX ? ElementKind.VERTEX : ElementKind.EDGE;
    }
  }

  /** Where edges lie in the adjacency lists of one view, which also hold their properties. */
  record Listed(GraphView view, @Nullable EdgeList[] lists, int[] indexes) {}

  static final long[] NO_BITS = {};
  static final @Nullable Object[] NO_OBJECTS = {};

  final Type type;

  /** Addresses, whole numbers, or the bits of doubles. */
  final long[] bits;

  /** One for each row, or else a pool in which the bits are each row's place. */
  final @Nullable Object[] objects;

  final boolean @Nullable [] absent;
  final @Nullable Listed listed;

  Vector(
      Type type,
      long[] bits,
      @Nullable Object[] objects,
      boolean @Nullable [] absent,
      @Nullable Listed listed) {
    this.type = type;
    this.bits = bits;
    this.objects = objects;
    this.absent = absent;
    this.listed = listed;
  }

  static Vector of(Type type, long[] bits) {
    return new Vector(type, bits, NO_OBJECTS, null, null);
  }

  static Vector of(@Nullable Object[] objects) {
    return new Vector(Type.OBJECT, NO_BITS, objects, null, null);
  }

  static Vector repeating(Type type, long bits, int size) {
    long[] all = new long[size];
    Arrays.fill(all, bits);
    return of(type, all);
  }

  boolean isPooled() {
    return type == Type.OBJECT && bits.length > 0;
  }

  /** The value of a row that has one, in a vector of objects. */
  @Nullable Object object(int row) {
    return objects[bits.length > 0 ? (int) bits[row] : row];
  }

  boolean isAbsent(int row) {
    return absent != null && absent[row];
  }

  /** The value as a user would see it, or {@link RowFunction#ABSENT}. */
  @Nullable Object get(int row, Worker worker) {
    if (isAbsent(row)) {
      return RowFunction.ABSENT;
    }
    return type == Type.OBJECT ? object(row) : box(type, bits[row], worker);
  }

  static Object box(Type type, long bits, Worker worker) {
    return switch (type) {
      case VERTEX, EDGE -> worker.handle(type.element(), bits);
      case INT -> Integer.valueOf((int) bits);
      case LONG -> Long.valueOf(bits);
      default -> Double.valueOf(Double.longBitsToDouble(bits));
    };
  }

  Vector gather(int[] rows, int size) {
    boolean[] gaps = null;
    for (int i = 0; absent != null && i < size; i++) {
      if (absent[rows[i]]) {
        gaps = gaps == null ? new boolean[size] : gaps;
        gaps[i] = true;
      }
    }
    if (type == Type.OBJECT && !isPooled()) {
      return new Vector(type, NO_BITS, gather(objects, rows, new Object[size]), gaps, null);
    }
    Listed places =
        listed == null
            ? null
            : new Listed(
                listed.view,
                gather(listed.lists, rows, new EdgeList[size]),
                gather(listed.indexes, rows, size));
    return new Vector(type, gather(bits, rows, size), objects, gaps, places);
  }

  static long[] gather(long[] from, int[] rows, int size) {
    long[] into = new long[size];
    for (int i = 0; i < size; i++) {
      into[i] = from[rows[i]];
    }
    return into;
  }

  static int[] gather(int[] from, int[] rows, int size) {
    int[] into = new int[size];
    for (int i = 0; i < size; i++) {
      into[i] = from[rows[i]];
    }
    return into;
  }

  private static <T> @Nullable T[] gather(@Nullable T[] from, int[] rows, @Nullable T[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = from[rows[i]];
    }
    return into;
  }

  /** About how much heap the first rows keep alive. */
  long heapBytes(int size) {
    if (type != Type.OBJECT || isPooled() || size == 0) {
      return (long) size * Long.BYTES;
    }
    return size * (Integer.BYTES + (HeapSize.of(objects[0]) + HeapSize.of(objects[size / 2])) / 2);
  }
}
