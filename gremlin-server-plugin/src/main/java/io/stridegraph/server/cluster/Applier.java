package io.stridegraph.server.cluster;

import io.stridegraph.record.ClusterMark;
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
 * <p>The stored position never lies between the parts of a change set. So a restart, or a member
 * that starts from a copy, is given all the parts again.
 */
final class Applier {
  private static final Database.Applied NOTHING = new Database.Applied(null, () -> {});

  private final Database database;
  private final ClusterMark start;
  private final List<ByteString> parts = new ArrayList<>();
  private long termOfParts;

  Applier(Database database) {
    this.database = database;
    start = database.clusterMark();
  }

  /** Takes one of our entries, or null for one of Ratis's own. */
  Database.Applied apply(long term, long index, @Nullable Entry entry) {
    if (index <= start.index()) {
      return NOTHING;
    }
    if (term != termOfParts || (entry != null && entry.part() != parts.size())) {
      parts.clear(); // Their leader, or their transaction, gave up half-way.
    }
    ClusterMark position = new ClusterMark(start.clusterId(), term, index);
    if (entry == null) {
      return parts.isEmpty() ? database.applyAt(position, null) : NOTHING;
    }
    if (entry.term() != term || entry.part() != parts.size()) {
      parts.clear();
      return new Database.Applied(leaderChanged(), database.applyAt(position, null).finish());
    }
    termOfParts = term;
    parts.add(entry.bytes());
    if (!entry.isLast()) {
      return NOTHING;
    }
    byte[] whole = ByteString.copyFrom(parts).toByteArray();
    parts.clear();
    return database.applyAt(position, ChangeSet.fromBytes(whole));
  }

  static UnavailableException leaderChanged() {
    return new UnavailableException(
        "The cluster held an election while this transaction was open. Nothing was committed. Run"
            + " it again.");
  }
}
