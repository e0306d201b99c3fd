package io.stridegraph.algorithm.path;

import io.stridegraph.algorithm.Links;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lowest cost within a number of hops, by the rounds of Bellman and Ford. Dijkstra's
 * algorithm cannot: the cheapest way to a vertex may use up hops that the rest of the way needs.
 */
final class HopLimitedSearch {
  private HopLimitedSearch() {}

  static @Nullable Route find(long from, long to, Links links, long maxHops, double maxCost) {
    SearchTree tree = new SearchTree(from);
    double bound = Math.nextUp(maxCost);
    int roundStart = 0;
    for (long hops = 0; hops < maxHops && roundStart < tree.size(); hops++) {
      int roundEnd = tree.size();
      // Chosen before the round begins, since it may replace a node by one with a hop more.
      boolean[] best = new boolean[roundEnd - roundStart];
      for (int node = roundStart; node < roundEnd; node++) {
        best[node - roundStart] = tree.find(tree.vertex(node)) == node;
      }
      for (int node = roundStart; node < roundEnd; node++) {
        if (best[node - roundStart] && tree.cost(node) < bound) {
          relax(tree, node, links, bound);
          bound = Math.min(bound, tree.costTo(to));
        }
      }
      roundStart = roundEnd;
    }
    return tree.find(to) == SearchTree.NONE ? null : tree.routeTo(tree.find(to));
  }

  private static void relax(SearchTree tree, int node, Links links, double bound) {
    links.moveTo(tree.vertex(node));
    while (links.next()) {
      double cost = tree.cost(node) + links.weight();
      if (cost < bound && cost < tree.costTo(links.other())) {
        tree.add(links.other(), links.edge(), node, cost);
      }
    }
  }
}
