package io.stridegraph.server.cluster;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.StrideException;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.server.StrideServer;
import io.stridegraph.server.auth.UserFile;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.ledger.LedgerFile;
import io.stridegraph.server.query.ErrorText;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.ratis.server.protocol.TermIndex;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that runs on one open store of a member: Ratis, the calls between members, and the hooks in
 * the server. It ends when the member stops, or when a copy is staged to replace the store.
 */
final class Replica implements AutoCloseable, GraphStateMachine.Owner {
  private static final Logger LOG = LoggerFactory.getLogger(Replica.class);

  final ClusterPlan plan;
  final Database database;
  final MemberFile file;
  final Visibility visibility = new Visibility();
  final Consensus consensus;
  final Peers peers;
  final Roster roster;
  final LeaderRoute route;
  final LogTrimmer trimmer;
  final MajorityLedger ledger;
  final UserExchange userExchange;

  /** Completes with the log's base for a staged copy, or fails with why the member must stop. */
  final CompletableFuture<MemberFile.LogBase> ended = new CompletableFuture<>();

  private final Membership membership;
  private final Keeper keeper;
  private final SharedUsers users;
  private final Reception reception;

  Replica(ClusterPlan plan, Database database, MemberFile file, LedgerFile ownLedger)
      throws IOException {
    this.plan = plan;
    this.database = database;
    this.file = file;
    consensus = new Consensus(plan, file);
    peers = new Peers(plan, file);
    roster = new Roster(plan, file, consensus, visibility, peers);
    route = new LeaderRoute(plan, consensus, visibility, roster);
    trimmer = new LogTrimmer(file, plan.logBytes());
    membership = new Membership(plan, consensus, roster, peers, route);
    ledger = new MajorityLedger(plan, ownLedger, consensus, roster, peers);
    users =
        new SharedUsers(
            plan.settings().path(ServerSetting.USERS_FILE).map(UserFile::new).orElse(null),
            file.folder());
    userExchange = new UserExchange(plan, users, roster, peers);
    reception = new Reception(file, visibility);
    keeper = new Keeper(this);
    database.routeCommitsTo(route);
  }

  /** Starts Ratis and then the server for clients, which the caller closes first. */
  StrideServer start(StrideGraph graph) throws IOException {
    ClusterMark mark = database.clusterMark();
    if (mark.isMember()) {
      visibility.advanceTo(mark.term(), mark.index());
      LogTrimmer.dropIfStale(file, mark.clusterId());
      file.entered(mark.clusterId());
      Enrolment.requireSameCluster(roster.own(), roster.pollAll().join());
    }
    userExchange.start();
    route.start();
    consensus.start(
        new PeerService(
                database, roster::own, membership, trimmer, file, ledger.own(), users, reception)
            .definition(),
        () -> new GraphStateMachine(database, file, visibility, this));

    Forwarding forwarding = new Forwarding(plan, consensus, route, roster, peers, userExchange);
    RequestGate gate =
        new RequestGate(plan, graph, roster, route, forwarding, visibility, userExchange);
    StrideServer.Builder builder =
        StrideServer.on(graph, plan.settings())
            .recordTransactionsIn(ledger)
            .forwardThrough(forwarding)
            .beforeEachRequest(gate)
            .readyUnless(gate::whyStale);
    ClusterStatus status = new ClusterStatus(roster, peers, route, trimmer);
    status.register(graph.getServiceRegistry(), membership);
    status.register(builder);
    StrideServer server = builder.start();
    reception.open(server.forwardedRequests());
    userExchange.onChange(server::refreshUsers);
    roster.setClientAddress(plan.clientAddress(server.address()));
    database.startUpkeep();
    keeper.start();
    return server;
  }

  @Override
  public void failed(Throwable cause) {
    ended.completeExceptionally(
        new StrideException(
            "Member %s stops, since it cannot follow the cluster's log: %s Once the cause is gone, start it again, with an empty directory if its files are damaged."
                .formatted(plan.self(), ErrorText.of(cause).replaceFirst("\\.?$", ".")),
            cause));
  }

  @Override
  public CompletableFuture<TermIndex> needsCopy(String leader) {
    return keeper.catchUpFrom(leader);
  }

  /** Passes the lead to the member that is furthest along, which spares an election timeout. */
  void handOver(Set<String> avoided) {
    if (route.leadingTerm() == LeaderRoute.NOT_LEADING) {
      return;
    }
    Report.Raft view = Objects.requireNonNull(consensus.view());
    Report heir =
        roster.pollAll().join().reports().values().stream()
            .filter(report -> report.clusterId() == roster.clusterId() && !report.leads())
            .filter(report -> report.clientAddress() != null)
            .filter(report -> view.members().containsKey(report.name()))
            .min(
                Comparator.comparing((Report report) -> avoided.contains(report.name()))
                    .thenComparingLong(report -> -report.appliedIndex()))
            .orElse(null);
    try {
      if (heir != null) {
        route.handOverTo(heir.name());
      }
    } catch (IOException e) {
      LOG.debug("The hand-over failed, so the others will hold an election.", e);
    }
  }

  @Override
  public void close() throws IOException {
    try (consensus;
        keeper;
        route) {
      reception.close();
      peers.close();
    }
  }
}
