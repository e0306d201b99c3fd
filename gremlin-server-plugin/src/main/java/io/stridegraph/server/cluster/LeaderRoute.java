package io.stridegraph.server.cluster;

import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.request.Deposed;
import io.stridegraph.tx.commit.ChangeSet;
import io.stridegraph.tx.commit.CommitRoute;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.ratis.server.DivisionInfo;
import org.apache.ratis.thirdparty.com.google.common.util.concurrent.Uninterruptibles;
import org.jspecify.annotations.Nullable;

/** Puts commits into the cluster's log, if this member leads. Safe for many threads. */
final class LeaderRoute implements CommitRoute, AutoCloseable {
  static final long NOT_LEADING = -1;

  private final ClusterPlan plan;
  private final Consensus consensus;
  private final Visibility visibility;
  private final Roster roster;

  private final Proposer proposer;
  private volatile boolean handingOver;

  LeaderRoute(ClusterPlan plan, Consensus consensus, Visibility visibility, Roster roster) {
    this.plan = plan;
    this.consensus = consensus;
    this.visibility = visibility;
    this.roster = roster;
    proposer = new Proposer(plan.self(), consensus::submit);
  }

  void start() {
    proposer.start();
  }

  /** The term in which this member leads, once it sees all that earlier leaders committed. */
  long leadingTerm() {
    DivisionInfo info = consensus.info();
    long term = visibility.term();
    return !handingOver && info != null && info.isLeaderReady() && info.getCurrentTerm() == term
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

  private Deposed notLeader() {
    return new Deposed(
        "Member %s is not the leader. Nothing was committed. %s"
            .formatted(plan.self(), whereToWrite()));
  }

  @Override
  public void commit(ChangeSet changes, long term) {
    if (leadingTerm() != term) {
      throw Deposed.byElection();
    }
    RuntimeException refusal = await(proposer.add(changes.toBytes(), term));
    if (refusal != null) {
      throw refusal;
    }
  }

  /** The time limit is for the majority. Applying a large change set takes as long as it takes. */
  private @Nullable RuntimeException await(Proposer.Commit commit) {
    while (true) {
      try {
        return Uninterruptibles.getUninterruptibly(
            commit.refusal, plan.settings().duration(ServerSetting.TIMEOUT));
      } catch (ExecutionException | TimeoutException e) {
        String cause =
            "no majority confirmed it in time (%s)"
                .formatted(plan.settings().describe(ServerSetting.TIMEOUT));
        if (proposer.withdraw(commit)) {
          return new UnavailableException("Nothing was committed: " + cause + ". Try again.");
        } else if (!proposer.isCommitted(commit) && !commit.refusal.isDone()) {
          return new OutcomeUnknownException(cause);
        }
      }
    }
  }

  /** Passes the lead on. The commits that are in the log end first, so that each has an outcome. */
  void handOverTo(String member) throws IOException {
    handingOver = true;
    try {
      Uninterruptibles.getUninterruptibly(
          proposer.refuseWaiting().handle((value, failure) -> true),
          plan.electionTimeout().multipliedBy(2));
      consensus.handOverTo(member);
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException("A commit is still under way.", e);
    } finally {
      handingOver = false;
    }
  }

  @Override
  public void close() {
    proposer.close();
  }
}
