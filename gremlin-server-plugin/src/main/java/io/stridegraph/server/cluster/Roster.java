package io.stridegraph.server.cluster;

import io.stridegraph.log.ControlFile;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What this member knows of itself and the others. Every poll that finds a confirmed leader also
 * renews the member's proof of how fresh its store is. Safe for many threads.
 */
final class Roster {
  /** The lag of a member that has not yet been level with a leader. */
  static final long UNKNOWN_LAG = Long.MAX_VALUE;

  private static final long NEVER = -1;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private final ClusterPlan plan;
  private final MemberFile file;
  private final Consensus consensus;
  private final Visibility visibility;
  private final Peers peers;
  private final Map<String, String> clientAddresses = new ConcurrentHashMap<>();
  private final long origin = System.nanoTime();
  private final AtomicLong leaderCommitIndex = new AtomicLong(-1);

  /** In nanoseconds from the origin: all that was acknowledged before then is visible here. */
  private final AtomicLong freshAsOf = new AtomicLong(NEVER);

  private volatile @Nullable String digest;
  private volatile Report.@Nullable Loss loss;
  private volatile @Nullable String users;
  private volatile String obstacle = "";

  Roster(
      ClusterPlan plan, MemberFile file, Consensus consensus, Visibility visibility, Peers peers) {
    this.plan = plan;
    this.file = file;
    this.consensus = consensus;
    this.visibility = visibility;
    this.peers = peers;
  }

  void setDigest(String storeDigest) {
    digest = storeDigest;
  }

  void setLoss(Report.@Nullable Loss found) {
    loss = found;
  }

  void setUsers(String usersDigest) {
    users = usersDigest;
  }

  /** Notes what the member waits for, or the empty text. */
  void setObstacle(String reason) {
    obstacle = reason;
  }

  /** A sentence, after a space, on what the member waits for. Empty if it knows of nothing. */
  String obstacle() {
    String reason = obstacle;
    return reason.isEmpty() ? "" : " It is waiting: " + reason.replaceFirst("\\.?$", ".");
  }

  void setClientAddress(String address) {
    clientAddresses.put(plan.self(), address);
  }

  /** Tells the others, and the load balancer, that this member is about to stop. */
  void closeToClients() {
    clientAddresses.remove(plan.self());
  }

  boolean isOpenToClients() {
    return clientAddresses.containsKey(plan.self());
  }

  long clusterId() {
    return file.seat().clusterId();
  }

  Report own() {
    return new Report(
        file.seat(),
        ControlFile.FORMAT_VERSION,
        plan.addresses().keySet(),
        digest,
        clientAddresses.get(plan.self()),
        consensus.view(),
        visibility.index(),
        lagMillis(),
        loss,
        users);
  }

  /** No commit that was acknowledged longer ago than this is missing here. */
  long lagMillis() {
    long fresh = freshAsOf.get();
    return fresh == NEVER ? UNKNOWN_LAG : (now() - fresh) / NANOS_PER_MILLI;
  }

  long lagEntries() {
    return Math.max(0, leaderCommitIndex.get() - visibility.index());
  }

  String describeForClients(String member) {
    String address = clientAddresses.get(member);
    return "member " + member + (address == null ? "" : " at " + address);
  }

  /** Asks every member, and waits for each until its time is up. */
  CompletableFuture<Poll> pollAll() {
    return poll(unused -> false);
  }

  /**
   * Completes with true once every commit acknowledged before the call is visible here, or with
   * false if no leader could be confirmed.
   */
  CompletableFuture<Boolean> catchUp() {
    long start = now();
    long clusterId = clusterId();
    return poll(answers -> answers.confirmed(clusterId).isPresent())
        .thenCompose(
            answers ->
                answers
                    .confirmed(clusterId)
                    .map(leader -> reach(leader.commitIndex(), start))
                    .orElse(CompletableFuture.completedFuture(false)));
  }

  private CompletableFuture<Boolean> reach(long commitIndex, long asOf) {
    leaderCommitIndex.accumulateAndGet(commitIndex, Math::max);
    return visibility
        .reaching(commitIndex)
        .handle(
            (unused, timeout) -> {
              if (timeout == null) {
                freshAsOf.accumulateAndGet(asOf, Math::max);
              }
              return timeout == null;
            });
  }

  private CompletableFuture<Poll> poll(Predicate<Poll> enough) {
    Report own = own();
    return peers.poll(own, whomToAsk(own), enough).thenApply(this::remember);
  }

  private Set<String> whomToAsk(Report own) {
    Report.Raft raft = own.raft();
    if (raft == null) {
      return peers.names();
    }
    peers.learn(raft.members());
    if (own.lagMillis() > plan.maxLag().toMillis()) {
      return peers.names(); // Its list of members may be as stale as its data.
    }
    Set<String> names = new TreeSet<>(raft.members().keySet());
    names.addAll(raft.previousMembers());
    names.retainAll(peers.names());
    return names;
  }

  private Poll remember(Poll poll) {
    for (Report report : poll.reports().values()) {
      if (report.clusterId() == clusterId()
          && report.clientAddress() != null
          && !report.name().equals(plan.self())) {
        clientAddresses.put(report.name(), report.clientAddress());
      }
    }
    poll.leader(clusterId())
        .ifPresent(leader -> peers.learn(Objects.requireNonNull(leader.raft()).members()));
    return poll;
  }

  private long now() {
    return System.nanoTime() - origin;
  }
}
