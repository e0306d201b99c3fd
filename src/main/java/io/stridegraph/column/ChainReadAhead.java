package io.stridegraph.column;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.ReadAhead;

/**
 * Speeds up the walk of a chain whose lists are outdated. Each record of a chain names the next, so
 * a walk waits for memory at every edge. The old lists still name most of them, and so these can be
 * fetched together. No answer depends on it. Used by one thread.
 */
public final class ChainReadAhead {
  private static final EdgeList[] NO_LISTS = {};

  private final ReadAhead records;
  private final long[] addresses = new long[ReadAhead.RECORDS];

  private EdgeList[] lists = NO_LISTS;
  private int slot;
  private int nextList;
  private int index;
  private int end;
  private int stepsCovered;

  public ChainReadAhead(PageReader pages) {
    records = new ReadAhead(pages);
  }

  public void start(EdgeList[] oldLists, int vertexSlot) {
    lists = oldLists;
    slot = vertexSlot;
    nextList = 0;
    index = 0;
    end = 0;
    stepsCovered = 0;
  }

  /** To be called before each step along the chain. */
  public void step() {
    if (--stepsCovered < 0) {
      fetch();
    }
  }

  private void fetch() {
    int count = 0;
    while (count < addresses.length && hasListed()) {
      int more = Math.min(addresses.length - count, end - index);
      lists[nextList - 1].edges().copy(index, more, addresses, count);
      index += more;
      count += more;
    }
    if (count > 1) {
      records.edges(addresses, count);
    }
    stepsCovered = count < addresses.length ? Integer.MAX_VALUE : count - 1;
  }

  private boolean hasListed() {
    while (index == end) {
      if (nextList == lists.length || !lists[nextList].covers(slot)) {
        return false;
      }
      EdgeList list = lists[nextList++];
      index = list.start(slot);
      end = list.end(slot);
    }
    return true;
  }
}
