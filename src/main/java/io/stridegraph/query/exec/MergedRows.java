package io.stridegraph.query.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows that are held for later, of which equal ones are made one, in the order in which they first
 * came.
 */
final class MergedRows {
  private final Site site;
  private final Worker.Holding holding;
  private final List<Batch> firstRows = new ArrayList<>();
  private final KeyTable table;
  private long[] bulks = new long[8];
  private int size;
  private long added;

  MergedRows(Site site, String step) {
    this.site = site;
    holding = site.worker().holding(step);
    table = new KeyTable(site.slots().length, site.worker(), holding);
  }

  /** How many different rows there are. */
  int size() {
    return size;
  }

  /** How many rows have gone in. */
  long added() {
    return added;
  }

  /** Whether so many rows were equal that looking for them has paid. */
  static boolean hasPaid(long added, long left) {
    return left < added - added / 8;
  }

  void add(Batch batch) {
    int[] numbers = table.numbers(batch, site.slots());
    if (bulks.length < size + batch.size) {
      bulks = Arrays.copyOf(bulks, Math.max(size + batch.size, 2 * size));
    }
    int[] rows = new int[batch.size];
    int known = size;
    for (int row = 0; row < batch.size; row++) {
      rows[size - known] = row;
      size += numbers[row] == size ? 1 : 0;
      bulks[numbers[row]] = Batch.plus(bulks[numbers[row]], batch.bulk(row));
    }
    added += batch.size;
    if (size > known) {
      Batch first = batch.select(new Selection(rows, size - known), site.slots());
      firstRows.add(first);
      holding.add(first.heapBytes(site.slots()) + (long) first.size * Long.BYTES);
    }
  }

  Operator finish() {
    List<Batch> merged = new ArrayList<>(firstRows.size());
    int at = 0;
    for (Batch batch : firstRows) {
      merged.add(batch.with(Arrays.copyOfRange(bulks, at, at + batch.size), batch.partitions));
      at += batch.size;
    }
    return holding.until(BufferStage.refilled(merged, site));
  }
}
