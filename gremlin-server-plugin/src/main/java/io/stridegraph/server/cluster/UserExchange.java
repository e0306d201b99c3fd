package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.query.ErrorText;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fetches the users of members that know other ones than this member does. */
final class UserExchange {

  private static final Logger LOG = LoggerFactory.getLogger(UserExchange.class);

  private final ClusterPlan plan;
  private final SharedUsers users;
  private final Roster roster;
  private final Peers peers;
  private final CountDownLatch current = new CountDownLatch(1);
  private volatile Runnable onChange = () -> {};

  // For the thread that exchanges.
  private String lastProblem = "";

  UserExchange(ClusterPlan plan, SharedUsers users, Roster roster, Peers peers) {
    this.plan = plan;
    this.users = users;
    this.roster = roster;
    this.peers = peers;
  }

  /** Takes up what was edited while the member was down. */
  void start() {
    merge(new SharedUsers.Known(Map.of()));
  }

  void onChange(Runnable refresh) {
    onChange = refresh;
  }

  /**
   * Whether the member has compared its users with a leader and a majority since it started. Until
   * then it might let in a user who was removed, or anyone if it has no users yet.
   */
  boolean areCurrent() {
    return current.getCount() == 0;
  }

  void await(Duration patience) throws InterruptedException {
    var unused = current.await(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Takes each poll. For one thread. */
  void exchange(Poll poll) throws InterruptedException {
    merge(new SharedUsers.Known(Map.of()));
    boolean complete = poll.confirmed(roster.clusterId()).isPresent();
    for (Report report : poll.reports().values()) {
      if (report.clusterId() == roster.clusterId()
          && !report.name().equals(plan.self())
          && report.users() != null
          && !report.users().equals(users.digest())) {
        try {
          merge(
              peers
                  .call(peers.address(report.name()), PeerProtocol.USERS, plan.electionTimeout())
                  .get());
        } catch (ExecutionException e) {
          complete = false;
        }
      }
    }
    if (complete) {
      current.countDown();
    }
  }

  private void merge(SharedUsers.Known other) {
    String problem = "";
    try {
      users.merge(other);
    } catch (IOException | StrideException e) {
      problem = ErrorText.of(e);
      if (!problem.equals(lastProblem)) {
        LOG.warn(
            "Member {} cannot keep its users in step with the others: {}", plan.self(), problem);
      }
    }
    lastProblem = problem;
    roster.setUsers(users.digest());
    onChange.run();
  }
}
