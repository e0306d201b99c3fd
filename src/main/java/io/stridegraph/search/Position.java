package io.stridegraph.search;

import io.stridegraph.index.ChangeLog;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.log.PagedStore;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.AddressSet;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How far an index's files have come. They are right about each element up to {@code builtAddress}
 * that has no change in the log after {@code sequence}.
 *
 * @param seen the last change in the newest snapshot that the files were read from. A snapshot with
 *     fewer changes has to ask a newer one which elements are stale.
 */
record Position(long sequence, long seen, long builtAddress) {
  /** The {@code builtAddress} of files whose build is over. */
  static final long ALL = Long.MAX_VALUE;

  /** Files that are right about nothing. */
  static final Position NONE = new Position(0, 0, 0);

  private static final String KEY = "position";

  /** Files of another layout are built again. Raise it when documents or their analysis change. */
  private static final String LAYOUT = "1";

  boolean isBuilt() {
    return builtAddress == ALL;
  }

  /**
   * The elements that may have changed between the files and a snapshot that has the index. It is
   * null if that is no longer known, because the index is not in the newest state.
   */
  @Nullable AddressSet staleFor(
      StoredIndex index, Snapshot pages, PagedStore store, Predicate<Snapshot> hasIndex) {
    ChangeLog log = index.changeLog();
    long last = log.last(pages);
    AddressSet stale = new AddressSet();
    try (Snapshot newest = seen > last ? store.snapshot() : null) {
      if (newest != null && (!hasIndex.test(newest) || log.last(newest) < seen)) {
        return null;
      }
      log.forEachAfter(
          newest == null ? pages : newest,
          Math.min(sequence, last),
          Long.MAX_VALUE,
          (number, address) -> stale.add(address));
    }
    return stale;
  }

  /** What Lucene stores with a commit. */
  Map<String, String> toCommitData() {
    return Map.of("layout", LAYOUT, KEY, sequence + " " + seen + " " + builtAddress);
  }

  /** Returns null for files of another layout. */
  static @Nullable Position of(Map<String, String> commitData) {
    String text = commitData.get(KEY);
    if (text == null || !LAYOUT.equals(commitData.get("layout"))) {
      return null;
    }
    long[] numbers = Arrays.stream(text.split(" ")).mapToLong(Long::parseLong).toArray();
    return new Position(numbers[0], numbers[1], numbers[2]);
  }
}
