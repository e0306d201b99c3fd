package io.stridegraph.server.cluster;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the operator reads in a member's log: one line for each change. Ratis's own log has a stack
 * trace for every attempt to reach a member that is down.
 */
final class Notices {
  private static final Logger LOG = LoggerFactory.getLogger(Notices.class);

  private final String self;
  private final Consumer<String> obstacle;

  // All guarded by this.
  private final Set<String> missing = new HashSet<>();
  private String lastReason = "";
  private String lastLeader = "";

  /** {@code obstacle} is told what the member waits for, or the empty text, for {@code /ready}. */
  Notices(String self, Consumer<String> obstacle) {
    this.self = self;
    this.obstacle = obstacle;
  }

  synchronized void waiting(String reason) {
    obstacle.accept(reason);
    if (!reason.equals(lastReason)) {
      lastReason = reason;
      LOG.warn("Member {} is waiting: {}", self, reason);
    }
  }

  void copying(String source) {
    obstacle.accept("it is copying the database from member " + source);
    LOG.info("Member {} is copying the database from member {}.", self, source);
  }

  void stoppedSending(Set<String> members, boolean handsOver) {
    LOG.warn(
        "Member {} leads, but has stopped sending to {}, which is running. {}",
        self,
        String.join(" and ", members),
        handsOver
            ? "It hands over, so that another leader starts afresh."
            : "Handing over has not helped. Check that member's disk and log, and restart it.");
  }

  synchronized void watch(Poll poll, long clusterId) {
    poll.failures()
        .forEach(
            (name, reason) -> {
              if (missing.add(name)) {
                LOG.warn("Member {} cannot be reached: {}", name, reason);
              }
            });
    for (String name : poll.reports().keySet()) {
      if (missing.remove(name)) {
        LOG.info("Member {} answers again.", name);
      }
    }
    if (poll.confirmed(clusterId).isPresent()) {
      lastReason = "";
      obstacle.accept("");
    } else {
      String absent = poll.absent(clusterId);
      obstacle.accept(
          absent.isEmpty()
              ? "an election is on"
              : "no leader and majority are in reach. Missing: " + absent);
    }
    String leader =
        poll.leader(clusterId)
            .map(report -> "Member %s leads, in term %d.".formatted(report.name(), report.term()))
            .orElse("No leader is in reach.");
    if (!leader.equals(lastLeader)) {
      lastLeader = leader;
      LOG.info("{}", leader);
    }
  }
}
