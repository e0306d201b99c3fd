package io.stridegraph.bulk.sort;

import java.util.List;

/**
 * Merges sorted runs through a heap. Of equal records, the one from the earlier run comes first.
 */
final class RunMerge extends SortedRecords {
  private final SortedRecords[] runs;
  private final int[] heap;
  private final Runnable onEnd;
  private int size;
  private boolean started;

  RunMerge(List<SortedRecords> runs, Runnable onEnd) {
    this.runs = runs.toArray(SortedRecords[]::new);
    this.onEnd = onEnd;
    heap = new int[runs.size()];
    for (int run = 0; run < heap.length; run++) {
      if (this.runs[run].next()) {
        heap[size++] = run;
      }
    }
    for (int i = size / 2; i >= 0; i--) {
      sink(i);
    }
  }

  @Override
  public boolean next() {
    if (started && size > 0) {
      if (!runs[heap[0]].next()) {
        heap[0] = heap[--size];
      }
      sink(0);
      if (size == 0) {
        onEnd.run();
      }
    }
    started = true;
    SortedRecords least = runs[heap[0]];
    number = least.number;
    bytes = least.bytes;
    offset = least.offset;
    return size > 0;
  }

  private void sink(int from) {
    int at = from;
    int run = heap[at];
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (precedes(run, heap[child])) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = run;
  }

  private boolean precedes(int leftRun, int rightRun) {
    SortedRecords left = runs[leftRun];
    SortedRecords right = runs[rightRun];
    if (left.number != right.number) {
      return Long.compareUnsigned(left.number, right.number) < 0;
    }
    int order = compareKeys(left.bytes, left.offset, right.bytes, right.offset);
    return order < 0 || (order == 0 && leftRun < rightRun);
  }
}
