package io.stridegraph.server.cluster;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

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
        .filter(
            view ->
                hasMajority(view.members().keySet(), clusterId, view.term())
                    && (view.previousMembers().isEmpty()
                        || hasMajority(view.previousMembers(), clusterId, view.term())));
  }

  /** Whether most of these members answered from the cluster, in this term or an earlier one. */
  boolean hasMajority(Collection<String> members, long clusterId, long term) {
    long agreeing =
        members.stream()
            .map(reports::get)
            .filter(report -> report != null && report.raft() != null)
            .filter(report -> report.clusterId() == clusterId && report.term() <= term)
            .count();
    return agreeing * 2 > members.size();
  }
}
