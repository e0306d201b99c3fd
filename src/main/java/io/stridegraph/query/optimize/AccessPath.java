package io.stridegraph.query.optimize;

import io.stridegraph.index.IndexKind;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.IndexView;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a scan finds its elements in one view: by their ids, through indexes, or else by label. */
public record AccessPath(Node.Scan scan, @Nullable Collection<?> ids, @Nullable IndexPlan indexes) {
  public static AccessPath of(GraphView view, Node.Scan scan) {
    Collection<?> ids = scan.knownIds();
    return new AccessPath(scan, ids, ids == null ? plan(view, scan) : null);
  }

  private static @Nullable IndexPlan plan(GraphView view, Node.Scan scan) {
    ElementFilter filter = scan.filter();
    if (!IndexPlanner.mayHelp(view, filter, scan.hints().topN())) {
      return null;
    }
    IndexPlanner planner =
        new IndexPlanner(
            view,
            filter,
            scan.hints().topN(),
            filter.kind() == ElementKind.VERTEX ? IndexKind.VERTEX : IndexKind.EDGE,
            index -> new IndexView(view, index),
            () -> view.estimate(filter.kind(), filter.labels(view)));

    List<List<String>> choices = filter.labelChoices();
    for (List<String> labels : choices) {
      IndexPlan plan = planner.forLabels(labels);
      if (plan != null) {
        return plan;
      }
    }
    IndexPlan plan = choices.isEmpty() ? planner.forLabel(null) : null;
    return plan != null ? plan : planner.forMostLabels();
  }

  /** Whether a hop has hints that an adjacency index might serve. */
  public static boolean mayUseIndex(GraphView view, Node.Expand expand) {
    Hints hints = expand.hints();
    return (hints.filter() != null || hints.topN() != null)
        && view.indexes().indexes().stream()
            .anyMatch(index -> index.definition().kind() == IndexKind.ADJACENCY);
  }

  /**
   * The adjacency indexes for one side of a vertex, or null. Each label needs an index of its own.
   */
  public static @Nullable IndexPlan adjacency(
      GraphView view, Node.Expand expand, long vertex, Side side) {
    List<String> labels = Arrays.stream(expand.hop().labels()).filter(Objects::nonNull).toList();
    return labels.isEmpty()
        ? null
        : new IndexPlanner(
                view,
                edgeFilter(expand),
                expand.hints().topN(),
                IndexKind.ADJACENCY,
                index -> new IndexView(view, index, vertex, side),
                () -> Long.MAX_VALUE)
            .forLabels(labels);
  }

  public static ElementFilter edgeFilter(Node.Expand expand) {
    ElementFilter filter = expand.hints().filter();
    return filter != null ? filter : new ElementFilter(ElementKind.EDGE, List.of());
  }

  public boolean isLookup() {
    return ids != null || indexes != null;
  }

  /** About how many elements are read. */
  public long estimate(GraphView view) {
    ElementKind kind = scan.identity().kind();
    if (indexes != null) {
      return indexes.entries()
          + (indexes.unindexed() == null ? 0 : view.estimate(kind, indexes.unindexed()));
    }
    return ids != null ? ids.size() : view.estimate(kind, scan.identity().labels(view));
  }

  @Override
  public String toString() {
    return indexes != null
        ? indexes.toString()
        : ids != null ? "id lookup" : scan.identity().testsLabels() ? "label scan" : "full scan";
  }
}
