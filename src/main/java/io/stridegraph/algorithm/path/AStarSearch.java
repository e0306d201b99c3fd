package io.stridegraph.algorithm.path;

import io.stridegraph.algorithm.Links;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lowest cost by A*. The answer is a best one if the estimate never exceeds the true cost
 * of the rest of the way. A vertex is expanded again when a cheaper way to it turns up, so the
 * estimate need not be consistent, and with rounded weights it is not.
 */
final class AStarSearch {
  private final Links links;
  private final LongToDoubleFunction estimate;
  private final double allowance;
  private double[] estimates = new double[64];
  private boolean misled;

  /**
   * Prepares one search.
   *
   * @param estimate the least cost from a vertex to the target, or NaN where that is not known
   * @param allowance by how much an edge's weight may fall short of what the estimate gains on it
   */
  AStarSearch(Links links, LongToDoubleFunction estimate, double allowance) {
    this.links = links;
    this.estimate = estimate;
    this.allowance = allowance;
  }

  /** Whether the search gave up at an edge which shows that the estimate cannot be trusted. */
  boolean wasMisled() {
    return misled;
  }

  @Nullable Route find(long from, long to, double maxCost) {
    SearchTree tree = new SearchTree(from);
    NodeQueue queue = new NodeQueue();
    double bound = Math.nextUp(maxCost);
    estimates[SearchTree.ROOT] = estimate.applyAsDouble(from);
    queue.add(SearchTree.ROOT, 0);
    while (queue.lowest() < bound) {
      int node = queue.remove();
      if (tree.find(tree.vertex(node)) != node) {
        continue;
      }
      links.moveTo(tree.vertex(node));
      while (links.next()) {
        double weight = links.weight();
        double cost = tree.cost(node) + weight;
        long vertex = links.other();
        int known = tree.find(vertex);
        if (cost >= bound || (known != SearchTree.NONE && cost >= tree.cost(known))) {
          continue;
        }
        double rest = known == SearchTree.NONE ? estimate.applyAsDouble(vertex) : estimates[known];
        if (estimates[node] - rest > weight + allowance) {
          misled = true;
          return null;
        }
        int added = tree.add(vertex, links.edge(), node, cost);
        remember(added, rest);
        if (vertex == to) {
          bound = cost;
        } else {
          queue.add(added, Double.isNaN(rest) ? cost : cost + rest);
        }
      }
    }
    return tree.find(to) == SearchTree.NONE ? null : tree.routeTo(tree.find(to));
  }

  private void remember(int node, double rest) {
    if (node == estimates.length) {
      estimates = Arrays.copyOf(estimates, 2 * node);
    }
    estimates[node] = rest;
  }
}
