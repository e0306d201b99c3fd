package io.stridegraph.algorithm.path;

import io.stridegraph.algorithm.Links;
import org.jspecify.annotations.Nullable;

/** Finds the fewest hops, a level at a time from whichever end has the smaller frontier. */
final class BreadthFirstSearch {
  private BreadthFirstSearch() {}

  private static final class End {
    final SearchTree tree;
    final Links links;
    // The nodes from here on are the frontier.
    int expanded;

    End(long root, Links links) {
      this.tree = new SearchTree(root);
      this.links = links;
    }

    int frontier() {
      return tree.size() - expanded;
    }

    /** Adds a level, and returns the first vertex in it that the other end has reached, or 0. */
    long expand(SearchTree other) {
      for (int levelEnd = tree.size(); expanded < levelEnd; expanded++) {
        links.moveTo(tree.vertex(expanded));
        while (links.next()) {
          long vertex = links.other();
          if (tree.find(vertex) == SearchTree.NONE) {
            tree.add(vertex, links.edge(), expanded, tree.cost(expanded) + 1);
            if (other.find(vertex) != SearchTree.NONE) {
              return vertex;
            }
          }
        }
      }
      return 0;
    }
  }

  /** The two vertices must differ. */
  static @Nullable Route find(long from, long to, Links forward, Links backward, long maxHops) {
    End start = new End(from, forward);
    End target = new End(to, backward);
    // No way has as few hops as the levels that are complete, so the first meeting is a best one.
    for (long hops = 0; hops < maxHops && start.frontier() > 0 && target.frontier() > 0; hops++) {
      long meeting =
          start.frontier() <= target.frontier()
              ? start.expand(target.tree)
              : target.expand(start.tree);
      if (meeting != 0) {
        return start.tree.routeThrough(
            start.tree.find(meeting), target.tree, target.tree.find(meeting));
      }
    }
    return null;
  }
}
