package io.stridegraph.column;

import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.EdgeWalk;
import java.util.function.IntConsumer;

/** Builds all columns of a new store that nobody else uses, with no log. */
public final class ColumnLoad {
  private ColumnLoad() {}

  /**
   * Writes the ranges one behind the other.
   *
   * @param inEdges is asked for the in-edges of the vertices in rising order
   * @param maxPages ends the work at the first range that would take both files past it
   * @param beforeRange is told the number of each range
   */
  public static void write(
      PageWriter pages, EdgeWalk inEdges, long maxPages, IntConsumer beforeRange) {
    int firstPage = Page.FIRST;
    for (int range = 0; range < RangePage.count(pages); range++) {
      beforeRange.accept(range);
      BuiltRange built = RangeBuilder.build(pages, range, inEdges);
      if (firstPage + built.extent().pageCount() + Page.FIRST + range + 1L > maxPages) {
        return;
      }
      built.extent().store(pages, firstPage);
      RangePage.install(RangePage.write(pages, range), firstPage, built);
      firstPage += built.extent().pageCount();
    }
  }
}
