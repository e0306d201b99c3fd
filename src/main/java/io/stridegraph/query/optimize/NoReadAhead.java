package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a plan beside steps with effects read what the standard steps would have read, when they
 * would have. Only the rows that it hands on one after the other can tell: whatever a blocking node
 * takes in is read between two effects anyway.
 */
final class NoReadAhead {
  private NoReadAhead() {}

  static List<Node> apply(List<Node> nodes, Optimizer.Surroundings surroundings) {
    int streaming = nodes.size();
    while (streaming > 0 && !nodes.get(streaming - 1).isBlocking()) {
      streaming--;
    }
    List<Node> paced = new ArrayList<>(nodes.subList(0, streaming));
    if (streaming > 0) {
      paced.add(new Node.OneByOne());
    }
    for (int at = streaming; at < nodes.size(); at++) {
      Node node = nodes.get(at);
      paced.add(node);
      if (node instanceof Node.Scan scan && surroundings == Optimizer.Surroundings.WRITES) {
        at = searchFirst(nodes, at, scan, paced);
      }
      if (node instanceof Node.Scan
          || node instanceof Node.Expand
          || node instanceof Node.Values
          || node instanceof Node.Unfold) {
        paced.add(new Node.OneByOne());
      }
    }
    return paced;
  }

  /**
   * A search finds what matched before the writes that its results cause. Returns the position of
   * the last node that belongs to the search.
   */
  private static int searchFirst(List<Node> nodes, int at, Node.Scan scan, List<Node> paced) {
    boolean testsProperties = !scan.filter().propertyTests().isEmpty();
    if (testsProperties) {
      paced.add(nodes.get(++at));
    }
    if (at == (testsProperties ? 1 : 0)
        && at + 1 < nodes.size()
        && nodes.get(at + 1) instanceof Node.Range) {
      paced.add(nodes.get(++at));
    } else if (!testsProperties && nodes.stream().anyMatch(Node.Range.class::isInstance)) {
      // A loop that works off a few elements at a time must not list all of them each time.
      return at;
    }
    paced.add(new Node.Eager());
    return at;
  }
}
