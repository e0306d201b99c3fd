package io.stridegraph.column;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.VertexRecord;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Amendments} of the vertices with long lists, for which one lost edge must not cost a
 * rebuild. They are kept in memory only: without them a list is just outdated. Any thread may read,
 * and changes are made under the commit lock.
 */
final class Hubs {
  /** A shorter chain is cheap to walk, and a small part of its range. */
  private static final int MIN_DEGREE = 32;

  private static final int EDGES_PER_AMENDMENT = 4;
  private static final int MAX_AMENDMENTS = 1024;

  // With these bounds, all amendments take about 20 MB at worst.
  private static final int MAX_HUBS = 1 << 14;
  private static final int MAX_CAPACITY = 1 << 20;

  record End(long vertex, Side side) {}

  private final Map<End, Amendments> amended = new ConcurrentHashMap<>();
  private int capacity;

  @Nullable Amendments of(End end, int build) {
    Amendments known = amended.get(end);
    return known != null && known.build() == build ? known : null;
  }

  /** Starts amending the lists of a vertex if it is a hub. They must hold no lost edge so far. */
  void begin(PageReader pages, End end, int build) {
    if (amended.size() < MAX_HUBS
        && capacity < MAX_CAPACITY
        && VertexRecord.isDense(pages, end.vertex)) {
      long degree = new ChainCursor(pages).degree(end.vertex, end.side, TokenSet.ALL);
      if (degree >= MIN_DEGREE) {
        replace(
            end,
            new Amendments(build, (int) Math.min(MAX_AMENDMENTS, degree / EDGES_PER_AMENDMENT)));
      }
    }
  }

  /** Adds the edge that lies at an address in the given pages, if the lists are being amended. */
  void amend(PageReader pages, End end, long edge) {
    Amendments known = amended.isEmpty() ? null : amended.get(end);
    if (known != null && Elements.isInUse(pages, ElementKind.EDGE, edge)) {
      replace(end, known.with(Elements.ref(pages, ElementKind.EDGE, edge)));
    }
  }

  private void replace(End end, @Nullable Amendments next) {
    Amendments before = next == null ? amended.remove(end) : amended.put(end, next);
    capacity += (next == null ? 0 : next.capacity()) - (before == null ? 0 : before.capacity());
  }

  void forget(long vertex) {
    if (!amended.isEmpty()) {
      replace(new End(vertex, Side.OUT), null);
      replace(new End(vertex, Side.IN), null);
    }
  }

  void forgetRange(int range) {
    for (End end : amended.keySet()) {
      if (RangePage.range(end.vertex) == range) {
        replace(end, null);
      }
    }
  }
}
