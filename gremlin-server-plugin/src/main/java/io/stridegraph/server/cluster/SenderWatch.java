package io.stridegraph.server.cluster;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the members that a leader has stopped sending to: they answer its polls, and yet its sender
 * hears nothing from them. For one thread.
 */
final class SenderWatch {
  /** A working sender sends several heartbeats in one election timeout. */
  private static final int ELECTION_TIMEOUTS = 4;

  /** If the fault is the member's, every leader meets it, and each hand-over fails transactions. */
  private static final Duration HAND_OVER_PERIOD = Duration.ofMinutes(10);

  private final Duration patience;
  private final Map<String, Long> reachableSinceNanos = new HashMap<>();

  private long nextHandOverNanos = System.nanoTime();

  SenderWatch(Duration electionTimeout) {
    patience = electionTimeout.multipliedBy(ELECTION_TIMEOUTS);
  }

  /** Takes each poll, with {@link Consensus#silences}. */
  Set<String> neglected(Poll poll, long clusterId, Map<String, Duration> silences) {
    long now = System.nanoTime();
    Set<String> reachable = new TreeSet<>(poll.answering(clusterId, Long.MAX_VALUE));
    reachableSinceNanos.keySet().retainAll(reachable);
    reachable.removeIf(
        name ->
            now - reachableSinceNanos.computeIfAbsent(name, unused -> now) < patience.toNanos()
                || silences.getOrDefault(name, Duration.ZERO).compareTo(patience) < 0);
    // Each gets its time again before it is named once more.
    reachableSinceNanos.keySet().removeAll(reachable);
    return reachable;
  }

  /** Whether a hand-over is worth a try, which it then is not for a while. */
  boolean claimHandOver() {
    if (System.nanoTime() - nextHandOverNanos < 0) {
      return false;
    }
    nextHandOverNanos = System.nanoTime() + HAND_OVER_PERIOD.toNanos();
    return true;
  }
}
