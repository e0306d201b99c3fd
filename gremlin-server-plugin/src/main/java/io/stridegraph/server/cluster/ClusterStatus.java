package io.stridegraph.server.cluster;

import io.stridegraph.server.StrideServer;
import io.stridegraph.server.monitor.Metrics;
import io.stridegraph.server.net.HttpReply;
import io.stridegraph.service.StartService;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.jspecify.annotations.Nullable;

/** What operators and load balancers see of the cluster. */
record ClusterStatus(Roster roster, Peers peers, LeaderRoute route, LogTrimmer trimmer) {
  static final String STATUS = "stride.cluster.status";
  private static final String REMOVE = "stride.cluster.remove";
  private static final double MILLIS_PER_SECOND = 1000;

  void register(ServiceRegistry services, Membership membership) {
    services.registerService(new StartService(STATUS, Map.of(), (traversal, arguments) -> rows()));
    services.registerService(
        new StartService(
            REMOVE,
            Map.of("member", "The member's name, as " + STATUS + " shows it"),
            (traversal, arguments) -> membership.remove(arguments.text("member")).keySet()));
  }

  void register(StrideServer.Builder server) {
    server.route("/leader", this::leaderReply);
    Metrics metrics = server.metrics();
    metrics.gauge("stride_cluster_leader", "1 on the leader, else 0.", () -> leads() ? 1 : 0);
    metrics.gauge("stride_cluster_term", "The current term.", () -> roster.own().term());
    metrics.gauge(
        "stride_cluster_applied_index",
        "The last log entry that reads see.",
        () -> roster.own().appliedIndex());
    metrics.gauge(
        "stride_cluster_lag_entries", "Committed entries not yet applied.", roster::lagEntries);
    metrics.gauge(
        "stride_cluster_lag_seconds",
        "No commit older than this is missing here.",
        () -> {
          long millis = roster.lagMillis();
          return millis == Roster.UNKNOWN_LAG
              ? Double.POSITIVE_INFINITY
              : millis / MILLIS_PER_SECOND;
        });
    metrics.gauge("stride_cluster_log_bytes", "Size of the cluster's log.", trimmer::bytes);
  }

  private boolean leads() {
    return route.leadingTerm() != LeaderRoute.NOT_LEADING;
  }

  private HttpReply leaderReply() {
    return leads() && roster.isOpenToClients()
        ? HttpReply.text(HttpURLConnection.HTTP_OK, "leader")
        : HttpReply.text(HttpURLConnection.HTTP_UNAVAILABLE, route.whereToWrite());
  }

  /** One row for each member, from what each says now. */
  private List<Map<String, Object>> rows() {
    Poll poll = roster.pollAll().join();
    Report own = roster.own();
    Report.Raft view = poll.leader(own.clusterId()).orElse(own).raft();
    Set<String> names = new TreeSet<>(view == null ? own.listed() : view.members().keySet());
    names.add(own.name());
    List<Map<String, Object>> rows = new ArrayList<>();
    for (String name : names) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("member", name);
      Report report = poll.reports().get(name);
      if (report == null) {
        row.put("role", "unreachable");
        row.put("problem", poll.failures().getOrDefault(name, "not asked yet"));
      } else {
        describe(report, own, view, row);
      }
      row.put("clusterAddress", peers.addressOr(name, ""));
      row.put("self", name.equals(own.name()));
      rows.add(row);
    }
    return rows;
  }

  private static void describe(
      Report report, Report own, Report.@Nullable Raft view, Map<String, Object> row) {
    Report.Raft raft = report.raft();
    boolean inside = raft != null && !report.seat().joining();
    if (inside && own.clusterId() != 0 && report.clusterId() != own.clusterId()) {
      row.put("role", "unreachable");
      row.put("problem", "it belongs to another cluster");
      return;
    }
    row.put("role", inside ? Objects.requireNonNull(raft).role() : "joining");
    if (report.clientAddress() != null) {
      row.put("address", report.clientAddress());
    }
    row.put("term", report.term());
    row.put("appliedIndex", report.appliedIndex());
    if (view != null) {
      row.put("lagEntries", Math.max(0, view.commitIndex() - report.appliedIndex()));
    }
    if (report.lagMillis() != Roster.UNKNOWN_LAG) {
      row.put("lagMillis", report.lagMillis());
    }
  }
}
