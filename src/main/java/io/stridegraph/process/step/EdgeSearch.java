package io.stridegraph.process.step;

import io.stridegraph.index.IndexKind;
import io.stridegraph.record.Address;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.VertexRecord;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.EdgeCursor;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.IndexView;
import io.stridegraph.tx.Labels;
import io.stridegraph.tx.RefCursor;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** The ways to find a few edges on one side of one vertex without walking all of them. */
final class EdgeSearch {
  /** A cursor over edges that pass the filter, and the words for it in a profile. */
  record Shortcut(AddressCursor edges, Object way) {}

  private final GraphView view;
  private final Folding folding;
  private final long vertex;
  private final Side side;
  private final Labels labels;

  EdgeSearch(GraphView view, Folding folding, long vertex, Side side, Labels labels) {
    this.view = view;
    this.folding = folding;
    this.vertex = vertex;
    this.side = side;
    this.labels = labels;
  }

  /** Returns null if the vertex's own chain is the best way. */
  @Nullable Shortcut shortcut(
      GraphContext context, String[] labelNames, @Nullable Collection<?> otherEnds) {
    boolean isLarge =
        IndexPlanner.mayHelp(view, folding)
            && (VertexRecord.isDense(view.pages(), vertex)
                || degree() > VertexRecord.MAX_SPARSE_DEGREE);
    IndexPlan plan = isLarge ? plan(view, folding, labelNames, vertex, side) : null;
    if (otherEnds != null && otherEnds.size() < degree()) {
      AddressSet ends = new AddressSet();
      long theirDegree = 0;
      for (Object id : otherEnds) {
        long end = context.find(view, ElementKind.VERTEX, id);
        if (end != Address.NONE && ends.add(end)) {
          theirDegree += view.degreeBound(end, side.opposite(), labels);
        }
      }
      if (plan == null || Math.min(theirDegree, degree()) <= plan.entries()) {
        return between(ends, theirDegree < degree());
      }
    }
    return plan == null ? null : new Shortcut(new PlanCursor(view, plan, folding), plan);
  }

  /** Each label needs an adjacency index of its own. */
  static @Nullable IndexPlan plan(
      GraphView view, Folding folding, String[] labelNames, long vertex, Side side) {
    List<String> names = Arrays.stream(labelNames).filter(Objects::nonNull).toList();
    return names.isEmpty()
        ? null
        : new IndexPlanner(
                view,
                folding,
                IndexKind.ADJACENCY,
                index -> new IndexView(view, index, vertex, side),
                () -> Long.MAX_VALUE)
            .forLabels(names);
  }

  private long degree() {
    return view.degreeBound(vertex, side, labels);
  }

  private Shortcut between(AddressSet ends, boolean fromOtherEnd) {
    RefCursor found = new RefCursor(view, ElementKind.EDGE);
    if (fromOtherEnd) {
      AddressSet self = new AddressSet();
      self.add(vertex);
      for (long end : ends.toArray()) {
        collect(view.edges().start(end, side.opposite(), labels), self, found);
      }
    } else {
      collect(view.edges().start(vertex, side, labels), ends, found);
    }
    return new Shortcut(
        new FilteredCursor(view, found, folding.filter()),
        fromOtherEnd ? "edge scan from the other end" : StrideVertexStep.CHAIN);
  }

  private static void collect(EdgeCursor edges, AddressSet neighbours, RefCursor found) {
    while (edges.next()) {
      if (Thread.interrupted()) {
        throw new TraversalInterruptedException();
      }
      if (neighbours.contains(edges.neighbour())) {
        found.add(edges.edge());
      }
    }
  }
}
