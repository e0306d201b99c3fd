package io.stridegraph.column;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.Snapshot;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * Builds the columns of one range from the records. Memory is bounded: a vertex whose edges or
 * properties do not fit in what is left is skipped, and readers take it from the records.
 */
final class RangeBuilder {
  /** Each list costs offsets for the whole range, so only the labels with most edges get one. */
  private static final int MAX_LISTS_PER_SIDE = 64;

  /** The heap that one gathered edge or value takes, with room for growing arrays. */
  private static final int ITEM_BYTES = 64;

  /** About how many edges and values of each side are held at most. */
  private static final int MAX_ITEMS =
      (int) Math.min(1 << 23, Runtime.getRuntime().maxMemory() / 16 / ITEM_BYTES);

  private final PageReader pages;
  private final int range;
  private final int slots;
  private final ExtentWriter out = new ExtentWriter();
  private final byte[] states = new byte[RangePage.VERTICES];
  private int cost;

  private RangeBuilder(PageReader pages, int range) {
    this.pages = pages;
    this.range = range;
    slots = RangePage.slotsInUse(pages, range);
    Arrays.fill(states, 0, slots, (byte) VertexState.ALL);
  }

  /**
   * The helper gathers the in-edges meanwhile, since walking chains is mostly waiting for memory.
   */
  static BuiltRange build(Snapshot pages, int range, Executor helper) {
    try (Snapshot fork = pages.fork()) {
      CompletableFuture<SideGatherer> in =
          CompletableFuture.supplyAsync(
              () -> gather(fork, range, Side.IN, new ChainCursor(fork)), helper);
      try {
        return new RangeBuilder(pages, range).build(in::join);
      } finally {
        in.handle((gathered, failure) -> true).join(); // It must not outlive its snapshot.
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** For a caller with a faster way to the in-edges than their chains. */
  static BuiltRange build(PageReader pages, int range, EdgeWalk inEdges) {
    return new RangeBuilder(pages, range).build(() -> gather(pages, range, Side.IN, inEdges));
  }

  private static SideGatherer gather(PageReader pages, int range, Side side, EdgeWalk edges) {
    EdgeList[] oldLists = new RangeColumns(pages, range).lists(side, TokenSet.ALL);
    return new SideGatherer(pages, range, side)
        .gather(edges, oldLists == null ? new EdgeList[0] : oldLists, MAX_ITEMS);
  }

  private BuiltRange build(Supplier<SideGatherer> inSide) {
    addVertexColumns();
    addLists(gather(pages, range, Side.OUT, new ChainCursor(pages)));
    addLists(inSide.get());
    int skipped = 0;
    for (int slot = 0; slot < slots; slot++) {
      skipped += states[slot] == VertexState.ALL ? 0 : 1;
    }
    return new BuiltRange(out, out.finish(), states, cost, skipped);
  }

  private void addVertexColumns() {
    ValueColumnsBuilder columns = new ValueColumnsBuilder();
    int items = 0;
    for (int slot = 0; slot < slots; slot++) {
      long vertex = RangePage.vertex(range, slot);
      if (items > MAX_ITEMS) {
        states[slot] &= (byte) ~VertexState.VALUES;
      } else if (Elements.isInUse(pages, ElementKind.VERTEX, vertex)) {
        columns.add(slot, Entry.NO_KEY, Elements.label(pages, ElementKind.VERTEX, vertex));
        items += columns.add(slot, PropertyCursor.of(pages, ElementKind.VERTEX, vertex));
      }
    }
    cost += slots;
    columns.write(out, Entry.ofVertices(Entry.NO_KEY), slots, slot -> slot);
  }

  private void addLists(SideGatherer gathered) {
    Side side = gathered.side();
    Map<Integer, EdgeListBuilder> byLabel = gathered.byLabel();
    cost += gathered.edgesRead();
    gathered.skippedSlots().stream()
        .forEach(
            slot ->
                states[slot] &= (byte) ~(VertexState.listed(side) | VertexState.complete(side)));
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
