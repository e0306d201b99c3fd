package io.stridegraph.index;

import io.stridegraph.value.KeyRange;
import io.stridegraph.value.KeyRanges;
import java.util.ArrayList;
import java.util.List;

/** Joins what is known about each key of an index into ranges of its entries. */
public final class IndexRanges {
  /** Lists of values under several keys multiply. Past this, the later keys narrow nothing. */
  private static final int MAX_PRODUCT = 1024;

  private IndexRanges() {}

  /**
   * Returns ascending ranges, apart from one another. A key narrows them only while all before it
   * are held to single values.
   *
   * @param byKey for the first keys of an index, at least one
   */
  public static List<KeyRange> of(List<KeyRanges> byKey) {
    KeyRanges joined = byKey.get(0);
    for (int i = 1; i < byKey.size() && canExtend(joined, byKey.get(i)); i++) {
      List<KeyRange> longer = new ArrayList<>();
      for (KeyRange point : joined.ranges()) {
        byKey.get(i).ranges().forEach(range -> longer.add(range.under(point.from())));
      }
      joined = new KeyRanges(longer);
    }
    return joined.ranges();
  }

  private static boolean canExtend(KeyRanges joined, KeyRanges next) {
    long product = (long) joined.ranges().size() * next.ranges().size();
    return joined.arePoints()
        && product <= Math.max(MAX_PRODUCT, Math.max(joined.ranges().size(), next.ranges().size()));
  }
}
