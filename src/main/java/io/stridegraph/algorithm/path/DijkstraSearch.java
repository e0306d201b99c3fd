package io.stridegraph.algorithm.path;

import io.stridegraph.algorithm.Links;
import org.jspecify.annotations.Nullable;

/** Finds the lowest cost by Dijkstra's algorithm, from both ends. */
final class DijkstraSearch {
  private record End(SearchTree tree, NodeQueue queue, Links links) {
    End(long root, Links links) {
      this(new SearchTree(root), new NodeQueue(), links);
      queue.add(SearchTree.ROOT, 0);
    }
  }

  private final End start;
  private final End target;
  // Only a way that costs less than this is of interest.
  private double bound;
  private long meeting;

  private DijkstraSearch(End start, End target, double maxCost) {
    this.start = start;
    this.target = target;
    this.bound = Math.nextUp(maxCost);
  }

  /** The two vertices must differ. */
  static @Nullable Route find(long from, long to, Links forward, Links backward, double maxCost) {
    return new DijkstraSearch(new End(from, forward), new End(to, backward), maxCost).run();
  }

  private @Nullable Route run() {
    while (start.queue.lowest() + target.queue.lowest() < bound) {
      if (start.queue.size() <= target.queue.size()) {
        settleNext(start, target);
      } else {
        settleNext(target, start);
      }
    }
    return meeting == 0
        ? null
        : start.tree.routeThrough(start.tree.find(meeting), target.tree, target.tree.find(meeting));
  }

  private void settleNext(End end, End other) {
    SearchTree tree = end.tree;
    int node = end.queue.remove();
    if (tree.find(tree.vertex(node)) != node) {
      return;
    }
    Links links = end.links;
    links.moveTo(tree.vertex(node));
    while (links.next()) {
      double cost = tree.cost(node) + links.weight();
      long vertex = links.other();
      if (cost < bound && cost < tree.costTo(vertex)) {
        end.queue.add(tree.add(vertex, links.edge(), node, cost), cost);
        double whole = cost + other.tree.costTo(vertex);
        if (whole < bound) {
          bound = whole;
          meeting = vertex;
        }
      }
    }
  }
}
