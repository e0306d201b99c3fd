package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.ratis.thirdparty.com.google.common.hash.Hashing;

/**
 * Decides, from the reports of the listed members, what a directory that is in no cluster does.
 *
 * <p>Founding needs every listed member, since any of them may hold the data, and needs their
 * stores to be equal. Each then works out the same cluster id, so none has to lead. No step ever
 * replaces a store that has been written to.
 */
final class Enrolment {
  sealed interface Step {}

  record Wait(String reason) implements Step {}

  /** Take a copy of the database that a fellow founder brought. */
  record CopyFrom(String founder) implements Step {}

  record Found(long clusterId, Map<String, String> founders) implements Step {}

  /** Enter a running cluster. */
  record Join(Report leader) implements Step {}

  private Enrolment() {}

  static Step next(Report own, Poll poll) {
    Collection<Report> all = poll.reports().values();
    Optional<Report> otherFormat = all.stream().filter(r -> r.format() != own.format()).findAny();
    if (otherFormat.isPresent()) {
      return new Wait(
          "member %s stores another format. Run one release on all members"
              .formatted(otherFormat.get().name()));
    }
    List<Report> enrolled = all.stream().filter(report -> report.clusterId() != 0).toList();
    return enrolled.isEmpty() ? found(own, poll) : join(own, enrolled, poll);
  }

  private static Step found(Report own, Poll poll) {
    if (!poll.failures().isEmpty()) {
      return new Wait(
          "a new cluster needs all its members once, and these are missing: " + poll.absent(0));
    }
    Map<String, String> founders = new TreeMap<>();
    Report source = own;
    for (Report report : poll.reports().values()) {
      if (!report.listed().equals(own.listed())) {
        return new Wait(
            "member %s was started with the members %s, and this one with %s"
                .formatted(report.name(), report.listed(), own.listed()));
      }
      if (report.digest() == null) {
        return new Wait("member " + report.name() + " is reading its database");
      }
      if (isEmpty(source)) {
        source = report;
      } else if (!isEmpty(report) && !report.digest().equals(source.digest())) {
        return new Wait(
            "members %s and %s hold different databases. Keep one, and start the other member with an empty directory"
                .formatted(source.name(), report.name()));
      }
      founders.put(report.name(), report.seat().ticket());
    }
    if (isEmpty(own) && !isEmpty(source)) {
      return new CopyFrom(source.name());
    }
    if (!isEmpty(own) && poll.reports().values().stream().anyMatch(Enrolment::isEmpty)) {
      return new Wait("the other members are copying the database");
    }
    return new Found(clusterId(founders, own), founders);
  }

  private static Step join(Report own, List<Report> enrolled, Poll poll) {
    for (Report report : enrolled) {
      Map<String, String> founders = report.seat().founders();
      if (own.seat().ticket().equals(founders.get(own.name()))
          && clusterId(founders, own) == report.clusterId()) {
        return new Found(report.clusterId(), founders);
      }
    }
    if (!isEmpty(own)) {
      throw new StrideException(
          "The directory of member %s holds a database of its own, and member %s already belongs to a cluster. Nothing was changed. To join that cluster, start with an empty directory."
              .formatted(own.name(), enrolled.get(0).name()));
    }
    if (enrolled.stream().map(Report::clusterId).distinct().count() > 1) {
      return new Wait("the listed members belong to different clusters");
    }
    return poll.leader(enrolled.get(0).clusterId())
        .<Step>map(Join::new)
        .orElse(
            new Wait(
                "member %s belongs to a cluster, but none of the listed members leads it"
                    .formatted(enrolled.get(0).name())));
  }

  /** Refuses a member's directory where the listed members are plainly another cluster. */
  static void requireSameCluster(Report own, Poll poll) {
    if (poll.leader(own.clusterId()).isPresent()) {
      return;
    }
    List<Report> strangers =
        poll.reports().values().stream()
            .filter(report -> report.clusterId() != 0 && report.clusterId() != own.clusterId())
            .toList();
    if (strangers.size() * 2 > own.listed().size() || strangers.stream().anyMatch(Report::leads)) {
      throw new StrideException(
          "The directory of member %s belongs to another cluster than member %s does. Nothing was changed. Check the directory and --cluster, or start with an empty directory to join."
              .formatted(own.name(), strangers.get(0).name()));
    }
  }

  private static boolean isEmpty(Report report) {
    return StoreStream.EMPTY.equals(report.digest());
  }

  private static long clusterId(Map<String, String> founders, Report own) {
    String facts = new TreeMap<>(founders) + Objects.requireNonNull(own.digest());
    return Hashing.sha256().hashString(facts, StandardCharsets.UTF_8).asLong() | 1; // Never 0.
  }
}
