package io.stridegraph.server.cluster;

import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.tx.commit.ChangeSet;
import io.stridegraph.tx.commit.CommitRoute;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.server.DivisionInfo;
import org.apache.ratis.thirdparty.com.google.common.util.concurrent.Uninterruptibles;

/** Puts commits into the cluster's log, if this member leads. Safe for many threads. */
final class LeaderRoute implements CommitRoute {
  static final long NOT_LEADING = -1;

  private final ClusterPlan plan;
  private final Consensus consensus;
  private final Visibility visibility;
  private final Roster roster;

  /** Shared by change sets of one entry. One of several entries has the log to itself. */
  private final ReadWriteLock turns = new ReentrantReadWriteLock();

  LeaderRoute(ClusterPlan plan, Consensus consensus, Visibility visibility, Roster roster) {
    this.plan = plan;
    this.consensus = consensus;
    this.visibility = visibility;
    this.roster = roster;
  }

  /** The term in which this member leads, once it sees all that earlier leaders committed. */
  long leadingTerm() {
    DivisionInfo info = consensus.info();
    long term = visibility.term();
    return info != null && info.isLeaderReady() && info.getCurrentTerm() == term
        ? term
        : NOT_LEADING;
  }

  @Override
  public long requireWritable() {
    long term = leadingTerm();
    if (term == NOT_LEADING) {
      throw notLeader();
    }
    return term;
  }

  String whereToWrite() {
    return consensus
        .leader()
        .filter(leader -> !leader.equals(plan.self()))
        .map(leader -> "Send writes to the leader, " + roster.describeForClients(leader) + ".")
        .orElse("No leader is known: an election is on, or no majority is in reach. Try again.");
  }

  private UnavailableException notLeader() {
    return new UnavailableException(
        "Member %s is not the leader. Nothing was committed. %s"
            .formatted(plan.self(), whereToWrite()));
  }

  @Override
  public void commit(ChangeSet changes, long term) {
    if (requireWritable() != term) {
      throw Applier.leaderChanged();
    }
    List<Entry> entries = Entry.split(changes.toBytes(), term);
    Lock turn = entries.size() == 1 ? turns.readLock() : turns.writeLock();
    turn.lock();
    try {
      entries.forEach(this::replicate);
    } finally {
      turn.unlock();
    }
  }

  private void replicate(Entry entry) {
    Proposal proposal = new Proposal(entry);
    CompletableFuture<RaftClientReply> reply = consensus.submit(proposal);
    boolean applied;
    try {
      applied = await(reply, proposal).isSuccess();
    } catch (ExecutionException e) {
      applied = false;
    } catch (TimeoutException e) {
      String cause =
          "no majority confirmed it in time (%s)"
              .formatted(plan.settings().describe(ServerSetting.TIMEOUT));
      throw entry.isLast()
          ? new OutcomeUnknownException(cause)
          : new UnavailableException("Nothing was committed: " + cause + ". Try again.");
    }
    RuntimeException refusal = proposal.refusal;
    if (refusal != null) {
      throw refusal;
    }
    if (applied) {
      return;
    }
    if (entry.isLast() && proposal.stage != Proposal.Stage.OFFERED) {
      throw new OutcomeUnknownException(
          "member " + plan.self() + " stopped leading before it could confirm it");
    }
    throw leadingTerm() == NOT_LEADING
        ? notLeader()
        : new UnavailableException(
            "The leader is busy or handing over. Nothing was committed. Try again.");
  }

  /** The time limit is for the majority. Applying a large change set takes as long as it takes. */
  private RaftClientReply await(CompletableFuture<RaftClientReply> reply, Proposal proposal)
      throws ExecutionException, TimeoutException {
    while (true) {
      try {
        return Uninterruptibles.getUninterruptibly(
            reply, plan.settings().duration(ServerSetting.TIMEOUT));
      } catch (TimeoutException e) {
        if (proposal.stage != Proposal.Stage.COMMITTED || leadingTerm() == NOT_LEADING) {
          throw e;
        }
      }
    }
  }
}
