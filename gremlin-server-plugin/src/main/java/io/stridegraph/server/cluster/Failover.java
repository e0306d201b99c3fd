package io.stridegraph.server.cluster;

import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.ratis.server.DivisionInfo;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.thirdparty.io.grpc.Status;

/**
 * Replaces a leader whose process has ended, without waiting for an election timeout. A slow leader
 * still accepts connections, so load cannot set this off. As in a pre-vote, an election is called
 * only once a majority has lost the leader, and then by one member, so that the vote does not
 * split. For one thread.
 */
final class Failover {

  static final Duration PERIOD = Duration.ofMillis(50);

  /** The first may meet a connection that broke for another reason. */
  private static final int CALLS = 2;

  private final Roster roster;
  private final Consensus consensus;
  private final Peers peers;

  Failover(Roster roster, Consensus consensus, Peers peers) {
    this.roster = roster;
    this.consensus = consensus;
    this.peers = peers;
  }

  void check() throws InterruptedException {
    DivisionInfo info = consensus.info();
    String leader = consensus.leader().orElse(null);
    if (info == null || !info.isFollower() || leader == null || !peers.names().contains(leader)) {
      roster.setLoss(null);
      return;
    }
    long term = info.getCurrentTerm();
    TermIndex last = consensus.lastEntry();
    if (last == null || !isGone(peers.address(leader))) {
      roster.setLoss(null);
      return;
    }
    roster.setLoss(new Report.Loss(term, last.getTerm(), last.getIndex()));
    Report own = roster.own();
    if (successor(own, roster.pollAll().join()).filter(own.name()::equals).isPresent()) {
      consensus.callElection(leader, term);
    }
  }

  private boolean isGone(String address) throws InterruptedException {
    if (peers.isConnected(address)) {
      return false;
    }
    for (int i = 0; i < CALLS; i++) {
      try {
        var unused = peers.report(address).get();
        return false;
      } catch (ExecutionException e) {
        if (Status.fromThrowable(e).getCode() != Status.Code.UNAVAILABLE) {
          return false;
        }
      }
    }
    return true;
  }

  /** The member with the longest log among those that lost this term's leader, if they are most. */
  static Optional<String> successor(Report own, Poll poll) {
    Report.Raft view = own.raft();
    Map<String, Report.Loss> losses = new TreeMap<>();
    for (String name : poll.answering(own.clusterId(), own.term())) {
      Report.Loss loss = Objects.requireNonNull(poll.reports().get(name)).loss();
      if (loss != null && loss.term() == own.term()) {
        losses.put(name, loss);
      }
    }
    if (view == null || !view.isMajority(losses.keySet())) {
      return Optional.empty();
    }
    return losses.entrySet().stream()
        .filter(loss -> view.members().containsKey(loss.getKey()))
        .max(
            Map.Entry.comparingByValue(
                Comparator.comparingLong(Report.Loss::lastTerm)
                    .thenComparingLong(Report.Loss::lastIndex)))
        .map(Map.Entry::getKey);
  }
}
