package io.stridegraph.column;

import com.carrotsearch.hppc.LongArrayList;
import io.stridegraph.log.PagedStore;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.Side;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the columns of one database truthful, and rebuilds them. Safe for many threads.
 *
 * <p>Commits report what they change here, under the commit lock, whether or not columns are on:
 * they may be turned on again. A rebuild is a local commit of pages, and never a change set.
 */
public final class Columns implements AutoCloseable {
  /** What commits have done to a range since its build began. */
  private static final class Watch {
    private static final int MAX_LOST_EDGES = 1 << 13;

    final int range;
    final byte[] cleared = new byte[RangePage.VERTICES];

    /** The edges that were changed or removed, as long as these are all of them. */
    final Map<Hubs.End, LongArrayList> lostEdges = new HashMap<>();

    int lostCount;

    Watch(int range) {
      this.range = range;
    }

    void noteLost(Hubs.End end, long edge) {
      if (++lostCount > MAX_LOST_EDGES) {
        lostEdges.clear();
      } else {
        lostEdges.computeIfAbsent(end, unseen -> new LongArrayList()).add(edge);
      }
    }
  }

  private final PagedStore store;
  private final boolean enabled;
  private final Executor helper;
  private final Upkeep upkeep;
  private final Hubs hubs = new Hubs();
  private volatile @Nullable Watch watch;

  // Guarded by this, which lets one range be built at a time.
  private @Nullable ExtentAllocator allocator;

  /** The helper takes a share of each {@link #refresh}. */
  public Columns(PagedStore store, boolean enabled, Executor helper) {
    this.helper = helper;
    this.store = store;
    this.enabled = enabled;
    upkeep = new Upkeep(this, store);
  }

  /** Whether readers should use columns. */
  public boolean isEnabled() {
    return enabled;
  }

  /** Starts rebuilding in the background, until this is closed. */
  public void startUpkeep() {
    if (enabled && !store.isReadOnly()) {
      upkeep.start();
    }
  }

  /** Notes that a reader had to read this many records that a rebuild would have saved. */
  public void noteDetour(int range, long records) {
    upkeep.noteDetour(range, records);
  }

  /** What lets a reader use lists whose state says that they have lost edges, or null. */
  public @Nullable Amendments amendments(RangeColumns range, long vertex, Side side) {
    return hubs.of(new Hubs.End(vertex, side), range.build());
  }

  public void vertexAddedOrRemoved(PageWriter pages, long vertex) {
    hubs.forget(vertex);
    clear(pages, vertex, VertexState.ALL);
  }

  public void vertexChanged(PageWriter pages, long vertex) {
    clear(pages, vertex, VertexState.VALUES);
  }

  /** A new edge heads its chains, so the lists stay valid beneath it. */
  public void edgeAdded(PageWriter pages, long outVertex, long inVertex) {
    clear(pages, outVertex, VertexState.complete(Side.OUT));
    clear(pages, inVertex, VertexState.complete(Side.IN));
  }

  /** Must be called while the edge's record is still there. */
  public void edgeChangedOrRemoved(PageWriter pages, long edge) {
    for (Side side : Side.values()) {
      long vertex = EdgeChains.vertex(pages, edge, side);
      Hubs.End end = new Hubs.End(vertex, side);
      byte[] header = RangePage.read(pages, RangePage.range(vertex));
      if (enabled
          && (RangePage.state(header, RangePage.slot(vertex)) & VertexState.listed(side)) != 0) {
        hubs.begin(pages, end, RangePage.build(header));
      }
      hubs.amend(pages, end, edge);
      Watch building = watch;
      if (building != null && building.range == RangePage.range(vertex)) {
        building.noteLost(end, edge);
      }
      clear(pages, vertex, VertexState.listed(side) | VertexState.complete(side));
    }
  }

  private void clear(PageWriter pages, long vertex, int bits) {
    int range = RangePage.range(vertex);
    int slot = RangePage.slot(vertex);
    if ((RangePage.state(RangePage.read(pages, range), slot) & bits) != 0) {
      RangePage.clearState(RangePage.write(pages, range), slot, bits);
    }
    Watch building = watch;
    if (building != null && building.range == range) {
      building.cleared[slot] |= (byte) bits;
    }
    upkeep.noteChange(range);
  }

  /**
   * Rebuilds every range that has an outdated vertex, and returns how many. Does nothing if columns
   * are off.
   *
   * @param beforeRange is told the number of each range; it may throw to stop the work
   */
  public int refresh(IntConsumer beforeRange) {
    int rebuilt = 0;
    for (int range = 0; enabled && range < rangeCount(); range++) {
      beforeRange.accept(range);
      rebuilt += rebuildIfOutdated(range, 1, helper) ? 1 : 0;
    }
    return rebuilt;
  }

  int rangeCount() {
    try (Snapshot pages = store.snapshot()) {
      return RangePage.count(pages);
    }
  }

  /** Rebuilds a range if it has none of its columns, or at least this many outdated vertices. */
  boolean rebuildIfOutdated(int range, int minOutdated) {
    return rebuildIfOutdated(range, minOutdated, Runnable::run);
  }

  private synchronized boolean rebuildIfOutdated(int range, int minOutdated, Executor inSide) {
    try (Snapshot pages = store.snapshot()) {
      if (range >= RangePage.count(pages) || !isOutdated(pages, range, minOutdated)) {
        return false;
      }
    }
    Watch building = new Watch(range);
    watch = building;
    try {
      store.awaitVisible(); // So each commit is in the snapshot, or is seen by the watch.
      try (Snapshot pages = store.cache().protectedSnapshot()) {
        BuiltRange built = RangeBuilder.build(pages, range, inSide);
        if (allocator == null) {
          allocator = new ExtentAllocator(pages);
        }
        install(building, pages, built, allocator);
      }
      return true;
    } finally {
      watch = null;
    }
  }

  private static boolean isOutdated(PageReader pages, int range, int minOutdated) {
    byte[] header = RangePage.read(pages, range);
    return RangePage.pageCount(header) == 0
        || RangePage.outdated(header, RangePage.slotsInUse(pages, range)) >= minOutdated;
  }

  private void install(
      Watch building, PageReader builtFrom, BuiltRange built, ExtentAllocator room) {
    allocator = null; // If the commit fails, it has to be worked out again.
    store.commit(
        pages -> {
          byte[] old = RangePage.read(pages, building.range);
          int firstPage =
              room.reallocate(
                  RangePage.firstPage(old), RangePage.pageCount(old), built.extent().pageCount());
          built.extent().store(pages, firstPage);
          byte[] header = RangePage.write(pages, building.range);
          RangePage.install(header, firstPage, built);
          amendNewLists(building, builtFrom, header);
          for (int slot = 0; slot < RangePage.VERTICES; slot++) {
            RangePage.clearState(header, slot, building.cleared[slot]);
          }
        });
    allocator = room;
  }

  /** A busy hub loses edges during every build, and would otherwise never have usable lists. */
  private void amendNewLists(Watch building, PageReader builtFrom, byte[] header) {
    hubs.forgetRange(building.range);
    building.lostEdges.forEach(
        (end, edges) -> {
          int slot = RangePage.slot(end.vertex());
          if ((RangePage.state(header, slot) & VertexState.listed(end.side())) != 0) {
            hubs.begin(builtFrom, end, RangePage.build(header));
            Arrays.stream(edges.toArray()).forEach(edge -> hubs.amend(builtFrom, end, edge));
          }
        });
  }

  /** Waits for a rebuild under way in the background. */
  @Override
  public void close() {
    upkeep.stop();
  }
}
