package io.stridegraph.algorithm.path;

/**
 * A way through the graph.
 *
 * @param addresses vertices and edges in turn, from the start vertex to the target
 */
record Route(long[] addresses, double cost) {
  int hops() {
    return addresses.length / 2;
  }
}
