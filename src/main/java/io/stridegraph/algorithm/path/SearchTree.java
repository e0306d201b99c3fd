package io.stridegraph.algorithm.path;

import java.util.Arrays;

/**
 * The ways that a search has found from its root. A node is a vertex reached over an edge from an
 * earlier node, and never changes; a better way to the same vertex is a new node.
 */
final class SearchTree {
  static final int NONE = -1;
  static final int ROOT = 0;
  private static final int FIRST_CAPACITY = 64;

  private long[] vertices = new long[FIRST_CAPACITY];
  private long[] edges = new long[FIRST_CAPACITY];
  private double[] costs = new double[FIRST_CAPACITY];
  private int[] parents = new int[FIRST_CAPACITY];
  private int size;

  // An open-addressing table from a vertex to its newest node. No vertex has the address 0.
  private long[] keys = new long[2 * FIRST_CAPACITY];
  private int[] newest = new int[2 * FIRST_CAPACITY];
  private int keyCount;

  SearchTree(long root) {
    add(root, 0, NONE, 0);
  }

  /** Nodes are numbered from 0 in the order that they were added. */
  int size() {
    return size;
  }

  long vertex(int node) {
    return vertices[node];
  }

  double cost(int node) {
    return costs[node];
  }

  /** The newest node of a vertex, or {@link #NONE}. */
  int find(long vertex) {
    int slot = slot(vertex);
    return keys[slot] == 0 ? NONE : newest[slot];
  }

  /** The cost of the newest way to a vertex, or infinity. */
  double costTo(long vertex) {
    int node = find(vertex);
    return node == NONE ? Double.POSITIVE_INFINITY : costs[node];
  }

  int add(long vertex, long edge, int parent, double cost) {
    if (size == vertices.length) {
      vertices = Arrays.copyOf(vertices, 2 * size);
      edges = Arrays.copyOf(edges, 2 * size);
      costs = Arrays.copyOf(costs, 2 * size);
      parents = Arrays.copyOf(parents, 2 * size);
    }
    vertices[size] = vertex;
    edges[size] = edge;
    costs[size] = cost;
    parents[size] = parent;
    int slot = slot(vertex);
    newest[slot] = size;
    if (keys[slot] == 0) {
      keys[slot] = vertex;
      if (2 * ++keyCount > keys.length) {
        growTable();
      }
    }
    return size++;
  }

  /** The way from the root to a node. */
  Route routeTo(int node) {
    long[] addresses = new long[2 * depth(node) + 1];
    writeUpwards(node, addresses, addresses.length - 1, -1);
    return new Route(addresses, costs[node]);
  }

  /** The way from this root to the other tree's, through two nodes of the same vertex. */
  Route routeThrough(int node, SearchTree other, int otherNode) {
    int middle = 2 * depth(node);
    long[] addresses = new long[middle + 2 * other.depth(otherNode) + 1];
    writeUpwards(node, addresses, middle, -1);
    other.writeUpwards(otherNode, addresses, middle, 1);
    return new Route(addresses, costs[node] + other.costs[otherNode]);
  }

  private void writeUpwards(int from, long[] addresses, int start, int step) {
    int at = start;
    for (int node = from; node != ROOT; node = parents[node]) {
      addresses[at] = vertices[node];
      addresses[at + step] = edges[node];
      at += 2 * step;
    }
    addresses[at] = vertices[ROOT];
  }

  private int depth(int from) {
    int depth = 0;
    for (int node = from; node != ROOT; node = parents[node]) {
      depth++;
    }
    return depth;
  }

  private int slot(long vertex) {
    int mask = keys.length - 1;
    int slot = (int) ((vertex * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & mask;
    while (keys[slot] != 0 && keys[slot] != vertex) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void growTable() {
    long[] oldKeys = keys;
    int[] oldNodes = newest;
    keys = new long[4 * oldKeys.length];
    newest = new int[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        int slot = slot(oldKeys[i]);
        keys[slot] = oldKeys[i];
        newest[slot] = oldNodes[i];
      }
    }
  }
}
