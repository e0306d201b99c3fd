package io.stridegraph.server.cluster;

import io.stridegraph.record.ClusterMark;
import io.stridegraph.server.request.Deposed;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.commit.ChangeSet;
import java.util.ArrayList;
import java.util.List;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Applies committed entries to the store, in order and from one thread. What it decides depends on
 * the entries and the store alone.
 *
 * <p>The stored index never lies inside a batch or between the parts of a change set. So a restart,
 * or a member that starts from a copy, is given all of those again, and passes over as many change
 * sets as the mark counts.
 */
final class Applier {

  private final Database database;
  private final ClusterMark start;
  private final List<ByteString> parts = new ArrayList<>();
  private long termOfParts;
  private ClusterMark position;

  Applier(Database database) {
    this.database = database;
    start = database.clusterMark();
    position = new ClusterMark(start.clusterId(), start.term(), start.index());
  }

  /**
   * Takes one of our entries, or null for one of Ratis's own, and makes its changes visible.
   *
   * @return for each change set that the entry completes, why it was refused, or null
   */
  List<@Nullable RuntimeException> apply(long term, long index, @Nullable Entry entry) {
    if (index <= start.index()) {
      return List.of();
    }
    ClusterMark after = new ClusterMark(start.clusterId(), term, index);
    List<ByteString> changeSets = complete(term, entry);
    boolean stale = entry != null && entry.term() != term;
    List<@Nullable RuntimeException> refusals = new ArrayList<>();
    List<Database.Applied> applied = new ArrayList<>();
    for (ByteString changeSet : changeSets) {
      boolean settles = parts.isEmpty() && refusals.size() == changeSets.size() - 1;
      position =
          settles
              ? after
              : new ClusterMark(
                  start.clusterId(), position.term(), position.index(), position.ahead() + 1);
      if (position.index() == start.index() && position.ahead() <= start.ahead()) {
        refusals.add(null); // Applied before the restart, so nobody is waiting.
        continue;
      }
      Database.Applied one =
          database.applyAt(position, stale ? null : ChangeSet.fromBytes(changeSet.toByteArray()));
      applied.add(one);
      refusals.add(stale ? Deposed.byElection() : one.refusal());
    }
    if (changeSets.isEmpty() && parts.isEmpty()) {
      position = after;
      applied.add(database.applyAt(after, null));
    }
    applied.forEach(one -> one.finish().run());
    return refusals;
  }

  /** Collects parts, and returns the change sets that are whole with this entry. */
  private List<ByteString> complete(long term, @Nullable Entry entry) {
    if (term != termOfParts) {
      parts.clear(); // Their leader gave up half-way.
      termOfParts = term;
    }
    if (entry == null) {
      return List.of();
    }
    Batch batch = Batch.in(entry);
    if (batch != null) {
      if (!batch.amidParts()) {
        parts.clear();
      }
      return batch.changeSets();
    }
    if (entry.part() != parts.size()) {
      parts.clear();
    }
    if (entry.part() != parts.size() || entry.term() != term) {
      parts.clear();
      return List.of();
    }
    parts.add(entry.bytes());
    if (!entry.isLast()) {
      return List.of();
    }
    ByteString whole = ByteString.copyFrom(parts);
    parts.clear();
    return List.of(whole);
  }
}
