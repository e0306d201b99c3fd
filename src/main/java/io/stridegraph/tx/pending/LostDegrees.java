package io.stridegraph.tx.pending;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.VertexRecord;
import java.util.HashMap;
import java.util.Map;

/** How many stored edges a transaction has removed at each dense vertex, by label token. */
public final class LostDegrees {
  private record End(long vertex, Side side) {}

  private static final Side[] SIDES = Side.values();

  private final Map<End, Map<Integer, Long>> lost = new HashMap<>();

  public void remove(PageReader pages, long edge) {
    for (Side side : SIDES) {
      long vertex = EdgeChains.vertex(pages, edge, side);
      if (VertexRecord.isDense(pages, vertex)) {
        lost.computeIfAbsent(new End(vertex, side), end -> new HashMap<>(2))
            .merge(Elements.label(pages, ElementKind.EDGE, edge), 1L, Long::sum);
      }
    }
  }

  /** Counts the removed stored edges on one side of any vertex. A short chain is just walked. */
  public long of(PageReader pages, AddressSet removed, long vertex, Side side, TokenSet labels) {
    long count = 0;
    if (VertexRecord.isDense(pages, vertex)) {
      for (var label : lost.getOrDefault(new End(vertex, side), Map.of()).entrySet()) {
        count += labels.contains(label.getKey()) ? label.getValue() : 0;
      }
      return count;
    }
    for (ChainCursor edges = new ChainCursor(pages).start(vertex, side, labels); edges.next(); ) {
      count += removed.contains(edges.edge()) ? 1 : 0;
    }
    return count;
  }

  void copyTo(LostDegrees copy) {
    lost.forEach((end, byLabel) -> copy.lost.put(end, new HashMap<>(byLabel)));
  }
}
