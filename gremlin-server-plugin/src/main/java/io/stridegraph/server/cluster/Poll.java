package io.stridegraph.server.cluster;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The answers to one round of questions to the members.
 *
 * @param reports by name
 * @param failures why each of the others gave none
 */
record Poll(Map<String, Report> reports, Map<String, String> failures) {
  /** The member of a cluster that claims to lead in the highest term. */
  Optional<Report> leader(long clusterId) {
    return reports.values().stream()
        .filter(report -> report.clusterId() == clusterId && report.leads())
        .max(Comparator.comparingLong(Report::term));
  }

  /**
   * The leader's view, if a majority knows of no later term. No later leader can then have
   * committed anything when the round began, so the view's commit index covers every commit
   * acknowledged by then.
   *
   * <p>Ratis has a read index for this, but in 3.2 it asks a majority only once per commit index.
   * An idle leader that was cut off or paused would go on vouching for its old state.
   */
  Optional<Report.Raft> confirmed(long clusterId) {
    return leader(clusterId)
        .map(leader -> Objects.requireNonNull(leader.raft()))
        .filter(view -> view.isMajority(answering(clusterId, view.term())));
  }

  /** Names the members that gave no answer from this cluster, each with the reason. */
  String absent(long clusterId) {
    Map<String, String> reasons = new TreeMap<>(failures);
    reports.forEach(
        (name, report) -> {
          if (report.clusterId() != clusterId) {
            reasons.put(
                name,
                report.clusterId() == 0
                    ? "it has not joined yet"
                    : "it belongs to another cluster");
          }
        });
    return reasons.entrySet().stream()
        .map(reason -> "member %s (%s)".formatted(reason.getKey(), reason.getValue()))
        .collect(Collectors.joining(", "));
  }

  /** Whether most of these members answered from the cluster, in this term or an earlier one. */
  boolean hasMajority(Collection<String> members, long clusterId, long term) {
    return Report.Raft.areMostOf(answering(clusterId, term), members);
  }

  /** The members that answered from the cluster, in this term or an earlier one. */
  Set<String> answering(long clusterId, long term) {
    return reports.values().stream()
        .filter(report -> report.raft() != null)
        .filter(report -> report.clusterId() == clusterId && report.term() <= term)
        .map(Report::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
