package io.stridegraph.server.cluster;

import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.server.query.ErrorText;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.thirdparty.com.google.common.util.concurrent.Uninterruptibles;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor;
import org.apache.ratis.thirdparty.io.grpc.StatusRuntimeException;
import org.apache.ratis.thirdparty.io.netty.util.concurrent.DefaultThreadFactory;

/** A replica's background work: getting into the cluster, staying fresh, and upkeep. */
final class Keeper implements AutoCloseable {
  private static final Duration UPKEEP_PERIOD = Duration.ofMillis(500);
  private static final Duration MEMBERSHIP_PATIENCE = Duration.ofMinutes(2);
  private static final Duration COPY_RETRY_PAUSE = Duration.ofSeconds(2);

  /** After a crash, a member's directory on its own lacks at most what it applied in this time. */
  private static final Duration SYNC_PERIOD = Duration.ofMillis(100);

  /** One for each chore and one for a copy, so that none holds up another. */
  private static final int THREADS = 5;

  private final Replica replica;
  private final Roster roster;
  private final MemberFile file;
  private final Notices notices;
  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(THREADS, new DefaultThreadFactory("stride-cluster", true));

  // Used by upkeep alone.
  private final SenderWatch senders;
  private long termLed = LeaderRoute.NOT_LEADING;

  private interface Chore {
    void run() throws IOException, InterruptedException;
  }

  Keeper(Replica replica) {
    this.replica = replica;
    roster = replica.roster;
    file = replica.file;
    notices = new Notices(replica.plan.self(), roster::setObstacle);
    senders = new SenderWatch(replica.plan.electionTimeout());
  }

  void start() {
    long shortestBound =
        Math.min(replica.plan.maxLag().toMillis(), replica.plan.electionTimeout().toMillis());
    every(shortestBound / 4, this::renewFreshness);
    every(UPKEEP_PERIOD.toMillis(), this::upkeep);

    every(SYNC_PERIOD.toMillis(), this::syncStore);
    every(
        Failover.PERIOD.toMillis(), new Failover(roster, replica.consensus, replica.peers)::check);
  }

  private void every(long millis, Chore chore) {
    var unused =
        threads.scheduleWithFixedDelay(() -> guard(chore), 0, millis, TimeUnit.MILLISECONDS);
  }

  private void guard(Chore chore) {
    try {
      if (!replica.ended.isDone()) {
        chore.run();
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException | Error e) {
      replica.ended.completeExceptionally(e);
    }
  }

  private void renewFreshness() {
    if (roster.clusterId() != 0 && !file.seat().joining()) {
      var unused = roster.catchUp();
    }
  }

  private void syncStore() {
    try {
      replica.database.store().awaitVisible();
    } catch (StorageException e) {
      replica.failed(e);
    }
  }

  private void upkeep() throws IOException, InterruptedException {
    if (roster.clusterId() == 0) {
      enrol();
      return;
    }
    Poll poll = roster.pollAll().join();
    if (!roster.isOpenToClients()) {
      return; // The member is stopping, and its calls fail for that reason alone.
    }
    if (roster.lagMillis() == Roster.UNKNOWN_LAG) {
      Enrolment.requireSameCluster(roster.own(), poll);
    }
    if (file.seat().joining()) {
      askForAdmission(poll);
      return;
    }
    requireStillMember(poll);
    replica.userExchange.exchange(poll);
    notices.watch(poll, roster.clusterId());
    Set<String> neglected =
        senders.neglected(poll, roster.clusterId(), replica.consensus.silences());
    if (!neglected.isEmpty()) {
      boolean handsOver = senders.claimHandOver();
      notices.stoppedSending(neglected, handsOver);
      if (handsOver) {
        replica.handOver(neglected);
        termLed = LeaderRoute.NOT_LEADING; // If it failed, it has still stopped any index build.
      }
    }
    long term = replica.route.leadingTerm();
    if (term != termLed && term != LeaderRoute.NOT_LEADING) {
      termLed = term;
      replica.database.indexAdmin().resumeBuilds();
    }
    // After a restart Ratis walks the log from its base again, and needs every entry on the way.
    long walked = Objects.requireNonNull(replica.consensus.info()).getLastAppliedIndex();
    long stored = replica.database.clusterMark().index();
    replica.database.store().awaitVisible(); // The log is all that has what is not yet synced.
    replica.trimmer.trim(replica.consensus.log().orElseThrow(), Math.min(walked, stored), poll);
  }

  private void enrol() throws IOException, InterruptedException {
    if (roster.own().digest() == null) {
      roster.setDigest(StoreStream.digest(replica.database));
    }
    Enrolment.Step step = Enrolment.next(roster.own(), roster.pollAll().join());
    if (step instanceof Enrolment.Wait wait) {
      notices.waiting(wait.reason());
    } else if (step instanceof Enrolment.CopyFrom copy) {
      stageCopy(copy.founder(), 0);
    } else if (step instanceof Enrolment.Found found) {
      file.enterAs(found.founders(), false);
      replica.database.applyAt(new ClusterMark(found.clusterId(), 0, -1), null).finish().run();
      replica.database.store().awaitVisible();
      file.entered(found.clusterId());
      replica.consensus.takePart();
    } else if (step instanceof Enrolment.Join join && ask(join.leader(), PeerProtocol.MAKE_ROOM)) {
      file.enterAs(Map.of(), true);
      stageCopy(join.leader().name(), join.leader().clusterId());
    }
  }

  private void askForAdmission(Poll poll) throws IOException, InterruptedException {
    if (poll.confirmed(roster.clusterId()).isEmpty()) {
      notices.waiting("the cluster has no leader and majority in reach");
      return;
    }
    try {
      replica.ledger.learnFrom(poll.answering(roster.clusterId(), Long.MAX_VALUE));
    } catch (ExecutionException e) {
      notices.waiting("the unfinished transactions could not be copied: " + Peers.reason(e));
      return;
    }
    if (ask(poll.leader(roster.clusterId()).orElseThrow(), PeerProtocol.ADMIT)) {
      file.enterAs(Map.of(), false);
    }
  }

  private boolean ask(Report leader, MethodDescriptor<PeerProtocol.Caller, Report> request)
      throws InterruptedException {
    try {
      replica.peers.call(replica.peers.address(leader.name()), request, MEMBERSHIP_PATIENCE).get();
      return true;
    } catch (ExecutionException e) {
      notices.waiting(Peers.reason(e));
      return false;
    }
  }

  /** Ratis stops a member that learns of its removal. One that was away learns from a poll. */
  private void requireStillMember(Poll poll) {
    String self = replica.plan.self();
    boolean alive = Objects.requireNonNull(replica.consensus.info()).isAlive();
    Optional<Report.Raft> view =
        poll.confirmed(roster.clusterId())
            .or(() -> Optional.ofNullable(alive ? null : replica.consensus.view()));
    if (view.isPresent()
        && !view.get().members().containsKey(self)
        && !view.get().previousMembers().contains(self)) {
      throw new StrideException(
          "Member %s stops, since it is no longer in the cluster. To join again, start it with an empty directory."
              .formatted(self));
    }
    if (!alive) {
      throw new StrideException(
          "Member %s stops, since it was removed or its Ratis server failed. If it was not removed, start it again; STRIDE_DEBUG=1 shows Ratis's log."
              .formatted(self));
    }
  }

  /**
   * Fetches a copy for a member that the log has left behind. On success the result never
   * completes: the replica ends, and its successor starts from the copy as after a crash. Until
   * then Ratis takes no entries.
   */
  CompletableFuture<TermIndex> catchUpFrom(String leader) {
    CompletableFuture<TermIndex> failure = new CompletableFuture<>();
    threads.execute(
        () ->
            guard(
                () -> {
                  stageCopy(leader, roster.clusterId());
                  if (!replica.ended.isDone()) {
                    failure.completeExceptionally(new IOException("No copy could be had."));
                  }
                }));
    return failure;
  }

  /** Ends the replica if it succeeds. */
  private void stageCopy(String source, long clusterId) throws InterruptedException {
    notices.copying(source);
    try {
      replica.peers.learn(
          Optional.ofNullable(replica.consensus.view()).map(Report.Raft::members).orElse(Map.of()));
      ClusterMark copy = replica.peers.copy(source, replica.database.directory());
      if (copy.clusterId() != clusterId || copy.index() < replica.visibility.index()) {
        throw new IOException("it is not the expected one");
      }
      // Raft's rule: a log that has the copy's last entry may hold later ones that others count on.
      boolean logFits =
          copy.index() >= 0
              && replica
                  .consensus
                  .log()
                  .filter(log -> log.contains(TermIndex.valueOf(copy.term(), copy.index())))
                  .isPresent();
      replica.ended.complete(new MemberFile.LogBase(copy.term(), copy.index(), !logFits));
    } catch (IOException | StatusRuntimeException | StrideException e) {
      String reason = e instanceof StatusRuntimeException ? Peers.reason(e) : ErrorText.of(e);
      notices.waiting("the copy from member " + source + " failed: " + reason);
      Thread.sleep(COPY_RETRY_PAUSE.toMillis());
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    Uninterruptibles.awaitTerminationUninterruptibly(threads);
  }
}
