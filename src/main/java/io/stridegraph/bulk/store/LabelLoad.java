package io.stridegraph.bulk.store;

import io.stridegraph.index.LabelIndex;
import io.stridegraph.record.ElementKind;

/** Hands elements of rising addresses to the label index a block at a time, not one by one. */
final class LabelLoad {
  private final ElementKind kind;
  private final LabelIndex.Updates index;
  private final int[] labels = new int[Long.SIZE];
  private final long[] bits = new long[Long.SIZE];
  private int labelCount;
  private long lastAddress;

  LabelLoad(ElementKind kind, LabelIndex.Updates index) {
    this.kind = kind;
    this.index = index;
  }

  void add(int label, long address) {
    if (address / Long.SIZE != lastAddress / Long.SIZE) {
      flush();
    }
    lastAddress = address;
    int slot = 0;
    while (slot < labelCount && labels[slot] != label) {
      slot++;
    }
    if (slot == labelCount) {
      labels[labelCount] = label;
      bits[labelCount++] = 0;
    }
    bits[slot] |= 1L << address;
  }

  void flush() {
    for (int slot = 0; slot < labelCount; slot++) {
      index.addAll(kind, labels[slot], lastAddress, bits[slot]);
    }
    labelCount = 0;
  }
}
