package io.stridegraph.tx.commit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps work from losing conflicts for ever. Work that has lost twice queues for a turn. While it
 * has one, commits that touch its elements wait; if it loses even so, all commits wait during its
 * next turn. A turn is a lease, so work that hangs holds nobody up for good. Safe for many threads.
 */
public final class Turns {
  private static final int LOSSES_BEFORE_A_TURN = 2;
  private static final long FIRST_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
  private static final int MAX_PAUSE_DOUBLINGS = 9;

  // A lease is a fixed time and a multiple of what the work has taken. Later ones are longer.
  private static final long LEASE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final int LEASE_PER_WORK = 4;
  private static final int MAX_LEASE_GROWTH = 4;

  @SuppressWarnings("ThreadLocalUsage") // One for each database.
  private final ThreadLocal<@Nullable Contender> own = new ThreadLocal<>();

  private final Runnable awaitVisible;

  // Guarded by this, which is notified when a turn or an earlier group ends.
  private final Deque<Contender> queue = new ArrayDeque<>();
  private @Nullable Turn current;
  private Group group = new Group();

  /** Takes what waits until new snapshots see all commits that have been applied. */
  public Turns(Runnable awaitVisible) {
    this.awaitVisible = awaitVisible;
  }

  /** The commits that began since a turn last did. The next turn waits until they have ended. */
  private static final class Group {
    int commits;
  }

  private static final class Turn {
    /** The elements to keep others away from, or null for all. */
    final @Nullable Footprint claim;

    /** False while earlier commits end, and once the holder commits. */
    boolean expires;

    long endNanos;

    Turn(@Nullable Footprint claim) {
      this.claim = claim;
    }
  }

  /** A commit under way. Close it once the commit is applied or has failed. */
  public interface Pass extends AutoCloseable {
    @Override
    void close();
  }

  /** Starts the attempts that the calling thread makes at one piece of work. */
  public Contender contend() {
    Contender contender = new Contender();
    own.set(contender);
    return contender;
  }

  /** Lets a commit begin, after waiting for the turn that is under way if it could spoil it. */
  public Pass admit(ChangeSet changes) {
    Contender contender = own.get();
    if (contender != null) {
      contender.noteCommit(changes);
    }
    Group joined;
    Turn turn;
    synchronized (this) {
      joined = group;
      joined.commits++;
      turn = current;
      if (turn != null && contender != null && turn == contender.turn) {
        turn.expires = false;
        return () -> {
          leave(joined);
          contender.endTurn();
        };
      }
    }
    if (turn != null && (turn.claim == null || turn.claim.isTouchedBy(changes))) {
      awaitEnd(turn);
    }
    return () -> leave(joined);
  }

  private synchronized void leave(Group joined) {
    if (--joined.commits == 0 && joined != group) {
      notifyAll();
    }
  }

  private synchronized void awaitEnd(Turn turn) {
    boolean interrupted = false;
    while (current == turn) {
      try {
        awaitChange();
      } catch (InterruptedException e) {
        interrupted = true; // The wait is bounded, and a commit does not stop for interrupts.
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits to be notified, or ends the current turn when its lease does. */
  @SuppressWarnings("WaitNotInLoop") // The callers have the loops.
  private synchronized void awaitChange() throws InterruptedException {
    Turn turn = current;
    if (turn == null || !turn.expires) {
      wait();
    } else if (turn.endNanos - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, turn.endNanos - System.nanoTime());
    } else {
      end(turn);
    }
  }

  private synchronized void take(Contender contender, Turn turn, long leaseNanos)
      throws InterruptedException {
    queue.add(contender);
    try {
      while (current != null || queue.peek() != contender) {
        awaitChange();
      }
      current = turn;
      contender.turn = turn;
      Group earlier = group;
      group = new Group();
      while (earlier.commits > 0) {
        wait();
      }
      turn.expires = true;
      turn.endNanos = System.nanoTime() + leaseNanos;
    } finally {
      queue.remove(contender);
      notifyAll();
    }
  }

  private synchronized void end(Turn turn) {
    if (current == turn) {
      current = null;
      notifyAll();
    }
  }

  /** The attempts at one piece of work, by one thread. Close it after the last. */
  public final class Contender implements AutoCloseable {
    private final @Nullable Contender outer = own.get();
    private int losses;
    private long startNanos = System.nanoTime();
    private long longestNanos;
    private @Nullable ChangeSet attempted;
    private @Nullable Turn turn;

    private Contender() {}

    private void noteCommit(ChangeSet changes) {
      attempted = changes;
      // Not under a turn: work that waits for a commit which it holds back would earn a longer one.
      if (losses < LOSSES_BEFORE_A_TURN) {
        longestNanos = Math.max(longestNanos, System.nanoTime() - startNanos);
      }
    }

    /** After a conflict, waits until the next attempt may begin, with a new snapshot. */
    public void awaitNextAttempt() throws InterruptedException {
      endTurn();
      ChangeSet lost = attempted;
      attempted = null;
      int turnsLost = ++losses - LOSSES_BEFORE_A_TURN;
      if (turnsLost != 0) {
        LockSupport.parkNanos(
            ThreadLocalRandom.current()
                .nextLong(FIRST_PAUSE_NANOS << Math.min(losses - 1, MAX_PAUSE_DOUBLINGS)));
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (turnsLost >= 0) {
        Turn next = new Turn(turnsLost == 0 && lost != null ? new Footprint(lost) : null);
        long lease = LEASE_NANOS + LEASE_PER_WORK * longestNanos;
        try {
          take(this, next, lease * Math.min(turnsLost + 1, MAX_LEASE_GROWTH));
        } catch (InterruptedException e) {
          endTurn();
          throw e;
        }
        awaitVisible.run();
      }
      startNanos = System.nanoTime();
    }

    private void endTurn() {
      if (turn != null) {
        end(turn);
        turn = null;
      }
    }

    @Override
    public void close() {
      endTurn();
      own.set(outer);
    }
  }
}
