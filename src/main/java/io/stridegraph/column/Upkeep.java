package io.stridegraph.column;

import io.stridegraph.error.StrideException;
import io.stridegraph.log.PagedStore;
import io.stridegraph.page.Snapshot;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when to rebuild a range, on a thread of its own. There are two reasons: readers have
 * spent about as much on the range's records as a rebuild would cost, or writers have paused and a
 * good part of the range is outdated. So a load or a write-only burst pays for no rebuild at all.
 */
final class Upkeep {
  private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);

  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long PAUSE_AFTER_FAILURE_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final int QUIET_TICKS = 10;

  /** A trickle of writes is as good as a pause. */
  private static final int MAX_CHANGES_IN_A_QUIET_TICK = 8;

  private static final int MIN_OUTDATED_WHEN_QUIET = RangePage.VERTICES / 32;

  /** A rebuild also encodes and logs what it reads. */
  private static final int REBUILD_COST_PER_RECORD = 2;

  /**
   * While writers are busy, the thread rests up to this many times as long as it worked. The more
   * readers have lost on a range the less it rests, but always as long as it worked.
   */
  private static final int REST_FACTOR = 4;

  private final Columns columns;
  private final PagedStore store;
  private final Map<Integer, LongAdder> detours = new ConcurrentHashMap<>();
  private final ReentrantLock running = new ReentrantLock();
  private volatile @Nullable Thread thread;
  private volatile boolean stopped;

  // Guarded by this.
  private final BitSet changed = new BitSet();
  private int quietTicks;
  private int changesInTick;

  Upkeep(Columns columns, PagedStore store) {
    this.columns = columns;
    this.store = store;
  }

  void start() {
    Thread started = new Thread(this::run, "stride-columns");
    started.setDaemon(true);
    thread = started;
    started.start();
  }

  synchronized void noteChange(int range) {
    changed.set(range);
    if (++changesInTick > MAX_CHANGES_IN_A_QUIET_TICK) {
      quietTicks = 0;
    }
  }

  void noteDetour(int range, long records) {
    if (thread != null) {
      detours.computeIfAbsent(range, unseen -> new LongAdder()).add(records);
    }
  }

  private void run() {
    running.lock();
    try {
      boolean knowsRanges = false;
      while (rest(TICK_NANOS)) {
        try {
          if (!knowsRanges) {
            markAll(columns.rangeCount());
            knowsRanges = true;
          }
          rebuildForReaders();
          rebuildWhileQuiet();
        } catch (StrideException e) {
          LOG.warn("Columns were not rebuilt, so some reads stay slower: {}", e.getMessage());
          knowsRanges = false;
          rest(PAUSE_AFTER_FAILURE_NANOS);
        }
      }
    } finally {
      running.unlock();
    }
  }

  private synchronized void markAll(int ranges) {
    changed.set(0, ranges);
  }

  /** A range, and how many times the cost of its rebuild readers have spent on its records. */
  private record Due(int range, double loss) {}

  /** Looks again after a while, since the worst range may be outdated again before the last. */
  private void rebuildForReaders() {
    List<Due> due = List.of();
    long lookAgain = System.nanoTime();
    for (int next = 0; !stopped; next++) {
      if (System.nanoTime() - lookAgain >= 0) {
        due = worstFirst();
        next = 0;
        lookAgain = System.nanoTime() + TICK_NANOS;
      }
      if (next == due.size()) {
        return;
      }
      Due worst = due.get(next);
      detours.remove(worst.range());
      long start = System.nanoTime();
      if (columns.rebuildIfOutdated(worst.range(), 1)) {
        rest(
            (long)
                (Math.max(1, REST_FACTOR / worst.loss()) * (double) (System.nanoTime() - start)));
      }
    }
  }

  private List<Due> worstFirst() {
    return detours.entrySet().stream()
        .map(
            detour ->
                new Due(
                    detour.getKey(),
                    (double) detour.getValue().sum() / (double) rebuildCost(detour.getKey())))
        .filter(range -> range.loss() >= 1)
        .sorted(Comparator.comparingDouble(Due::loss).reversed())
        .toList();
  }

  private long rebuildCost(int range) {
    try (Snapshot pages = store.snapshot()) {
      int cost = RangePage.cost(RangePage.read(pages, range));
      return (long) REBUILD_COST_PER_RECORD * Math.max(RangePage.VERTICES, cost);
    }
  }

  private void rebuildWhileQuiet() {
    synchronized (this) {
      changesInTick = 0;
      quietTicks = Math.min(QUIET_TICKS, quietTicks + 1);
    }
    for (int range = takeIfQuiet(); range >= 0 && !stopped; range = takeIfQuiet()) {
      if (columns.rebuildIfOutdated(range, MIN_OUTDATED_WHEN_QUIET)) {
        detours.remove(range);
      }
    }
  }

  private synchronized int takeIfQuiet() {
    int range = quietTicks < QUIET_TICKS ? -1 : changed.nextSetBit(0);
    if (range >= 0) {
      changed.clear(range);
    }
    return range;
  }

  /** Sleeps, and returns whether to go on. */
  private boolean rest(long nanos) {
    if (!stopped) {
      LockSupport.parkNanos(this, nanos);
    }
    return !stopped;
  }

  void stop() {
    stopped = true;
    LockSupport.unpark(thread);
    running.lock();
    try {
      detours.clear();
    } finally {
      running.unlock();
    }
  }
}
