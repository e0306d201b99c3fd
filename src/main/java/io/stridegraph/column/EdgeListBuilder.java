package io.stridegraph.column;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.stridegraph.record.EdgeWalk;

/** Gathers one {@link EdgeList} with its property lists. Vertices come in rising order. */
final class EdgeListBuilder {
  private final IntArrayList slots = new IntArrayList();
  private final LongArrayList neighbours = new LongArrayList();
  private final LongArrayList edges = new LongArrayList();
  private final ValueColumnsBuilder values = new ValueColumnsBuilder();
  private boolean onePerVertex = true;

  /** Adds the cursor's edge, and returns how many numbers and values that took. */
  int add(int slot, EdgeWalk edge) {
    onePerVertex &= slots.isEmpty() || slots.get(size() - 1) != slot;
    int properties = values.add(size(), edge.properties());
    slots.add(slot);
    neighbours.add(edge.neighbour());
    edges.add(edge.edge());
    return 1 + properties;
  }

  int size() {
    return slots.size();
  }

  void write(ExtentWriter out, long name, int vertices) {
    // With gaps for most vertices, a plain column would be larger than offsets and a list.
    if (onePerVertex && 2 * size() >= vertices) {
      out.addMark(name + Entry.OFFSETS, EdgeList.ONE_PER_VERTEX);
      out.addNumbers(name + Entry.NEIGHBOURS, 0, bySlot(neighbours, vertices), vertices);
      out.addNumbers(name + Entry.EDGES, 0, bySlot(edges, vertices), vertices);
      values.write(out, name, vertices, slots::get);
    } else {
      out.addNumbers(name + Entry.OFFSETS, EdgeList.WITH_OFFSETS, offsets(vertices), vertices + 1);
      out.addNumbers(name + Entry.NEIGHBOURS, 0, neighbours.buffer, size());
      out.addNumbers(name + Entry.EDGES, 0, edges.buffer, size());
      values.write(out, name, size(), index -> index);
    }
  }

  private long[] bySlot(LongArrayList addresses, int vertices) {
    long[] spread = new long[vertices];
    for (int i = 0; i < size(); i++) {
      spread[slots.get(i)] = addresses.get(i);
    }
    return spread;
  }

  private long[] offsets(int vertices) {
    long[] offsets = new long[vertices + 1];
    for (int i = 0; i < size(); i++) {
      offsets[slots.get(i) + 1]++;
    }
    for (int slot = 0; slot < vertices; slot++) {
      offsets[slot + 1] += offsets[slot];
    }
    return offsets;
  }
}
