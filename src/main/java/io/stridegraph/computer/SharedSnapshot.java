package io.stridegraph.computer;

import io.stridegraph.tx.GraphView;
import java.lang.ref.Cleaner;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One view of the store for any number of threads, open for as long as a lease on it is. */
final class SharedSnapshot {
  private static final Cleaner CLEANER = Cleaner.create();

  private final GraphView view;
  private final Map<Thread, StoredElements> forks = new ConcurrentHashMap<>();
  // Guarded by this.
  private int leases;

  /** A claim on the snapshot. One that is dropped unclosed ends when it is collected. */
  static final class Lease implements AutoCloseable {
    private final SharedSnapshot snapshot;
    private final Cleaner.Cleanable release;

    private Lease(SharedSnapshot snapshot) {
      this.snapshot = snapshot;
      this.release = CLEANER.register(this, snapshot::release);
    }

    Lease another() {
      return snapshot.lease();
    }

    StoredElements forThisThread() {
      StoredElements own = snapshot.forks.get(Thread.currentThread());
      return own != null ? own : snapshot.fork();
    }

    @Override
    public void close() {
      release.clean();
    }
  }

  /** Takes over a view that nobody will change. */
  SharedSnapshot(GraphView view) {
    this.view = view;
  }

  synchronized Lease lease() {
    requireOpen();
    leases++;
    return new Lease(this);
  }

  private synchronized StoredElements fork() {
    requireOpen();
    forks
        .entrySet()
        .removeIf(
            fork -> {
              boolean ended = !fork.getKey().isAlive();
              if (ended) {
                fork.getValue().close();
              }
              return ended;
            });
    return forks.computeIfAbsent(Thread.currentThread(), thread -> new StoredElements(view.fork()));
  }

  private void requireOpen() {
    if (!view.isOpen()) {
      throw new IllegalStateException(
          "This result of a GraphComputer is closed. Run the computation again.");
    }
  }

  private synchronized void release() {
    if (--leases == 0) {
      close();
    }
  }

  /** Ends all leases. */
  synchronized void close() {
    forks.values().forEach(StoredElements::close);
    forks.clear();
    view.close();
  }
}
