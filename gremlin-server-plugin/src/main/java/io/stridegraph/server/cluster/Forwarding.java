package io.stridegraph.server.cluster;

import io.stridegraph.server.query.Traits;
import io.stridegraph.server.request.Forwarder;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Finds the leader for the writes that reach a follower, and keeps the tunnels to it. Safe for many
 * threads.
 */
final class Forwarding implements Forwarder {

  /** An election takes up to four timeouts where the leader has fallen silent. */
  private static final int ELECTION_TIMEOUTS = 4;

  private static final Duration PAUSE = Duration.ofMillis(10);

  private final ClusterPlan plan;
  private final Consensus consensus;
  private final LeaderRoute route;
  private final Roster roster;
  private final Peers peers;
  private final UserExchange users;

  /** By connection and member. A tunnel to a former leader may still hold a transaction. */
  private final Map<Object, Map<String, Tunnel>> tunnels = new ConcurrentHashMap<>();

  private final AtomicLong answeredIndex = new AtomicLong(-1);

  Forwarding(
      ClusterPlan plan,
      Consensus consensus,
      LeaderRoute route,
      Roster roster,
      Peers peers,
      UserExchange users) {
    this.plan = plan;
    this.consensus = consensus;
    this.route = route;
    this.roster = roster;
    this.peers = peers;
    this.users = users;
  }

  /** An entry that covers every write which this member has forwarded and acknowledged. */
  long answeredIndex() {
    return answeredIndex.get();
  }

  @Override
  public boolean leads() {
    return route.leadingTerm() != LeaderRoute.NOT_LEADING;
  }

  @Override
  public boolean isLocal(Traits traits) {
    return RequestGate.isLocal(traits);
  }

  @Override
  public @Nullable Upstream leaderFor(Object connection, long sinceNanos)
      throws InterruptedException {
    String problem = "";
    while (!leads()) {
      String leader =
          consensus
              .leader()
              .filter(name -> !name.equals(plan.self()) && peers.names().contains(name))
              .orElse(null);
      Tunnel tunnel = leader == null || !users.areCurrent() ? null : tunnel(connection, leader);
      boolean late = System.nanoTime() - sinceNanos > patience().toNanos();
      if (tunnel != null && tunnel.awaitGreeting()) {
        return tunnel;
      }
      if (tunnel != null) {
        problem =
            " It cannot pass it to member %s: %s."
                .formatted(
                    leader, Objects.requireNonNullElse(tunnel.whyBroken(), "no answer in time"));
      }
      if (late) {
        if (tunnel != null) {
          tunnel.close("no answer in time");
        }
        throw new UnavailableException(
            "Member %s is not the leader.%s Nothing was committed. %s%s"
                .formatted(
                    plan.self(),
                    problem,
                    route.whereToWrite(),
                    leader == null ? roster.obstacle() : ""));
      }
      Thread.sleep(PAUSE.toMillis());
    }
    return null;
  }

  /**
   * A member that has been without a leader for long does not hold each request for as long again.
   */
  private Duration patience() {
    Duration election = plan.electionTimeout().multipliedBy(ELECTION_TIMEOUTS);
    return roster.lagMillis() > election.multipliedBy(2).toMillis() && consensus.leader().isEmpty()
        ? Duration.ZERO
        : election;
  }

  private Tunnel tunnel(Object connection, String leader) {
    Map<String, Tunnel> byMember = tunnels.computeIfAbsent(connection, unused -> new HashMap<>());
    synchronized (byMember) {
      Tunnel tunnel = byMember.get(leader);
      if (tunnel == null || tunnel.whyBroken() != null) {
        tunnel =
            new Tunnel(
                leader,
                consensus,
                plan.electionTimeout(),
                index -> answeredIndex.accumulateAndGet(index, Math::max));
        tunnel.open(peers, roster.clusterId());
        byMember.put(leader, tunnel);
      }
      return tunnel;
    }
  }

  @Override
  public void disconnected(Object connection) {
    Map<String, Tunnel> byMember = tunnels.remove(connection);
    if (byMember != null) {
      synchronized (byMember) {
        byMember.values().forEach(tunnel -> tunnel.close("the client has gone"));
      }
    }
  }

  @Override
  public RuntimeException outcomeUnknown(Upstream lost) {
    return new OutcomeUnknownException(
        "the leader, member %s, was lost before it answered".formatted(lost.member()));
  }
}
