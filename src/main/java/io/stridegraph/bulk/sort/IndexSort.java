package io.stridegraph.bulk.sort;

import io.stridegraph.index.IndexLoader;
import java.util.function.Consumer;

/** Sorts the entries of one property or adjacency index. */
public record IndexSort(Sorter sorter) implements IndexLoader.EntrySorter {
  private static final byte[] NO_PAYLOAD = {};

  @Override
  public void add(byte[] entry) {
    sorter.add(entry, NO_PAYLOAD);
  }

  @Override
  public void forEachInOrder(Consumer<byte[]> action) {
    for (SortedRecords entries = sorter.sorted(); entries.next(); ) {
      action.accept(entries.key());
    }
  }
}
