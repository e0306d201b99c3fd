package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Slot;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some rows, with a vector for each slot that is still needed. Its rows never change, so whoever
 * gets a batch may keep it. Only the vector of a slot that it lacks may be added.
 */
final class Batch {
  /** As many rows as operators aim to hand on at once. */
  static final int FULL = 1024;

  /** A bulk that has grown past all counting. Only a count or a sum of it is an error. */
  static final long SATURATED = Long.MAX_VALUE;

  final int size;
  final @Nullable Vector[] columns;

  /** Null if every bulk is one. */
  final long @Nullable [] bulks;

  /**
   * In a child, the parent row that each row comes from. These never fall, within or across
   * batches.
   */
  final int @Nullable [] partitions;

  Batch(
      int size, @Nullable Vector[] columns, long @Nullable [] bulks, int @Nullable [] partitions) {
    this.size = size;
    this.columns = columns;
    this.bulks = bulks;
    this.partitions = partitions;
  }

  static Batch ofOneRow(int slots) {
    return new Batch(1, new Vector[slots], null, null);
  }

  static long plus(long bulk, long other) {
    long sum = bulk + other;
    return sum < 0 ? SATURATED : sum;
  }

  static long times(long bulk, long factor) {
    long product = bulk * factor;
    return Math.multiplyHigh(bulk, factor) != 0 || product < 0 ? SATURATED : product;
  }

  static int[] range(int from, int to) {
    int[] rows = new int[to - from];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = from + i;
    }
    return rows;
  }

  /** The members of a set of slots, in the form in which batches take them. */
  static int[] slots(BitSet live) {
    int[] slots = new int[live.cardinality()];
    for (int i = 0, slot = -1; i < slots.length; i++) {
      slot = live.nextSetBit(slot + 1);
      slots[i] = slot;
    }
    return slots;
  }

  Vector column(Slot slot) {
    return column(slot.id());
  }

  Vector column(int slot) {
    return Objects.requireNonNull(columns[slot]);
  }

  Batch set(Slot slot, Vector values) {
    columns[slot.id()] = values;
    return this;
  }

  long bulk(int row) {
    return bulks == null ? 1 : bulks[row];
  }

  int partition(int row) {
    return partitions == null ? 0 : partitions[row];
  }

  long totalBulk() {
    long total = bulks == null ? size : 0;
    for (int row = 0; bulks != null && row < size; row++) {
      total = plus(total, bulks[row]);
    }
    return total;
  }

  /** Whether rows that come from these inherit anything. */
  boolean passesOn(int[] slots) {
    for (int slot : slots) {
      if (columns[slot] != null) {
        return true;
      }
    }
    return bulks != null || partitions != null;
  }

  /** Some rows, which may repeat, with those of some slots that this has. */
  Batch gather(int[] rows, int count, int[] slots) {
    @Nullable Vector[] gathered = new Vector[columns.length];
    for (int slot : slots) {
      Vector column = columns[slot];
      gathered[slot] = column == null ? null : column.gather(rows, count);
    }
    return new Batch(
        count,
        gathered,
        bulks == null ? null : Vector.gather(bulks, rows, count),
        partitions == null ? null : Vector.gather(partitions, rows, count));
  }

  Batch select(Selection selection, int[] slots) {
    return selection.size() == size ? this : gather(selection.rows(), selection.size(), slots);
  }

  Batch slice(int from, int to, int[] slots) {
    return to - from == size ? this : gather(range(from, to), to - from, slots);
  }

  /** The same rows in a batch of its own, with other bulks and partitions. */
  Batch with(long @Nullable [] otherBulks, int @Nullable [] otherPartitions) {
    return new Batch(size, columns.clone(), otherBulks, otherPartitions);
  }

  /** The rows as a child gets them: each a partition, with a bulk of one. */
  Batch asArguments() {
    return with(null, range(0, size));
  }

  static Batch concat(List<Batch> batches, int[] slots, Worker worker) {
    Batch first = batches.get(0);
    if (batches.size() == 1) {
      return first;
    }
    int size = 0;
    boolean hasBulks = false;
    for (Batch batch : batches) {
      size += batch.size;
      hasBulks |= batch.bulks != null;
    }
    Batch all =
        new Batch(
            size,
            new Vector[first.columns.length],
            hasBulks ? new long[size] : null,
            first.partitions == null ? null : new int[size]);
    for (int slot : slots) {
      if (first.columns[slot] != null) {
        VectorBuilder column = new VectorBuilder(worker, size);
        batches.forEach(batch -> column.addAll(batch.column(slot), batch.size));
        all.columns[slot] = column.build();
      }
    }
    int at = 0;
    for (Batch batch : batches) {
      for (int row = 0; all.bulks != null && row < batch.size; row++) {
        all.bulks[at + row] = batch.bulk(row);
      }
      if (all.partitions != null) {
        System.arraycopy(
            Objects.requireNonNull(batch.partitions), 0, all.partitions, at, batch.size);
      }
      at += batch.size;
    }
    return all;
  }

  /** The same rows in rising order of partition, and else in their order. */
  Batch byPartition(int[] slots) {
    int[] own = Objects.requireNonNull(partitions);
    int lowest = Integer.MAX_VALUE;
    int highest = 0;
    for (int row = 0; row < size; row++) {
      lowest = Math.min(lowest, own[row]);
      highest = Math.max(highest, own[row]);
    }
    int[] starts = new int[highest - lowest + 2];
    for (int row = 0; row < size; row++) {
      starts[own[row] - lowest + 1]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    int[] order = new int[size];
    for (int row = 0; row < size; row++) {
      order[starts[own[row] - lowest]++] = row;
    }
    return gather(order, size, slots);
  }

  long heapBytes(int[] slots) {
    long bytes =
        HeapSize.OBJECT * (2L + slots.length)
            + (long) Integer.BYTES * columns.length
            + (bulks == null ? 0 : (long) size * Long.BYTES);
    for (int slot : slots) {
      Vector column = columns[slot];
      bytes += column == null ? 0 : column.heapBytes(size);
    }
    return bytes;
  }
}
