package io.stridegraph.tx;

import io.stridegraph.column.RangeColumns;
import io.stridegraph.column.RangePage;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one reader has looked up in the ranges that it visited, in a table of bounded size. */
final class RangeCache<T extends @Nullable Object> {
  private static final int MAX_SIZE = 1 << 12;
  private static final int FIRST_SIZE = 8;

  /** A range, and the part of it that the reader uses. */
  static final class Opened<T extends @Nullable Object> {
    final int range;
    final RangeColumns columns;
    final T part;

    /**
     * Records read in place of outdated columns, and not yet reported. It starts at a random point
     * between two reports, so that short queries add up to the right amount.
     */
    long detour = ThreadLocalRandom.current().nextInt(REPORTED_DETOUR);

    Opened(RangeColumns columns, T part) {
      this.range = columns.range();
      this.columns = columns;
      this.part = part;
    }
  }

  private static final int REPORTED_DETOUR = 64;

  private final GraphView view;
  private final Function<RangeColumns, T> open;
  private @Nullable Opened<T>[] table = newTable(FIRST_SIZE);

  RangeCache(GraphView view, Function<RangeColumns, T> open) {
    this.view = view;
    this.open = open;
  }

  @SuppressWarnings("unchecked") // Java has no generic array creation.
  private static <T extends @Nullable Object> Opened<T>[] newTable(int size) {
    return (Opened<T>[]) new Opened<?>[size];
  }

  Opened<T> of(long vertex) {
    int range = RangePage.range(vertex);
    Opened<T> opened = table[range & (table.length - 1)];
    return opened != null && opened.range == range ? opened : miss(range);
  }

  private Opened<T> miss(int range) {
    if (table[range & (table.length - 1)] != null && table.length < MAX_SIZE) {
      var old = table;
      table = newTable(Math.min(MAX_SIZE, 4 * old.length));
      for (Opened<T> kept : old) {
        if (kept != null) {
          table[kept.range & (table.length - 1)] = kept;
        }
      }
    }
    RangeColumns columns = new RangeColumns(view.pages(), range);
    Opened<T> opened = new Opened<>(columns, open.apply(columns));
    table[range & (table.length - 1)] = opened;
    return opened;
  }

  /** Tells the upkeep, now and then, what an outdated range costs. */
  void noteDetour(Opened<T> opened, long records) {
    opened.detour += records;
    if (opened.detour >= REPORTED_DETOUR) {
      long rest = opened.detour % REPORTED_DETOUR;
      view.columns().noteDetour(opened.range, opened.detour - rest);
      opened.detour = rest;
    }
  }
}
