package io.stridegraph.column;

import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds room for extents. It is worked out from the range pages, so there is no stored free list to
 * go wrong. Pages can be reused at once, since a snapshot keeps its own versions of them.
 */
final class ExtentAllocator {
  /** The length of each gap, by its first page. */
  private final TreeMap<Integer, Integer> gaps = new TreeMap<>();

  private int end = Page.FIRST;

  ExtentAllocator(PageReader pages) {
    TreeMap<Integer, Integer> used = new TreeMap<>();
    for (int range = RangePage.count(pages) - 1; range >= 0; range--) {
      byte[] header = RangePage.read(pages, range);
      if (RangePage.pageCount(header) > 0) {
        used.put(RangePage.firstPage(header), RangePage.pageCount(header));
      }
    }
    used.forEach(
        (first, count) -> {
          if (first > end) {
            gaps.put(end, first - end);
          }
          end = first + count;
        });
  }

  /** Frees an extent, which may be empty, and returns the first page of one of the new size. */
  int reallocate(int oldFirst, int oldCount, int count) {
    if (oldCount > 0) {
      free(oldFirst, oldCount);
    }
    var gap = gaps.entrySet().stream().filter(free -> free.getValue() >= count).findFirst();
    if (gap.isEmpty()) {
      end += count;
      return end - count;
    }
    int first = gap.get().getKey();
    int spare = gap.get().getValue() - count;
    gaps.remove(first);
    if (spare > 0) {
      gaps.put(first + count, spare);
    }
    return first;
  }

  private void free(int first, int count) {
    int start = first;
    int stop = first + count;
    Map.Entry<Integer, Integer> before = gaps.lowerEntry(first);
    if (before != null && before.getKey() + before.getValue() == first) {
      start = before.getKey();
      gaps.remove(start);
    }
    Integer after = gaps.remove(stop);
    stop += after == null ? 0 : after;
    if (stop == end) {
      end = start;
    } else {
      gaps.put(start, stop - start);
    }
  }
}
