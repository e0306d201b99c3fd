package io.stridegraph.column;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.EdgeWalk;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.Side;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Function;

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

  /**
   * Builds a range while holding at most about {@code maxItems} edges and values of each side.
   *
   * @param helper gathers the in-edges meanwhile. Walking chains is mostly waiting for memory.
   */
  static BuiltRange build(
      Snapshot pages,
      int range,
      int maxItems,
      Function<PageReader, EdgeWalk> inEdges,
      Executor helper) {
    RangeBuilder builder = new RangeBuilder(pages, range, maxItems);
    try (Snapshot fork = pages.fork()) {
      CompletableFuture<SideGatherer> in =
          CompletableFuture.supplyAsync(
              () -> new SideGatherer(fork, range, Side.IN).gather(inEdges.apply(fork), maxItems),
              helper);
      try {
        builder.addVertexColumns();
        builder.addLists(
            new SideGatherer(pages, range, Side.OUT).gather(new ChainCursor(pages), maxItems));
      } finally {
        in.handle((gathered, failure) -> true).join(); // It must not outlive its snapshot.
      }
      builder.addLists(in.join());
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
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
