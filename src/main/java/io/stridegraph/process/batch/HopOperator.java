package io.stridegraph.process.batch;

import io.stridegraph.index.IndexKind;
import io.stridegraph.process.step.StrideVertexStep;
import io.stridegraph.record.Address;
import io.stridegraph.record.ChainLanes;
import io.stridegraph.record.Side;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.AdjacencyReader;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Hop}. It can stop in the middle of a vertex, so a hub fills many batches. */
final class HopOperator implements Operator {
  private final Worker worker;
  private final Operator input;
  private final List<Side> sides;
  private final Labels labels;
  private final AdjacencyReader[] readers;
  private final @Nullable RowFilter edgeFilter;
  private final @Nullable StrideVertexStep<?> indexedStep;
  private final Batch out;

  private final boolean inAnyOrder;
  private @Nullable ChainLanes lanes;
  private @Nullable Batch in;
  private int row;
  private boolean inputEnded;
  private boolean wasFull;

  // The vertex being read. No side is left when none is.
  private long vertex;
  private long bulk;
  private int side;
  private @Nullable AddressCursor indexed;

  HopOperator(Hop hop, Worker worker, Operator input) {
    this.worker = worker;
    this.input = input;
    GraphView view = worker.view();
    sides = hop.sides();
    labels = hop.labels(view);
    readers = hop.readers(view, labels);
    StrideVertexStep<?> selecting = hop.selecting();
    edgeFilter = selecting == null ? null : new RowFilter(view, selecting.folding().filter(), true);
    indexedStep = selecting != null && hasAdjacencyIndex(view) ? selecting : null;
    inAnyOrder = hop.inAnyOrder();
    out = new Batch(hop.toEdges());
    side = readers.length;
  }

  private static boolean hasAdjacencyIndex(GraphView view) {
    return view.indexes().indexes().stream()
        .anyMatch(index -> index.definition().kind() == IndexKind.ADJACENCY);
  }

  @Override
  public @Nullable Batch next() {
    worker.poll();
    out.clear(wasFull);
    while (out.room() > 0) {
      if ((lanes == null || !lanes.isFull()) && hasVertex()) {
        readVertex();
      } else if (lanes != null && !lanes.isEmpty()) {
        readLanes(lanes);
      } else {
        break;
      }
    }
    wasFull = out.room() == 0;
    return out.size == 0 ? null : out;
  }

  /** Rows that are ready go out before more input is asked for, unless all rows are needed. */
  private boolean hasVertex() {
    return side < readers.length || nextVertex(out.size == 0 || lanes != null);
  }

  private void readVertex() {
    int count = indexed == null ? readRun() : readIndexed(indexed);
    if (count == 0 && ++side < readers.length) {
      startSide();
    }
  }

  private boolean nextVertex(boolean mayPull) {
    if (in == null || row == in.size) {
      in = mayPull && !inputEnded ? input.next() : null;
      inputEnded |= mayPull && in == null;
      row = 0;
      if (in == null) {
        return false;
      }
    }
    vertex = in.addresses[row];
    bulk = in.bulks[row++];
    side = 0;
    startSide();
    return true;
  }

  private void startSide() {
    indexed =
        indexedStep == null
            ? null
            : indexedStep.indexed(worker.view(), vertex, sides.get(side), labels);
    if (indexed == null) {
      AdjacencyReader reader = readers[side];
      reader.start(vertex);
      if (inAnyOrder && reader.isOnStoredChain() && in != null && in.size > 1) {
        lanes = lanes == null ? new ChainLanes(worker.view().pages()) : lanes;
        if (!lanes.isFull()) {
          reader.handOver(vertex, lanes, bulk);
        }
      }
    }
  }

  private void readLanes(ChainLanes walks) {
    int from = out.size;
    walks.advance(out.room(), this::addEdge);
    filterEdges(from);
  }

  private void addEdge(long edge, long neighbour, long edgeBulk) {
    out.addresses[out.size] = out.hasEnds ? edge : neighbour;
    if (out.hasEnds) {
      out.ends[out.size] = neighbour;
    }
    out.addRun(1, edgeBulk, null, 0);
  }

  private void filterEdges(int from) {
    if (edgeFilter != null && out.size > from) {
      edgeFilter.apply(out, from);
      worker.poll();
    }
  }

  private int readRun() {
    AdjacencyReader reader = readers[side];
    int from = out.size;
    int count =
        out.hasEnds
            ? reader.read(out.ends, out.addresses, from, out.room())
            : reader.read(out.addresses, null, from, out.room());
    out.addRun(count, bulk, reader.runList(), reader.runStart());
    filterEdges(from);
    return count;
  }

  private int readIndexed(AddressCursor edges) {
    long edge = edges.next();
    if (edge == Address.NONE) {
      return 0;
    }
    addEdge(edge, worker.view().vertex(edge, sides.get(side).opposite()), bulk);
    return 1;
  }

  @Override
  public void restart() {
    input.restart();
    in = null;
    side = readers.length;
    inputEnded = false;
    wasFull = false;
  }
}
