package io.stridegraph.column;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.EdgeWalk;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/** Reads the edges on one side of a range's vertices into a list for each label. */
final class SideGatherer {
  private final PageReader pages;
  private final int range;
  private final Side side;
  private final Map<Integer, EdgeListBuilder> byLabel = new TreeMap<>();
  private final BitSet skippedSlots = new BitSet();
  private final ChainReadAhead readAhead;
  private int edgesRead;

  SideGatherer(PageReader pages, int range, Side side) {
    this.pages = pages;
    this.range = range;
    this.side = side;
    readAhead = new ChainReadAhead(pages);
  }

  SideGatherer gather(EdgeWalk edges, EdgeList[] oldLists, int maxItems) {
    ChainCursor chains = new ChainCursor(pages);
    long items = 0;
    for (int slot = 0, slots = RangePage.slotsInUse(pages, range); slot < slots; slot++) {
      long vertex = RangePage.vertex(range, slot);
      boolean fits = items + chains.degree(vertex, side, TokenSet.ALL) <= maxItems;
      if (fits) {
        readAhead.start(oldLists, slot);
        items += addEdges(slot, edges.start(vertex, side, TokenSet.ALL), 2L * maxItems - items);
      }
      skippedSlots.set(slot, !fits || items > 2L * maxItems);
    }
    return this;
  }

  /** Returns how many numbers and values were added, and stops once they exceed the room. */
  private long addEdges(int slot, EdgeWalk edges, long room) {
    long items = 0;
    EdgeListBuilder list = null;
    readAhead.step();
    for (int label = 0; items <= room && edges.next(); edgesRead++) {
      readAhead.step();
      if (list == null || edges.label() != label) {
        label = edges.label();
        list = byLabel.computeIfAbsent(label, unseen -> new EdgeListBuilder());
      }
      items += list.add(slot, edges);
    }
    return items;
  }

  Side side() {
    return side;
  }

  Map<Integer, EdgeListBuilder> byLabel() {
    return byLabel;
  }

  /** The vertices whose edges did not all fit. */
  BitSet skippedSlots() {
    return skippedSlots;
  }

  int edgesRead() {
    return edgesRead;
  }
}
