package io.stridegraph.algorithm.path;

import java.util.Arrays;

/** A binary heap of a search tree's nodes, lowest priority first. */
final class NodeQueue {
  private double[] priorities = new double[64];
  private int[] nodes = new int[64];
  private int size;

  int size() {
    return size;
  }

  /** The lowest priority, or infinity if the queue is empty. */
  double lowest() {
    return size == 0 ? Double.POSITIVE_INFINITY : priorities[0];
  }

  void add(int node, double priority) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      priorities = Arrays.copyOf(priorities, 2 * size);
    }
    int at = size++;
    while (at > 0 && priorities[(at - 1) / 2] > priority) {
      at = fill(at, (at - 1) / 2);
    }
    nodes[at] = node;
    priorities[at] = priority;
  }

  int remove() {
    int first = nodes[0];
    double last = priorities[--size];
    int at = 0;
    while (2 * at + 1 < size) {
      int child = 2 * at + 1;
      if (child + 1 < size && priorities[child + 1] < priorities[child]) {
        child++;
      }
      if (priorities[child] >= last) {
        break;
      }
      at = fill(at, child);
    }
    fill(at, size);
    return first;
  }

  /** Moves an entry into a hole, and returns the hole that it leaves. */
  private int fill(int hole, int from) {
    nodes[hole] = nodes[from];
    priorities[hole] = priorities[from];
    return from;
  }
}
