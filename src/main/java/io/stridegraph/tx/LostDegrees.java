package io.stridegraph.tx;

import io.stridegraph.page.PageReader;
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
final class LostDegrees {
  private record End(long vertex, Side side) {}

  private static final Side[] SIDES = Side.values();

  private final Map<End, Map<Integer, Long>> lost = new HashMap<>();

  void remove(PageReader pages, long edge) {
    for (Side side : SIDES) {
      long vertex = EdgeChains.vertex(pages, edge, side);
      if (VertexRecord.isDense(pages, vertex)) {
        lost.computeIfAbsent(new End(vertex, side), end -> new HashMap<>(2))
            .merge(Elements.label(pages, ElementKind.EDGE, edge), 1L, Long::sum);
      }
    }
  }

  /** Counts the removed stored edges on one side of any vertex. A short chain is just walked. */
  long of(GraphView view, long vertex, Side side, TokenSet labels) {
    long count = 0;
    if (VertexRecord.isDense(view.pages(), vertex)) {
      for (var label : lost.getOrDefault(new End(vertex, side), Map.of()).entrySet()) {
        count += labels.contains(label.getKey()) ? label.getValue() : 0;
      }
      return count;
    }
    for (ChainCursor edges = new ChainCursor(view.pages()).start(vertex, side, labels);
        edges.next(); ) {
      count += view.isRemoved(ElementKind.EDGE, edges.edge()) ? 1 : 0;
    }
    return count;
  }

  void copyTo(LostDegrees copy) {
    lost.forEach((end, byLabel) -> copy.lost.put(end, new HashMap<>(byLabel)));
  }
}
