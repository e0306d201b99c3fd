package io.stridegraph.structure;

import io.stridegraph.config.ByteSize;
import io.stridegraph.error.QueryMemoryException;
import io.stridegraph.tx.GraphView;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the heap that all running queries of a graph hold. Past the limit the largest is stopped,
 * and the others go on. Safe for many threads.
 */
public final class QueryMemory {
  private final long limitBytes;

  /**
   * The accounts that hold anything, guarded by this. A query that is dropped half read is never
   * closed, so its account leaves with it.
   */
  private final Set<Account> accounts = Collections.newSetFromMap(new WeakHashMap<>());

  QueryMemory(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  public long limitBytes() {
    return limitBytes;
  }

  /** Costs nothing until the account takes its first bytes. */
  public Account newAccount() {
    return new Account();
  }

  /** What one query holds. */
  public final class Account {
    // Guarded by the pool.
    private long bytes;
    private String lastStep = "";
    private @Nullable GraphView view;

    private volatile boolean stopped;

    private Account() {}

    /** Throws if this query has been chosen to make room, now or by another. */
    public void take(long more, String step, GraphView transaction) {
      synchronized (QueryMemory.this) {
        bytes += more;
        lastStep = step;
        view = transaction;
        accounts.add(this);
        makeRoom(this);
      }
      check();
    }

    /** For a holder that measures all that it holds, now and then. */
    public void holdExactly(long total, String step, GraphView transaction) {
      synchronized (QueryMemory.this) {
        release(bytes);
        if (total > 0) {
          take(total, step, transaction);
        }
      }
    }

    public void release(long fewer) {
      synchronized (QueryMemory.this) {
        bytes -= fewer;
        if (bytes <= 0) {
          accounts.remove(this);
          view = null;
        }
      }
    }

    public void check() {
      if (stopped) {
        synchronized (QueryMemory.this) {
          throw new QueryMemoryException(lastStep, ByteSize.format(limitBytes));
        }
      }
    }

    /** Most likely a query whose transaction has ended will never be read on. */
    private boolean isActive() {
      return !stopped && view != null && view.isOpen();
    }
  }

  private void makeRoom(Account taker) {
    long total = 0;
    Account largest = taker;
    for (Account account : accounts) {
      if (account.isActive()) {
        total += account.bytes;
        largest = account.bytes > largest.bytes ? account : largest;
      }
    }
    largest.stopped |= total > limitBytes;
  }
}
