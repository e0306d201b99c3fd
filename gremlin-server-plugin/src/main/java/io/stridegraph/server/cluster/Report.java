package io.stridegraph.server.cluster;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a member tells another about itself.
 *
 * @param format the store format that its release writes
 * @param digest of its store, while it is in no cluster; null until it has been worked out
 * @param clientAddress null unless it takes clients
 * @param raft null while it is in no cluster
 * @param loss null unless it has found its leader gone
 * @param users the digest of its {@link SharedUsers}; null from release 0.1.0
 */
record Report(
    MemberFile.Seat seat,
    int format,
    Set<String> listed,
    @Nullable String digest,
    @Nullable String clientAddress,
    @Nullable Raft raft,
    long appliedIndex,
    long lagMillis,
    @Nullable Loss loss,
    @Nullable String users) {

  /** A follower cannot connect to the leader of a term, and its log ends with this entry. */
  record Loss(long term, long lastTerm, long lastIndex) {}

  /**
   * A member's view of the consensus.
   *
   * @param leads whether it is the leader of this term, with all earlier terms committed
   * @param members their addresses by name
   * @param previousMembers those before a change of members, while that is under way
   */
  record Raft(
      String role,
      long term,
      boolean leads,
      long commitIndex,
      Map<String, String> members,
      Set<String> previousMembers) {
    /** Whether these are most of the members, before and after a change that is under way. */
    boolean isMajority(Set<String> names) {
      return areMostOf(names, members.keySet())
          && (previousMembers.isEmpty() || areMostOf(names, previousMembers));
    }

    static boolean areMostOf(Set<String> names, Collection<String> all) {
      return all.stream().filter(names::contains).count() * 2 > all.size();
    }
  }

  String name() {
    return seat.name();
  }

  long clusterId() {
    return seat.clusterId();
  }

  boolean leads() {
    return raft != null && raft.leads();
  }

  long term() {
    return raft == null ? 0 : raft.term();
  }
}
