package io.stridegraph.tx;

import io.stridegraph.column.Amendments;
import io.stridegraph.column.ChainReadAhead;
import io.stridegraph.column.EdgeList;
import io.stridegraph.column.RangePage;
import io.stridegraph.column.VertexState;
import io.stridegraph.record.Address;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.Side;
import io.stridegraph.record.VertexRecord;
import io.stridegraph.tx.pending.PendingChanges;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the edges on one side of one vertex after another, in runs: from the adjacency lists as far
 * as they are current, and from the chain and the pending changes for the rest. Used by one thread.
 */
public final class AdjacencyReader {
  private static final EdgeList[] NO_LISTS = {};

  /** Cutting a run at an amended edge takes about as long as reading this many records. */
  private static final int AMENDMENT_COST = 4;

  private final GraphView view;
  private final Side side;
  private final Labels labels;
  private final @Nullable RangeCache<EdgeList @Nullable []> ranges;
  private @Nullable EdgeCursor cursor;
  private @Nullable ChainCursor newest;
  private @Nullable ChainReadAhead readAhead;

  // What is left of the current vertex: first the cursor or the newest edges, then the lists.
  private RangeCache.@Nullable Opened<EdgeList @Nullable []> range;
  private int slot;
  private @Nullable EdgeCursor walking;
  private @Nullable ChainCursor walkingNewest;
  private EdgeList[] lists = NO_LISTS;
  private @Nullable Amendments amendments;

  /** For each list, the edge at which it takes over from the newest ones. */
  private long[] firstListed = {};

  private int nextList;
  private int index;
  private int end;

  // Where the last run came from.
  private @Nullable EdgeList runList;
  private int runStart;
  private int wholeEnd;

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
    amendments = null;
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
    Amendments lost =
        listed || range == null || lists.length == 0
            ? null
            : view.columns().amendments(range.columns, vertex, side);
    if ((listed || lost != null) && canLeaveChain(vertex)) {
      amendments = lost;
      findFirstListed();
      if (newest == null) {
        newest = new ChainCursor(view.pages());
      }
      walkingNewest = newest.start(vertex, side, labels.tokens());
      return;
    }
    if (readAhead == null && lists.length > 0) {
      readAhead = new ChainReadAhead(view.pages());
    }
    if (readAhead != null) {
      readAhead.start(lists, slot);
    }
    lists = NO_LISTS;
    if (cursor == null) {
      cursor = view.edges();
    }
    walking = cursor.start(vertex, side, labels);
  }

  /** A chain can be left for a list only if it holds no other label behind that point. */
  private boolean canLeaveChain(long vertex) {
    return lists.length > 0
        && (isOneLabel()
            ? lists[0].start(slot) < lists[0].end(slot)
            : VertexRecord.isDense(view.pages(), vertex));
  }

  private void findFirstListed() {
    if (firstListed.length != lists.length) {
      firstListed = new long[lists.length];
    }
    for (int i = 0; i < lists.length; i++) {
      int first = lists[i].start(slot);
      int last = lists[i].end(slot);
      while (first < last && isGone(lists[i].edges().get(first))) {
        first++;
      }
      firstListed[i] = first < last ? lists[i].edges().get(first) : Address.NONE;
    }
  }

  private boolean isGone(long listedEdge) {
    long ref = amendments == null ? Address.NONE : amendments.refOf(listedEdge);
    return ref != Address.NONE && !Elements.exists(view.pages(), ElementKind.EDGE, ref);
  }

  private boolean isOneLabel() {
    return !labels.tokens().isAll() && labels.tokens().tokens().length == 1;
  }

  /**
   * Reads the far ends of one vertex after another, for as long as the lists hold all edges of the
   * next and there is room for them. It leaves the reader to be started again.
   *
   * @param owners receives for each far end the index of its vertex
   * @return the index of the first vertex that was not read. The far ends stop at {@link
   *     #wholeEnd}.
   */
  public int readWhole(long[] vertices, int from, int to, long[] neighbours, int[] owners, int at) {
    int next = from;
    for (long degree;
        next < to
            && (degree = listedDegree(vertices[next])) >= 0
            && degree <= neighbours.length - at;
        next++) {
      for (EdgeList list : lists) {
        int first = list.start(slot);
        int count = lists.length == 1 ? (int) degree : list.end(slot) - first;
        list.neighbours().copy(first, count, neighbours, at);
        for (int last = at + count; at < last; at++) {
          owners[at] = next;
        }
      }
    }
    wholeEnd = at;
    return next;
  }

  public int wholeEnd() {
    return wholeEnd;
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
    if (amendments != null) {
      return readAmended(amendments, neighbours, edges, at, max);
    }
    return hasListed() ? readListed(neighbours, edges, at, Math.min(max, end - index)) : 0;
  }

  private boolean hasListed() {
    while (index == end) {
      if (nextList == lists.length) {
        return false;
      }
      EdgeList list = lists[nextList++];
      index = list.start(slot);
      end = list.end(slot);
    }
    return true;
  }

  /**
   * Reads up to the next amended edge. One that is still there comes alone, as if from its record.
   */
  private int readAmended(
      Amendments lost, long[] neighbours, long @Nullable [] edges, int at, int max) {
    long[] addresses = edges != null ? edges : neighbours;
    for (; hasListed(); index++) {
      int count = Math.min(max, end - index);
      lists[nextList - 1].edges().copy(index, count, addresses, at);
      int unchanged = 0;
      while (unchanged < count && lost.refOf(addresses[at + unchanged]) == Address.NONE) {
        unchanged++;
      }
      if (unchanged > 0 || count == 0) {
        return readListed(neighbours, edges, at, unchanged);
      }
      noteDetour(AMENDMENT_COST);
      if (!isGone(addresses[at])) {
        int one = readListed(neighbours, edges, at, 1);
        runList = null;
        return one;
      }
    }
    return 0;
  }

  private int readListed(long[] neighbours, long @Nullable [] edges, int at, int count) {
    EdgeList list = lists[nextList - 1];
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

    for (; count < max; count++) {
      long edge;
      if (walking != null && readAhead != null) {
        readAhead.step();
      }
      if (walking != null && walking.next()) {
        edge = walking.edge();
        neighbours[at + count] = walking.neighbour();
      } else if (walkingNewest != null && nextUnlisted(walkingNewest)) {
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
    noteDetour(count + 1L);
    return count;
  }

  private boolean nextUnlisted(ChainCursor chain) {
    while (chain.next()) {
      if (!ArrayUtils.contains(firstListed, chain.edge())) {
        return true;
      }
      chain.leaveChain();
    }
    return false;
  }

  private void noteDetour(long records) {
    if (ranges != null && range != null && range.part != null) {
      ranges.noteDetour(range, records);
    }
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
    long listed = listedDegree(vertex);
    if (listed >= 0) {
      return listed;
    }
    noteDetour(1);
    return view.degree(vertex, side, labels);
  }

  /** The same if the lists hold all edges of the vertex, and else -1. */
  public long listedDegree(long vertex) {
    slot = RangePage.slot(vertex);
    if ((stateOf(vertex) & VertexState.complete(side)) == 0) {
      return -1;
    }
    long degree = 0;
    for (EdgeList list : lists) {
      degree += list.end(slot) - list.start(slot);
    }
    return degree;
  }
}
