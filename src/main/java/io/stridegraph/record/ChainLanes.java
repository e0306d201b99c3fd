package io.stridegraph.record;

import io.stridegraph.page.PageReader;
import java.util.Arrays;

/**
 * Walks the chains of several vertices in turns. One chain is a row of cache misses, each of which
 * waits for the last, and those of different chains can overlap. Used by one thread.
 */
public final class ChainLanes {
  /** Receives an edge, with the number that its chain was added under. */
  public interface Visitor {
    void visit(long edge, long neighbour, long tag);
  }

  private static final int LANES = ReadAhead.RECORDS;

  private final ReadAhead readAhead;
  private final ChainCursor[] cursors = new ChainCursor[LANES];
  private final long[] tags = new long[LANES];
  private final long[] upcoming = new long[LANES];
  private int busy;

  public ChainLanes(PageReader pages) {
    readAhead = new ReadAhead(pages);
    Arrays.setAll(cursors, lane -> new ChainCursor(pages));
  }

  public boolean isFull() {
    return busy == LANES;
  }

  public boolean isEmpty() {
    return busy == 0;
  }

  public void add(long vertex, Side side, TokenSet labels, long tag) {
    cursors[busy].start(vertex, side, labels);
    tags[busy++] = tag;
  }

  /** Visits the next edge of each chain, but at most {@code max}, and lets ended chains go. */
  public void advance(int max, Visitor visitor) {
    int lanes = Math.min(busy, max);
    for (int lane = 0; lane < lanes; lane++) {
      upcoming[lane] = cursors[lane].upcoming();
    }
    readAhead.touch(EdgeRecord.FILE, upcoming, 0, lanes);
    for (int lane = lanes - 1; lane >= 0; lane--) {
      ChainCursor cursor = cursors[lane];
      if (cursor.next()) {
        visitor.visit(cursor.edge(), cursor.neighbour(), tags[lane]);
      } else {
        cursors[lane] = cursors[--busy];
        tags[lane] = tags[busy];
        cursors[busy] = cursor;
      }
    }
  }
}
