package io.stridegraph.server.cluster;

import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** How far into the log new transactions see. Safe for many threads. */
final class Visibility {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  // Guarded by this.
  private final NavigableMap<Long, CompletableFuture<Void>> waiting = new TreeMap<>();

  private volatile long term;
  private volatile long index = -1;

  long term() {
    return term;
  }

  long index() {
    return index;
  }

  synchronized void advanceTo(long newTerm, long newIndex) {
    if (newIndex > index) {
      index = newIndex;
      term = newTerm;
      Map<Long, CompletableFuture<Void>> reached = waiting.headMap(newIndex, true);
      reached.values().forEach(waiter -> waiter.complete(null));
      reached.clear();
    }
  }

  /** Completes once the entry is visible. What follows from it must be brief. */
  synchronized CompletableFuture<Void> reaching(long wanted) {
    if (wanted <= index) {
      return CompletableFuture.completedFuture(null);
    }
    waiting.values().removeIf(CompletableFuture::isDone); // Those that timed out.
    return waiting.computeIfAbsent(
        wanted,
        unused ->
            new CompletableFuture<Void>()
                .orTimeout(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS));
  }
}
