package io.stridegraph.tx;

import io.stridegraph.column.EdgeList;
import io.stridegraph.column.RangePage;
import io.stridegraph.column.VertexState;
import io.stridegraph.record.Address;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.ChainLanes;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.tx.pending.PendingChanges;
import org.jspecify.annotations.Nullable;

/**
 * Reads the edges on one side of one vertex after another, in runs: from the adjacency lists as far
 * as they are current, and from the chain and the pending changes for the rest. Used by one thread.
 */
public final class AdjacencyReader {
  private static final EdgeList[] NO_LISTS = {};

  private final GraphView view;
  private final Side side;
  private final Labels labels;
  private final @Nullable RangeCache<EdgeList @Nullable []> ranges;
  private @Nullable EdgeCursor cursor;
  private @Nullable ChainCursor newest;

  // What is left of the current vertex: first the cursor or the newest edges, then the lists.
  private RangeCache.@Nullable Opened<EdgeList @Nullable []> range;
  private int slot;
  private @Nullable EdgeCursor walking;
  private @Nullable ChainCursor walkingNewest;
  private EdgeList[] lists = NO_LISTS;
  private int nextList;
  private int index;
  private int end;

  // Where the last run came from.
  private @Nullable EdgeList runList;
  private int runStart;

  public AdjacencyReader(GraphView view, Side side, Labels labels) {
    this.view = view;
    this.side = side;
    this.labels = labels;
    ranges =
        view.columns().isEnabled()
            ? new RangeCache<>(view, columns -> columns.lists(side, labels.tokens()))
            : null;
  }

  public void start(long vertex) {
    walking = null;
    walkingNewest = null;
    nextList = 0;
    index = 0;
    end = 0;
    slot = RangePage.slot(vertex);
    int state = stateOf(vertex);
    if ((state & VertexState.complete(side)) == 0) {
      startOnRecords(vertex, (state & VertexState.listed(side)) != 0);
    }
  }

  /** Opens the vertex's lists, and returns how far they can be trusted. */
  private int stateOf(long vertex) {
    view.recordEdges(vertex, side, labels);
    lists = NO_LISTS;
    if (ranges == null || (view.hasChanges() && hasPendingEdgeChanges(vertex))) {
      range = null;
      return 0;
    }
    var opened = ranges.of(vertex);
    range = opened;
    if (opened.part == null) {
      return 0;
    }
    lists = opened.part;
    return opened.columns.state(slot);
  }

  private boolean hasPendingEdgeChanges(long vertex) {
    PendingChanges pending = view.pending();
    return pending != null
        && (pending.of(ElementKind.EDGE).removed.size() > 0
            || !pending.newEdges(vertex, side).isEmpty());
  }

  private void startOnRecords(long vertex, boolean listed) {
    // The chain can be left for a list only if it holds no other label behind that point.
    if (listed && lists.length == 1 && lists[0].start(slot) < lists[0].end(slot) && isOneLabel()) {
      if (newest == null) {
        newest = new ChainCursor(view.pages());
      }
      walkingNewest = newest.start(vertex, side, labels.tokens());
      return;
    }
    lists = NO_LISTS;
    if (cursor == null) {
      cursor = view.edges();
    }
    walking = cursor.start(vertex, side, labels);
  }

  private boolean isOneLabel() {
    return !labels.tokens().isAll() && labels.tokens().tokens().length == 1;
  }

  /** Whether all edges of the vertex that was just started come from its stored chain. */
  public boolean isOnStoredChain() {
    return walking != null && !view.hasChanges();
  }

  /** Gives such a vertex to lanes that have room. There is then nothing left to read here. */
  public void handOver(long vertex, ChainLanes lanes, long tag) {
    walking = null;
    lanes.add(vertex, side, labels.tokens(), tag);
    if (ranges != null && range != null && range.part != null) {
      ranges.noteDetour(range, view.degreeBound(vertex, side, labels) + 1);
    }
  }

  /**
   * Reads the next run of at most {@code max} edges, and returns its length, which is 0 at the end.
   *
   * @param edges receives the edges' addresses, unless it is null
   */
  public int read(long[] neighbours, long @Nullable [] edges, int at, int max) {
    if (walking != null || walkingNewest != null) {
      int count = readRecords(neighbours, edges, at, max);
      if (count > 0) {
        return count;
      }
    }
    while (index == end) {
      if (nextList == lists.length) {
        return 0;
      }
      EdgeList list = lists[nextList++];
      index = list.start(slot);
      end = list.end(slot);
    }
    EdgeList list = lists[nextList - 1];
    int count = Math.min(max, end - index);
    list.neighbours().copy(index, count, neighbours, at);
    if (edges != null) {
      list.edges().copy(index, count, edges, at);
      runList = list;
      runStart = index;
    }
    index += count;
    return count;
  }

  private int readRecords(long[] neighbours, long @Nullable [] edges, int at, int max) {
    runList = null;
    int count = 0;
    long firstListed =
        walkingNewest == null ? Address.NONE : lists[0].edges().get(lists[0].start(slot));
    for (; count < max; count++) {
      long edge;
      if (walking != null && walking.next()) {
        edge = walking.edge();
        neighbours[at + count] = walking.neighbour();
      } else if (walkingNewest != null
          && walkingNewest.next()
          && walkingNewest.edge() != firstListed) {
        edge = walkingNewest.edge();
        neighbours[at + count] = walkingNewest.neighbour();
      } else {
        walking = null;
        walkingNewest = null;
        break;
      }
      if (edges != null) {
        edges[at + count] = edge;
      }
    }
    if (ranges != null && range != null && range.part != null) {
      ranges.noteDetour(range, count + 1L);
    }
    return count;
  }

  /**
   * The list that the last run with edges came from, or null if it came from the records. Its
   * property lists hold for every edge that the transaction has not {@linkplain GraphView#isChanged
   * changed}.
   */
  public @Nullable EdgeList runList() {
    // Values that are read from a list would go unrecorded.
    return view.recordsReads() ? null : runList;
  }

  /** The index in {@link #runList} of the run's first edge. */
  public int runStart() {
    return runStart;
  }

  /** Counts a vertex's edges, and leaves the reader to be started again. */
  public long degree(long vertex) {
    slot = RangePage.slot(vertex);
    if ((stateOf(vertex) & VertexState.complete(side)) == 0) {
      return view.degree(vertex, side, labels);
    }
    long degree = 0;
    for (EdgeList list : lists) {
      degree += list.end(slot) - list.start(slot);
    }
    return degree;
  }
}
