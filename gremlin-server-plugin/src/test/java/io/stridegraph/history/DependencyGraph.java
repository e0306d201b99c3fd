package io.stridegraph.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** The order in which transactions, numbered from 0, must have run. A cycle means there is none. */
final class DependencyGraph {
  enum Kind {
    /** The later transaction appended right after the earlier. */
    WW,
    /** The later one read the earlier one's append. */
    WR,
    /** The earlier one read a list without the later one's append. */
    RW
  }

  private record Edge(int from, int to, Kind kind) {}

  private final int size;
  private final List<Edge> edges = new ArrayList<>();

  DependencyGraph(int size) {
    this.size = size;
  }

  void add(int from, int to, Kind kind) {
    if (from != to) {
      edges.add(new Edge(from, to, kind));
    }
  }

  /** Reports each group of transactions that depend on each other, by its worst kind of cycle. */
  void findCycles(BiConsumer<Anomaly, List<Integer>> found) {
    int[] components = components(size, edges);
    Map<Integer, List<Edge>> tangles =
        edges.stream()
            .filter(edge -> components[edge.from()] == components[edge.to()])
            .collect(Collectors.groupingBy(edge -> components[edge.from()]));
    for (List<Edge> tangle : tangles.values()) {
      List<Integer> members = tangle.stream().map(Edge::from).distinct().sorted().toList();
      List<Edge> renumbered =
          tangle.stream()
              .map(
                  edge ->
                      new Edge(
                          Collections.binarySearch(members, edge.from()),
                          Collections.binarySearch(members, edge.to()),
                          edge.kind()))
              .toList();
      found.accept(classify(members.size(), renumbered), members);
    }
  }

  private static Anomaly classify(int size, List<Edge> edges) {
    List<Edge> flows = edges.stream().filter(edge -> edge.kind() != Kind.RW).toList();
    if (hasCycle(size, flows.stream().filter(edge -> edge.kind() == Kind.WW).toList())) {
      return Anomaly.G0;
    } else if (hasCycle(size, flows)) {
      return Anomaly.G1C;
    }
    // A missed write leads to a twin of its target, from which only the other kinds lead on.
    List<Edge> twinned = new ArrayList<>(flows);
    for (Edge edge : edges) {
      twinned.add(
          edge.kind() == Kind.RW
              ? new Edge(edge.from(), edge.to() + size, Kind.RW)
              : new Edge(edge.from() + size, edge.to(), edge.kind()));
    }
    if (!hasCycle(2 * size, twinned)) {
      return Anomaly.G2;
    }
    int[][] next = successors(size, flows);
    return edges.stream()
            .anyMatch(edge -> edge.kind() == Kind.RW && reaches(next, edge.to(), edge.from()))
        ? Anomaly.G_SINGLE
        : Anomaly.G_NONADJACENT;
  }

  private static boolean hasCycle(int size, List<Edge> edges) {
    int[] components = components(size, edges);
    return edges.stream().anyMatch(edge -> components[edge.from()] == components[edge.to()]);
  }

  private static boolean reaches(int[][] next, int from, int to) {
    BitSet seen = new BitSet();
    walk(next, from, seen, finished -> {});
    return seen.get(to);
  }

  /** Kosaraju's algorithm. Returns for each node one that stands for its strong component. */
  private static int[] components(int size, List<Edge> edges) {
    int[][] forward = successors(size, edges);
    int[][] backward =
        successors(
            size,
            edges.stream().map(edge -> new Edge(edge.to(), edge.from(), edge.kind())).toList());
    Deque<Integer> lastFinishedFirst = new ArrayDeque<>();
    BitSet seen = new BitSet();
    for (int node = 0; node < size; node++) {
      walk(forward, node, seen, lastFinishedFirst::push);
    }
    seen.clear();
    int[] components = new int[size];
    for (int root : lastFinishedFirst) {
      walk(backward, root, seen, node -> components[node] = root);
    }
    return components;
  }

  /** Depth first, with no recursion, since a path can be as long as the history. */
  private static void walk(int[][] next, int start, BitSet seen, IntConsumer finished) {
    if (seen.get(start)) {
      return;
    }
    seen.set(start);
    Deque<int[]> path = new ArrayDeque<>();
    path.push(new int[] {start, 0});
    while (!path.isEmpty()) {
      int[] nodeAndEdge = path.element();
      int[] targets = next[nodeAndEdge[0]];
      if (nodeAndEdge[1] == targets.length) {
        finished.accept(path.pop()[0]);
      } else {
        int target = targets[nodeAndEdge[1]++];
        if (!seen.get(target)) {
          seen.set(target);
          path.push(new int[] {target, 0});
        }
      }
    }
  }

  private static int[][] successors(int size, List<Edge> edges) {
    int[] degrees = new int[size];
    edges.forEach(edge -> degrees[edge.from()]++);
    int[][] next = new int[size][];
    Arrays.setAll(next, node -> new int[degrees[node]]);
    edges.forEach(edge -> next[edge.from()][--degrees[edge.from()]] = edge.to());
    return next;
  }
}
