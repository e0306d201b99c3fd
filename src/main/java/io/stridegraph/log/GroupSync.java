package io.stridegraph.log;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets concurrent commits share a sync. Whoever finds no flush under way does one for everybody,
 * and the commits that arrive meanwhile form the next group. Waiting ignores interrupts, since a
 * commit that is in the log cannot be taken back.
 */
final class GroupSync {
  /** Makes all that was appended durable, and returns the ticket that it reached. */
  interface Flush {
    long run() throws IOException;
  }

  private record Waiter(Thread thread, long ticket) {}

  private final Flush flush;
  private final WriteGuard guard;
  private final AtomicBoolean flushing = new AtomicBoolean();
  private final Queue<Waiter> waiters = new ConcurrentLinkedQueue<>();
  private volatile long syncedTicket;
  private volatile boolean failed;

  GroupSync(Flush flush, WriteGuard guard) {
    this.flush = flush;
    this.guard = guard;
  }

  long syncedTicket() {
    return syncedTicket;
  }

  void await(long ticket) {
    boolean interrupted = false;
    try {
      while (syncedTicket < ticket) {
        if (failed) {
          throw guard.outcomeUnknown();
        }
        if (flushing.compareAndSet(false, true)) {
          lead(ticket);
        } else {
          interrupted |= follow(ticket);
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void lead(long ticket) {
    try {
      if (syncedTicket < ticket && !failed) {
        syncedTicket = flush.run();
      }
    } catch (IOException | RuntimeException | Error e) {
      guard.fail("the log could not be written", e);
      failed = true;
    } finally {
      flushing.set(false);
      wakeWaiters();
    }
  }

  /** Sleeps until the flush under way ends, and returns whether the thread was interrupted. */
  private boolean follow(long ticket) {
    Waiter waiter = new Waiter(Thread.currentThread(), ticket);
    waiters.add(waiter);
    if (flushing.get() && syncedTicket < ticket) {
      LockSupport.park(this);
    }
    waiters.remove(waiter);
    return Thread.interrupted();
  }

  /**
   * Wakes a leader for the next group, first so that the disk is kept busy, and all who are done.
   */
  private void wakeWaiters() {
    long synced = syncedTicket;
    for (Waiter waiter : waiters) {
      if (waiter.ticket() > synced) {
        LockSupport.unpark(waiter.thread());
        break;
      }
    }
    for (Waiter waiter : waiters) {
      if (failed || waiter.ticket() <= synced) {
        LockSupport.unpark(waiter.thread());
      }
    }
  }
}
