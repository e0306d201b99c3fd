package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Computes a value only for the rows that are left after the sorts and limits that do not need it.
 */
final class LateCompute {
  private LateCompute() {}

  static List<Node> apply(List<Node> nodes) {
    List<Node> moved = new ArrayList<>(nodes);
    for (int i = moved.size() - 2; i >= 0; i--) {
      if (moved.get(i) instanceof Node.Compute compute) {
        int to = i;
        for (int next = i + 1; next < moved.size() && mayPass(compute, moved.get(next)); next++) {
          to = moved.get(next) instanceof Node.Compute ? to : next;
        }
        Collections.rotate(moved.subList(i, to + 1), -1);
      }
    }
    return moved;
  }

  private static boolean mayPass(Node.Compute compute, Node next) {
    return (next instanceof Node.Sort
            || next instanceof Node.Range
            || next instanceof Node.Tail
            || next instanceof Node.Distinct
            || next instanceof Node.Compute)
        && !next.contains(compute.slot()::equals);
  }
}
