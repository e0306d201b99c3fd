package io.stridegraph.query.exec;

import com.carrotsearch.hppc.sorting.IndirectComparator;
import com.carrotsearch.hppc.sorting.IndirectSort;
import io.stridegraph.query.plan.Comparisons;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Node.Sort}. With a limit it keeps only the best rows so far, and turns the others
 * away by their first key, before it reads their further ones.
 */
final class SortStage implements Stage.Splitting<SortStage.Rows> {
  /** How many rows beyond twice the limit may gather before they are cut back to it. */
  private static final int SLACK = 32;

  private final Node.Sort sort;
  private final Site site;
  private final Worker worker;
  private final Evaluator[] keys;

  // The keys are held in slots after those of the plan, and last the number of each row's morsel.
  private final int firstKeySlot;
  private final int[] needed;
  private final int[] held;

  SortStage(Node.Sort sort, Site site) {
    this.sort = sort;
    this.site = site;
    worker = site.worker();
    keys = new Evaluator[sort.parts().size()];
    Arrays.setAll(keys, i -> Evaluators.of(sort.parts().get(i), worker));
    firstKeySlot = worker.shared.slots;
    needed = withKeys(Liveness.before(sort, site.live()));
    held = withKeys(site.live());
  }

  private int[] withKeys(BitSet slots) {
    BitSet all = (BitSet) slots.clone();
    all.set(firstKeySlot, firstKeySlot + keys.length + 1);
    return Batch.slots(all);
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    return PerPartition.open(input, frame, site, rows -> Splitting.super.open(rows, Frame.WHOLE));
  }

  @Override
  public Rows newSink() {
    return new Rows();
  }

  @Override
  public void absorb(Rows sink, Rows other) {
    other.batches.forEach(sink::hold);
  }

  final class Rows implements Sink {
    private final Worker.Holding holding = worker.holding("order()");
    private final long crowded =
        sort.limit() < Integer.MAX_VALUE ? 2 * sort.limit() + SLACK : Long.MAX_VALUE;
    private final List<Batch> batches = new ArrayList<>();
    private long size;
    private int morsel;

    /** The first key of the last row that is needed so far. */
    private @Nullable Vector boundary;

    @Override
    public void startMorsel(int number) {
      morsel = number;
    }

    @Override
    public void add(Batch batch) {
      int sample =
          boundary == null && batch.size > 2 * Math.min(crowded, Integer.MAX_VALUE)
              ? (int) crowded + 1
              : 0;
      if (sample > 0) {
        take(batch.slice(0, sample, Batch.slots(Liveness.before(sort, site.live()))));
      }
      take(
          sample == 0
              ? batch
              : batch.slice(sample, batch.size, Batch.slots(Liveness.before(sort, site.live()))));
    }

    private void take(Batch batch) {
      Batch rows =
          new Batch(
              batch.size,
              Arrays.copyOf(batch.columns, firstKeySlot + keys.length + 1),
              batch.bulks,
              null);
      for (int i = 0; i < keys.length && rows.size > 0; i++) {
        Vector values = comparable(keys[i].evaluate(rows), rows.size);
        rows.columns[firstKeySlot + i] = values;
        Vector last = i == 0 ? boundary : null;
        rows =
            rows.select(
                last == null
                    ? Selectors.present(values, rows.size)
                    : notAfter(last, values, rows.size),
                needed);
      }
      if (rows.size > 0) {
        rows.columns[firstKeySlot + keys.length] =
            Vector.repeating(Vector.Type.INT, morsel, rows.size);
        hold(rows);
      }
    }

    private void hold(Batch rows) {
      batches.add(rows);
      size += rows.size;
      // Sorting takes a copy, and two arrays of row numbers.
      holding.add(2 * rows.heapBytes(held) + (long) rows.size * Long.BYTES);
      if (size > crowded) {
        Batch best = sorted(held);
        batches.clear();
        holding.release();
        size = 0;
        if (best.size > 0) {
          boundary = best.column(firstKeySlot).gather(new int[] {best.size - 1}, 1);
          hold(best);
        }
      }
    }

    /** Up to the row in which the limit is reached. */
    private Batch sorted(int[] slots) {
      Batch all = Batch.concat(batches, held, worker);
      int[] order = IndirectSort.mergesort(0, all.size, new RowOrder(all));
      int count = 0;
      for (long bulk = 0;
          count < all.size && (bulk < sort.limit() || sort.limit() == Hints.NO_LIMIT);
          count++) {
        bulk = Batch.plus(bulk, all.bulk(order[count]));
      }
      return all.gather(order, count, slots);
    }

    @Override
    public Operator finish() {
      Batch all = batches.isEmpty() ? null : sorted(site.slots());
      batches.clear();
      List<Batch> rows =
          all == null || all.size == 0
              ? List.of()
              : List.of(
                  new Batch(all.size, Arrays.copyOf(all.columns, firstKeySlot), all.bulks, null));
      return holding.until(Operator.slicing(Operator.of(rows), Batch.FULL, site.slots()));
    }
  }

  /** Elements are ordered by their ids, which only their handles have. */
  private Vector comparable(Vector values, int size) {
    if (!values.type.isElement()) {
      return values;
    }
    VectorBuilder handles = new VectorBuilder(worker, size);
    for (int row = 0; row < size; row++) {
      handles.add(values.get(row, worker));
    }
    return handles.build();
  }

  private Selection notAfter(Vector boundary, Vector values, int size) {
    int sign = sort.descending().get(0) ? -1 : 1;
    int[] rows = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      rows[count] = row;
      count +=
          !values.isAbsent(row) && sign * Integer.signum(compare(values, row, boundary, 0)) <= 0
              ? 1
              : 0;
    }
    return new Selection(rows, count);
  }

  private int compare(Vector left, int leftRow, Vector right, int rightRow) {
    return left.type.isWhole() && right.type.isWhole()
        ? Long.compare(left.bits[leftRow], right.bits[rightRow])
        : Comparisons.order(left.get(leftRow, worker), right.get(rightRow, worker));
  }

  private final class RowOrder implements IndirectComparator {
    private final Vector[] columns = new Vector[keys.length + 1];
    private final boolean[] descending = new boolean[columns.length];
    private int comparisons;

    RowOrder(Batch rows) {
      for (int i = 0; i < columns.length; i++) {
        columns[i] = rows.column(firstKeySlot + i);
        descending[i] = i < keys.length && sort.descending().get(i);
      }
    }

    @Override
    public int compare(int first, int second) {
      if (++comparisons % Batch.FULL == 0) {
        worker.worked(0);
      }
      for (int i = 0; i < columns.length; i++) {
        int sign =
            SortStage.this.compare(
                columns[i],
                descending[i] ? second : first,
                columns[i],
                descending[i] ? first : second);
        if (sign != 0) {
          return sign;
        }
      }
      return 0;
    }
  }
}
