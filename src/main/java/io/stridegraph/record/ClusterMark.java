package io.stridegraph.record;

import io.stridegraph.error.StrideException;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import java.nio.file.Path;

/**
 * Which cluster a store belongs to, and the last entry of that cluster's log that it reflects. It
 * is written in the same page commit as the entry's changes, so the two cannot part.
 *
 * @param index -1 before the first entry
 * @param ahead how many change sets of later entries the store reflects as well. An entry can hold
 *     several, and small ones pass a large one that takes several entries.
 */
public record ClusterMark(long clusterId, long term, long index, long ahead) {
  /** The mark of a store outside any cluster. It is stored as zeros. */
  public static final ClusterMark NONE = new ClusterMark(0, 0, -1);

  public ClusterMark(long clusterId, long term, long index) {
    this(clusterId, term, index, 0);
  }

  public static ClusterMark read(PageReader pages) {
    return new ClusterMark(
        Counter.CLUSTER_ID.get(pages),
        Counter.APPLIED_TERM.get(pages),
        Counter.APPLIED_ENTRIES.get(pages) - 1,
        Counter.APPLIED_AHEAD.get(pages));
  }

  public void write(PageWriter pages) {
    Counter.CLUSTER_ID.set(pages, clusterId);
    Counter.APPLIED_TERM.set(pages, term);
    Counter.APPLIED_ENTRIES.set(pages, index + 1);
    Counter.APPLIED_AHEAD.set(pages, ahead);
  }

  public boolean isMember() {
    return clusterId != NONE.clusterId;
  }

  /** Refuses a change that would not go through the cluster's log. */
  public void requireStandalone(Path directory) {
    if (isMember()) {
      throw new StrideException(
          "%s belongs to a member of a cluster, and a change here would part it from the others. Send writes to a running member, or make a database of its own with `stride backup` and `stride restore`."
              .formatted(directory));
    }
  }
}
