package io.stridegraph.column;

import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Compares what the columns claim to know with the records. */
public final class ColumnCheck {
  /** Receives each finding, with the range page and the vertex that it is about. */
  public interface Problems {
    void report(StoreFile file, int page, long vertex, String finding);
  }

  private final PageReader pages;
  private final Problems problems;
  private final ChainCursor chain;
  private final BitSet usedPages = new BitSet();

  public ColumnCheck(PageReader pages, Problems problems) {
    this.pages = pages;
    this.problems = problems;
    chain = new ChainCursor(pages);
  }

  /** Checks one of {@link RangePage#count} ranges. The records must be sound. */
  public void checkRange(int range) {
    byte[] header = RangePage.read(pages, range);
    int first = RangePage.firstPage(header);
    int end = first + RangePage.pageCount(header);
    if (first < 0 || end < first || !usedPages.get(first, end).isEmpty()) {
      report(RangePage.vertex(range, 0), "the range's pages overlap those of another");
      return;
    }
    usedPages.set(first, end);
    RangeColumns columns = new RangeColumns(pages, range);
    for (int slot = 0; slot < RangePage.VERTICES; slot++) {
      if (columns.state(slot) != 0) {
        checkVertex(columns, RangePage.vertex(range, slot));
      }
    }
  }

  private void checkVertex(RangeColumns columns, long vertex) {
    int slot = RangePage.slot(vertex);
    if ((columns.state(slot) & VertexState.VALUES) != 0
        && Elements.isInUse(pages, ElementKind.VERTEX, vertex)
        && !(agrees(columns.labels(), slot, Elements.label(pages, ElementKind.VERTEX, vertex))
            && agrees(columns, Entry.ofVertices(Entry.NO_KEY), slot, ElementKind.VERTEX, vertex))) {
      report(vertex, "its label or a value differs from its record");
    }
    for (Side side : Side.values()) {
      if ((columns.state(slot) & VertexState.listed(side)) != 0
          && !listsAgree(columns, vertex, side)) {
        report(vertex, "the list of its " + side + " edges differs from their records");
      }
    }
  }

  private boolean listsAgree(RangeColumns columns, long vertex, Side side) {
    int slot = RangePage.slot(vertex);
    boolean complete = (columns.state(slot) & VertexState.complete(side)) != 0;
    EdgeList[] lists = columns.lists(side, TokenSet.ALL);
    long listed = 0;
    for (EdgeList list : lists != null ? lists : builtLists(columns, vertex, side)) {
      listed += list.end(slot) - list.start(slot);
      if (!listAgrees(columns, list, vertex, side)) {
        return false;
      }
    }
    return !complete || lists == null || listed == chain.degree(vertex, side, TokenSet.ALL);
  }

  /** Where some labels have no list: those of the vertex's own labels that have one. */
  private EdgeList[] builtLists(RangeColumns columns, long vertex, Side side) {
    BitSet labels = new BitSet();
    for (chain.start(vertex, side, TokenSet.ALL); chain.next(); ) {
      labels.set(chain.label());
    }
    return labels.stream()
        .mapToObj(label -> columns.lists(side, TokenSet.of(label)))
        .flatMap(lists -> lists == null ? null : Arrays.stream(lists))
        .toArray(EdgeList[]::new);
  }

  /** The list must be the end of the chain. */
  private boolean listAgrees(RangeColumns columns, EdgeList list, long vertex, Side side) {
    int start = list.start(RangePage.slot(vertex));
    int end = list.end(RangePage.slot(vertex));
    int index = start;
    chain.start(vertex, side, TokenSet.of(list.label()));
    while (start < end && chain.next()) {
      if (index == start && chain.edge() != list.edges().get(start)) {
        continue;
      }
      long owner = Entry.ofList(side, list.label());
      if (index == end
          || chain.edge() != list.edges().get(index)
          || chain.neighbour() != list.neighbours().get(index)
          || !agrees(columns, owner, index, ElementKind.EDGE, chain.edge())) {
        return false;
      }
      index++;
    }
    return index == end;
  }

  private boolean agrees(
      RangeColumns columns, long owner, int index, ElementKind kind, long address) {
    int valuesInColumns = 0;
    for (PropertyCursor stored = PropertyCursor.of(pages, kind, address); stored.next(); ) {
      ValueColumn column = columns.column(Entry.withKey(owner, stored.key()));
      if (column.code(index) != ValueColumn.IN_RECORD) {
        valuesInColumns++;
        if (!agrees(column, index, stored.value())) {
          return false;
        }
      }
    }
    return valuesInColumns == columns.countValues(owner, index);
  }

  private static boolean agrees(ValueColumn column, int index, @Nullable Object value) {
    long code = column.code(index);
    return code == ValueColumn.IN_RECORD
        || (code != ValueColumn.ABSENT && column.value(code).equals(value));
  }

  private void report(long vertex, String finding) {
    problems.report(StoreFile.COLUMN_RANGES, Page.FIRST + RangePage.range(vertex), vertex, finding);
  }
}
