package io.stridegraph.column;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.EdgeWalk;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Builds the columns of one range from the records. Memory is bounded: a vertex whose edges or
 * properties do not fit in what is left is skipped, and readers take it from the records.
 */
final class RangeBuilder {
  /** Each list costs offsets for the whole range, so only the labels with most edges get one. */
  private static final int MAX_LISTS_PER_SIDE = 64;

  private final PageReader pages;
  private final int range;
  private final int slots;
  private final int maxItems;
  private final ExtentWriter out = new ExtentWriter();
  private final byte[] states = new byte[RangePage.VERTICES];
  private int cost;

  private RangeBuilder(PageReader pages, int range, int maxItems) {
    this.pages = pages;
    this.range = range;
    this.maxItems = maxItems;
    slots = RangePage.slotsInUse(pages, range);
    Arrays.fill(states, 0, slots, (byte) VertexState.ALL);
  }

  /** Builds a range while holding at most about {@code maxItems} edges and values at a time. */
  static BuiltRange build(PageReader pages, int range, int maxItems, EdgeWalk inEdges) {
    RangeBuilder builder = new RangeBuilder(pages, range, maxItems);
    builder.addVertexColumns();
    builder.addLists(Side.OUT, new ChainCursor(pages));
    builder.addLists(Side.IN, inEdges);
    int skipped = 0;
    for (int slot = 0; slot < builder.slots; slot++) {
      skipped += builder.states[slot] == VertexState.ALL ? 0 : 1;
    }
    return new BuiltRange(builder.out, builder.out.finish(), builder.states, builder.cost, skipped);
  }

  private void addVertexColumns() {
    ValueColumnsBuilder columns = new ValueColumnsBuilder();
    int items = 0;
    for (int slot = 0; slot < slots; slot++) {
      long vertex = RangePage.vertex(range, slot);
      if (items > maxItems) {
        states[slot] &= (byte) ~VertexState.VALUES;
      } else if (Elements.isInUse(pages, ElementKind.VERTEX, vertex)) {
        columns.add(slot, Entry.NO_KEY, Elements.label(pages, ElementKind.VERTEX, vertex));
        items += columns.add(slot, PropertyCursor.of(pages, ElementKind.VERTEX, vertex));
      }
    }
    cost += slots;
    columns.write(out, Entry.ofVertices(Entry.NO_KEY), slots, slot -> slot);
  }

  private void addLists(Side side, EdgeWalk edges) {
    Map<Integer, EdgeListBuilder> byLabel = new TreeMap<>();
    ChainCursor chains = new ChainCursor(pages);
    long items = 0;
    for (int slot = 0; slot < slots; slot++) {
      long vertex = RangePage.vertex(range, slot);
      boolean fits = items + chains.degree(vertex, side, TokenSet.ALL) <= maxItems;
      for (edges.start(vertex, side, TokenSet.ALL); fits && edges.next(); cost++) {
        items +=
            byLabel.computeIfAbsent(edges.label(), label -> new EdgeListBuilder()).add(slot, edges);
        fits = items <= 2L * maxItems;
      }
      if (!fits) {
        states[slot] &= (byte) ~(VertexState.listed(side) | VertexState.complete(side));
      }
    }
    List<Map.Entry<Integer, EdgeListBuilder>> largestFirst =
        byLabel.entrySet().stream()
            .sorted(Comparator.comparingInt(list -> -list.getValue().size()))
            .toList();
    for (int rank = 0; rank < largestFirst.size(); rank++) {
      long name = Entry.ofList(side, largestFirst.get(rank).getKey());
      if (rank < MAX_LISTS_PER_SIDE) {
        largestFirst.get(rank).getValue().write(out, name, slots);
      } else {
        out.addMark(name, Entry.NOT_BUILT);
      }
    }
  }
}
