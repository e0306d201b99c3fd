package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.cluster.PeerProtocol.Caller;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import org.apache.ratis.protocol.exceptions.ReconfigurationInProgressException;

/** The leader's side of adding and removing members, one at a time. */
record Membership(
    ClusterPlan plan, Consensus consensus, Roster roster, Peers peers, LeaderRoute route) {

  /**
   * Prepares for a member with an empty directory. An earlier one of its name cast votes and took
   * entries that this one knows nothing of, so it has to leave before this one may speak.
   */
  void makeRoomFor(Caller newcomer) {
    Map<String, String> members = members();
    requireReachable(newcomer);
    if (members.containsKey(newcomer.name())) {
      remove(newcomer.name());
    } else {
      change(members, members); // Fails while an earlier removal is not yet committed.
    }
  }

  void admit(Caller newcomer) {
    Map<String, String> members = members();
    if (newcomer.clusterId() != roster.clusterId()) {
      throw new StrideException("Member " + newcomer.name() + " belongs to another cluster.");
    }
    requireReachable(newcomer);
    Map<String, String> wanted = new TreeMap<>(members);
    wanted.putIfAbsent(newcomer.name(), peers.addressOr(newcomer.name(), newcomer.address()));
    peers.learn(wanted);
    change(members, wanted);
  }

  /** Returns the members that are left. */
  Map<String, String> remove(String name) {
    Map<String, String> members = members();
    Map<String, String> wanted = new TreeMap<>(members);
    if (wanted.remove(name) == null) {
      throw new StrideException(
          "There is no member '%s'. The members are %s."
              .formatted(name, String.join(", ", members.keySet())));
    }
    if (!roster.pollAll().join().hasMajority(wanted.keySet(), roster.clusterId(), Long.MAX_VALUE)) {
      throw new StrideException(
          "Without %s, no majority of the members would be running, so nothing was changed. Start or remove those that are down, or add a member first."
              .formatted(name));
    }
    change(members, wanted);
    return wanted;
  }

  private Map<String, String> members() {
    var unused = route.requireWritable();
    return Objects.requireNonNull(consensus.view()).members();
  }

  private void requireReachable(Caller newcomer) {
    String address = peers.addressOr(newcomer.name(), newcomer.address());
    plan.requireSafe(address);
    String problem;
    try {
      if (peers.report(address).join().seat().ticket().equals(newcomer.ticket())) {
        return;
      }
      problem = "another member answers there";
    } catch (CompletionException e) {
      problem = Peers.reason(e);
    }
    throw new StrideException(
        "The leader cannot reach the new member %s at %s: %s. A name keeps its address, so a member at a new address needs a new name."
            .formatted(newcomer.name(), address, problem));
  }

  private void change(Map<String, String> members, Map<String, String> wanted) {
    try {
      consensus.changeMembers(members, wanted);
    } catch (ReconfigurationInProgressException e) {
      throw new UnavailableException("Another change of members is under way. Try again.");
    } catch (IOException e) {
      throw new StrideException(
          "The change of members was not confirmed: %s. %s shows whether it took effect."
              .formatted(e.getMessage(), ClusterStatus.STATUS),
          e);
    }
  }
}
