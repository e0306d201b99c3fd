package io.stridegraph.server.cluster;

import io.stridegraph.server.request.Deposed;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.apache.ratis.thirdparty.io.netty.util.concurrent.DefaultThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Turns the leader's commits into entries of the log. One entry at a time waits for its majority,
 * and the commits that arrive meanwhile form the next, which travels while the first is applied.
 * The parts of a large change set take turns with batches of small ones. Safe for many threads.
 */
final class Proposer implements AutoCloseable {

  /** A change set that waits for its outcome. */
  static final class Commit {
    final CompletableFuture<@Nullable RuntimeException> refusal = new CompletableFuture<>();
    private final byte[] changeSet;
    private final long term;

    /** The entry that completes the change set, once there is one. Guarded by the proposer. */
    private @Nullable Proposal last;

    private Commit(byte[] changeSet, long term) {
      this.changeSet = changeSet;
      this.term = term;
    }
  }

  /**
   * An entry, and who waits for it.
   *
   * @param completes false for any but the last part of a large change set
   */
  private record Round(Proposal proposal, List<Commit> commits, boolean completes) {}

  private static final Duration MAX_LINGER = Duration.ofMillis(10);

  private final String self;
  private final Function<Proposal, CompletableFuture<RaftClientReply>> log;

  // Guarded by this.
  private final Deque<Commit> small = new ArrayDeque<>();
  private final Deque<Commit> large = new ArrayDeque<>();

  /** What is left to send of the first large change set, once that has begun. */
  private final Deque<Entry> parts = new ArrayDeque<>();

  private boolean partIsNext;
  private boolean closed;
  private @Nullable Proposal newest;

  /** How many small commits make it worth waking the sender. */
  private int wanted = 1;

  private final Thread sender =
      new DefaultThreadFactory("stride-cluster-proposer", true).newThread(this::run);

  Proposer(String self, Function<Proposal, CompletableFuture<RaftClientReply>> log) {
    this.self = self;
    this.log = log;
  }

  void start() {
    sender.start();
  }

  synchronized Commit add(byte[] changeSet, long term) {
    Commit commit = new Commit(changeSet, term);
    if (closed) {
      commit.refusal.complete(Deposed.byElection());
    } else {
      (changeSet.length > Entry.MAX_PART_BYTES ? large : small).add(commit);
      if (isWorthSending()) {
        LockSupport.unpark(sender);
      }
    }
    return commit;
  }

  /** Returns true if the commit had not been sent whole, and now never will be. */
  synchronized boolean withdraw(Commit commit) {
    if (commit.equals(large.peek())) {
      parts.clear();
    }
    return small.remove(commit) || large.remove(commit);
  }

  /** Whether a majority has the commit, which then only waits to be applied. */
  synchronized boolean isCommitted(Commit commit) {
    return commit.last != null && commit.last.committed.isDone();
  }

  /** Refuses the commits that wait. The result completes when those that were sent have ended. */
  synchronized CompletableFuture<?> refuseWaiting() {
    Stream.concat(small.stream(), large.stream())
        .forEach(commit -> commit.refusal.complete(Deposed.byElection()));
    small.clear();
    large.clear();
    parts.clear();
    return newest == null ? CompletableFuture.completedFuture(null) : newest.applied;
  }

  private void run() {
    while (!isClosed()) {
      Round round = next();
      if (round == null) {
        LockSupport.park();
      } else {
        long start = System.nanoTime();
        send(round);
        if (round.completes()) {
          linger(round.commits().size(), Math.min(System.nanoTime() - start, MAX_LINGER.toNanos()));
        }
      }
    }
  }

  /**
   * Gives the clients of the last entry a moment to come back. Otherwise busy clients fall into
   * groups that take turns, and each pays for a round of messages and syncs. A lone client is not
   * held up, and nobody for longer than the last round took.
   */
  private void linger(int returning, long nanos) {
    long end = System.nanoTime() + nanos;
    want(returning);
    while (!isWorthSending() && end - System.nanoTime() > 0) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
    wantAny();
  }

  private synchronized void want(int more) {
    wanted = small.size() + more;
  }

  private synchronized void wantAny() {
    wanted = 1;
  }

  private synchronized boolean isWorthSending() {
    return small.size() >= wanted || !large.isEmpty();
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  private void send(Round round) {
    Proposal proposal = round.proposal();
    var unused = proposal.applied.whenComplete((refusals, failure) -> settle(round, refusals));
    try {
      // A reply that comes before the entry is applied here says that this member cannot tell.
      var unusedToo =
          log.apply(proposal)
              .whenComplete(
                  (reply, failure) -> {
                    if (!proposal.committed.isDone()) {
                      proposal.applied.cancel(false);
                    }
                  });
    } catch (RuntimeException | OutOfMemoryError e) {
      proposal.logged = true;
      proposal.applied.cancel(false);
    }
    CompletableFuture.anyOf(proposal.committed, proposal.applied)
        .handle((value, failure) -> true)
        .join();
  }

  private void settle(Round round, @Nullable List<@Nullable RuntimeException> refusals) {
    for (int i = 0; i < round.commits().size(); i++) {
      Commit commit = round.commits().get(i);
      if (refusals != null) {
        if (round.completes()) {
          commit.refusal.complete(i < refusals.size() ? refusals.get(i) : Deposed.byElection());
        }
      } else if (round.completes() ? !round.proposal().logged : withdraw(commit)) {
        commit.refusal.complete(Deposed.byElection());
      } else if (round.completes()) {
        commit.refusal.complete(
            new OutcomeUnknownException(
                "member " + self + " stopped leading before it could confirm it"));
      }
    }
  }

  /** Returns null if nothing waits. */
  private synchronized @Nullable Round next() {
    if (small.isEmpty() && large.isEmpty()) {
      return null;
    }
    boolean sendsPart = !large.isEmpty() && (partIsNext || small.isEmpty());
    partIsNext = !sendsPart;
    Round round = sendsPart ? nextPart() : nextBatch();
    newest = round.proposal();
    if (round.completes()) {
      round.commits().forEach(commit -> commit.last = round.proposal());
    }
    return round;
  }

  private Round nextPart() {
    Commit commit = large.element();
    if (parts.isEmpty()) {
      parts.addAll(Entry.split(commit.changeSet, commit.term));
    }
    Entry part = parts.remove();
    if (part.isLast()) {
      large.remove();
    }
    return new Round(new Proposal(part), List.of(commit), part.isLast());
  }

  private Round nextBatch() {
    List<Commit> commits = new ArrayList<>();
    List<ByteString> changeSets = new ArrayList<>();
    long term = small.element().term;
    int bytes = 0;
    while (!small.isEmpty() && small.element().term == term) {
      bytes += Batch.bytesFor(small.element().changeSet);
      if (bytes > Entry.MAX_PART_BYTES && !commits.isEmpty()) {
        break;
      }
      Commit commit = small.remove();
      commits.add(commit);
      changeSets.add(UnsafeByteOperations.unsafeWrap(commit.changeSet));
    }
    return new Round(
        new Proposal(new Batch(changeSets, !parts.isEmpty()).toEntry(term)), commits, true);
  }

  @Override
  public synchronized void close() {
    closed = true;
    var unused = refuseWaiting();
    LockSupport.unpark(sender);
  }
}
