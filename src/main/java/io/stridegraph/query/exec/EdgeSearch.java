package io.stridegraph.query.exec;

import io.stridegraph.query.optimize.AccessPath;
import io.stridegraph.query.optimize.IndexPlan;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.VertexRecord;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.AdjacencyReader;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.RefCursor;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The ways to find a hop's edges at a hub without reading all of them at once, in one view. */
final class EdgeSearch {
  static final String SCAN = "edge scan";

  /** The most edges of one vertex that are copied from its lists in one go. */
  private static final int MAX_COPIED = 1 << 18;

  private final Worker worker;
  private final GraphView view;
  private final Node.Expand expand;
  private final Adjacency adjacency;
  private final boolean mayUseIndex;
  private final boolean mustPause;

  /** The only vertices that are needed, if the search from the pattern's end has found them. */
  final @Nullable Mask mask;

  EdgeSearch(Node.Expand expand, Adjacency adjacency, Site site) {
    this.expand = expand;
    this.adjacency = adjacency;
    worker = site.worker();
    view = worker.view();
    mayUseIndex = AccessPath.mayUseIndex(view, expand);
    // Beside writes, a hop gives the edges that its vertex had when it was reached.
    mustPause =
        site.suspends() && !worker.shared.besideWrites && expand.hints().limit() > Batch.FULL;
    mask =
        expand.hints().target() instanceof Hints.Reaching pattern
            ? worker.shared.mask(pattern, expand.to(), worker)
            : null;
  }

  /** Whether {@link #cursor} is worth asking. */
  boolean mayHelp() {
    return mayUseIndex || mustPause || expand.hints().target() != null;
  }

  /** A cursor over the edges that are needed on one side, or null if all are best read in runs. */
  @Nullable AddressCursor cursor(Batch rows, int row, long vertex, int sideIndex) {
    Side side = adjacency.sides.get(sideIndex);
    long listed = adjacency.readers[sideIndex].listedDegree(vertex);
    long degree = listed >= 0 ? listed : view.degreeBound(vertex, side, adjacency.labels);
    if (degree <= VertexRecord.MAX_SPARSE_DEGREE) {
      return null;
    }
    IndexPlan plan = mayUseIndex ? AccessPath.adjacency(view, expand, vertex, side) : null;
    Mask ends = ends(rows, row, degree);
    if (ends != null
        && isShorterFrom(
            ends, side.opposite(), plan == null ? degree : Math.min(degree, plan.entries() + 1))) {
      note(SCAN + " from the other end");
      return fromOtherEnds(vertex, ends, side.opposite());
    } else if (plan != null) {
      note(plan);
      return new IndexCursor(worker, plan, AccessPath.edgeFilter(expand), expand.hints().topN());
    }
    note(SCAN);
    return mustPause && (listed < 0 || listed > MAX_COPIED) ? pausing(vertex, side) : null;
  }

  private @Nullable Mask ends(Batch rows, int row, long degree) {
    Hints.Target target = expand.hints().target();
    if (target instanceof Hints.Bound bound) {
      Mask one = new Mask(ElementKind.VERTEX);
      one.add(rows.column(bound.vertex()).bits[row]);
      return one;
    } else if (target instanceof Hints.Ids ids) {
      return ids.ids().size() < degree / 8
          ? Mask.ofIds(ids.ids(), ElementKind.VERTEX, worker)
          : null;
    }
    return mask != null && mask.size() < degree / 8 ? mask : null;
  }

  private boolean isShorterFrom(Mask ends, Side side, long bound) {
    long edges = 0;
    for (int i = 0; i < ends.size() && edges < bound; i++) {
      edges += view.degreeBound(ends.get(i), side, adjacency.labels);
    }
    return edges < bound;
  }

  private AddressCursor fromOtherEnds(long vertex, Mask ends, Side side) {
    RefCursor found = new RefCursor(view, ElementKind.EDGE);
    AdjacencyReader reader = new AdjacencyReader(view, side, adjacency.labels);
    long[] neighbours = new long[VertexRecord.MAX_SPARSE_DEGREE];
    long[] edges = new long[neighbours.length];
    for (int end = 0; end < ends.size(); end++) {
      reader.start(ends.get(end));
      for (int count;
          (count = reader.read(neighbours, edges, 0, edges.length)) > 0;
          worker.worked(count)) {
        for (int i = 0; i < count; i++) {
          if (neighbours[i] == vertex) {
            found.add(edges[i]);
          }
        }
      }
    }
    return found;
  }

  /** Walks the chain, in which a place can be found again after a commit. */
  private AddressCursor pausing(long vertex, Side side) {
    Iterator<Long> edges =
        worker
            .shared
            .context
            .vertex(view, vertex)
            .incident(view, side, adjacency.labels, (current, edge) -> edge);
    return new AddressCursor() {
      @Override
      public long next() {
        return edges.hasNext() ? edges.next() : Address.NONE;
      }

      @Override
      public void continueIn(GraphView later) {
        // The iterator notices that by itself.
      }
    };
  }

  void note(Object way) {
    if (worker.shared.profile != null) {
      worker.shared.profile.noteAccess(expand, way);
    }
  }
}
