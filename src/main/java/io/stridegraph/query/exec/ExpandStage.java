package io.stridegraph.query.exec;

import io.stridegraph.column.EdgeList;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.AdjacencyReader;
import io.stridegraph.tx.GraphView;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Node.Expand}. It can stop in the middle of a hub, except where the query may pause:
 * a reader does not outlive its transaction, so there it reads a vertex to its end or takes a
 * cursor.
 */
final class ExpandStage implements Stage {
  private static final int FIRST_BATCH = 64;

  private final Node.Expand expand;
  private final Site site;
  private final Worker worker;
  private final boolean keepsEdges;
  private final Supplier<Adjacency> adjacencies;
  private final Supplier<EdgeSearch> searches;

  /** For each row of the batch that is being filled, the row that it comes from. */
  private int[] parents = {};

  private int lastSize;

  ExpandStage(Node.Expand expand, Site site) {
    this.expand = expand;
    this.site = site;
    worker = site.worker();
    keepsEdges = site.isLive(expand.edge());
    adjacencies = worker.perView(view -> new Adjacency(worker, expand.hop()));
    searches = worker.perView(view -> new EdgeSearch(expand, adjacencies.get(), site));
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    Operator rows = new Expanding(input);
    return site.suspends() ? Operator.slicing(rows, 2 * Batch.FULL, site.slots()) : rows;
  }

  private final class Expanding extends Operator.Streaming {
    private int target = FIRST_BATCH;

    // Where the input stands. A side is open from its start until its last edge has been read.
    private @Nullable Batch in;
    private int row;
    private int side;
    private boolean sideIsOpen;
    private long wanted;
    private @Nullable AddressCursor cursor;
    private @Nullable GraphView cursorView;

    // The batch that is being filled.
    private int size;
    private long[] neighbours = Vector.NO_BITS;
    private long @Nullable [] edges;
    private @Nullable EdgeList[] lists = {};
    private int[] indexes = {};

    Expanding(Operator input) {
      super(input);
    }

    @Override
    public @Nullable Batch next() {
      while (true) {
        if (in == null || row == in.size) {
          in = input.next();
          row = 0;
        }
        if (in == null) {
          return null;
        }
        size = 0;
        neighbours = Vector.NO_BITS;
        target = Math.min(Batch.FULL, Math.max(target, 2 * in.size));
        resize(Math.min(target, Math.max(16, Math.max(lastSize, in.size - row))), false);
        fill(in, adjacencies.get(), searches.get());
        lastSize = size;
        target = Math.min(Batch.FULL, 4 * target);
        worker.worked(size);
        if (size > 0) {
          return build(in);
        }
      }
    }

    private void fill(Batch rows, Adjacency adjacency, EdgeSearch search) {
      long[] vertices = rows.column(expand.hop().from()).bits;
      boolean maySearch = search.mayHelp();
      // A limit is counted row by row, and so are the hints of a cursor.
      boolean inBulk =
          !maySearch
              && expand.hints().limit() == Hints.NO_LIMIT
              && !keepsEdges
              && adjacency.readers.length == 1
              && !worker.hasContinued();

      while (row < rows.size
          && (size < target || (site.suspends() && cursor == null && (side > 0 || sideIsOpen)))) {
        if (rows.partition(row) <= skipped
            || (worker.hasContinued() && worker.isGone(ElementKind.VERTEX, vertices[row]))) {
          endRow();
          continue;
        }
        AdjacencyReader reader = adjacency.readers[side];
        if (!sideIsOpen) {
          if (inBulk && readListed(reader, vertices, rows.size)) {
            search.note(EdgeSearch.SCAN);
            continue;
          }
          sideIsOpen = true;
          wanted = side == 0 ? expand.hints().limit() : wanted;
          cursor = maySearch ? search.cursor(rows, row, vertices[row], side) : null;
          cursorView = worker.view();
          if (cursor == null) {
            search.note(EdgeSearch.SCAN);
            reader.start(vertices[row]);
          }
        }
        if (size == neighbours.length) {
          resize(size < target ? Math.min(target, 4 * size) : 2 * size, true);
        }
        int from = size;
        int room = (int) Math.min(wanted, neighbours.length - size);
        int count =
            cursor == null
                ? readRun(reader, room)
                : readCursor(cursor, adjacency.sides.get(side), room);
        wanted -= count;
        size = search.mask == null ? from + count : masked(search.mask, from, from + count);
        for (int at = from; at < size; at++) {
          parents[at] = row;
        }
        if (count == 0 || wanted == 0) {
          sideIsOpen = false;
          cursor = null;
          if (wanted == 0 || ++side == adjacency.readers.length) {
            endRow();
          }
        }
      }
    }

    /** Takes as many whole rows as the lists hold and the batch has room for. */
    private boolean readListed(AdjacencyReader reader, long[] vertices, int end) {
      int first = row;
      row = reader.readWhole(vertices, row, end, neighbours, parents, size);
      size = reader.wholeEnd();
      return row > first;
    }

    private void endRow() {
      row++;
      side = 0;
      sideIsOpen = false;
      cursor = null;
    }

    private int readRun(AdjacencyReader reader, int room) {
      int count = reader.read(neighbours, edges, size, room);
      for (int i = 0; keepsEdges && i < count; i++) {
        lists[size + i] = reader.runList();
        indexes[size + i] = reader.runStart() + i;
      }
      return count;
    }

    private int readCursor(AddressCursor found, Side ownSide, int room) {
      GraphView view = worker.view();
      if (cursorView != view) {
        cursorView = view;
        found.continueIn(view);
      }
      long[] addresses = edges == null ? neighbours : edges;
      int end = found.fill(addresses, size, size + Math.min(room, FIRST_BATCH));
      for (int at = size; at < end; at++) {
        neighbours[at] = view.vertex(addresses[at], ownSide.opposite());
        if (keepsEdges) {
          lists[at] = null;
        }
      }
      return end - size;
    }

    private int masked(Mask mask, int from, int to) {
      int kept = from;
      for (int at = from; at < to; at++) {
        if (mask.contains(neighbours[at])) {
          neighbours[kept] = neighbours[at];
          if (edges != null) {
            edges[kept] = edges[at];
            lists[kept] = lists[at];
            indexes[kept] = indexes[at];
          }
          kept++;
        }
      }
      return kept;
    }

    private void resize(int capacity, boolean keep) {
      neighbours = Arrays.copyOf(neighbours, capacity);
      parents = parents.length < capacity ? Arrays.copyOf(parents, capacity) : parents;
      if (keepsEdges) {
        edges = keep && edges != null ? Arrays.copyOf(edges, capacity) : new long[capacity];
        lists = keep ? Arrays.copyOf(lists, capacity) : new EdgeList[capacity];
        indexes = keep ? Arrays.copyOf(indexes, capacity) : new int[capacity];
      }
    }

    private Batch build(Batch rows) {
      Batch out = rows.gather(parents, size, site.slots());
      if (edges != null) {
        out.set(
            expand.edge(),
            new Vector(
                Vector.Type.EDGE,
                edges,
                Vector.NO_OBJECTS,
                null,
                new Vector.Listed(worker.view(), lists, indexes)));
      }
      return out.set(expand.to(), Vector.of(Vector.Type.VERTEX, neighbours));
    }
  }
}
