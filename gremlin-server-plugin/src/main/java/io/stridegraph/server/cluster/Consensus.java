package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.proto.RaftProtos.RaftRpcRequestProto;
import org.apache.ratis.proto.RaftProtos.StartLeaderElectionRequestProto;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.GroupManagementRequest;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.protocol.SetConfigurationRequest;
import org.apache.ratis.protocol.TransferLeadershipRequest;
import org.apache.ratis.server.DivisionInfo;
import org.apache.ratis.server.RaftConfiguration;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.raftlog.RaftLog;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.StateMachine;
import org.apache.ratis.thirdparty.com.google.common.util.concurrent.Uninterruptibles;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.apache.ratis.util.ExitUtils;
import org.apache.ratis.util.ProtoUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This member's Ratis server. It can listen before the member is in a cluster, so that founders
 * find each other. Safe for many threads once it listens.
 */
final class Consensus implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Consensus.class);
  private static final Duration CLOSE_PATIENCE = Duration.ofMinutes(1);

  private final ClusterPlan plan;
  private final MemberFile file;
  private final ClientId client = ClientId.randomId();
  private final AtomicLong calls = new AtomicLong();
  private volatile @Nullable RaftServer server;
  private volatile RaftServer.@Nullable Division division;

  Consensus(ClusterPlan plan, MemberFile file) {
    this.plan = plan;
    this.file = file;
  }

  static void tryAddress(ClusterPlan plan) {
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(ClusterPlan.resolve(plan.listen()));
    } catch (IOException e) {
      throw new StrideException(
          "Cannot listen for other members on %s: %s. Give this member a free port of this machine in --cluster, or set server.cluster.listen."
              .formatted(plan.listen(), e.getMessage()),
          e);
    }
  }

  /** Starts to listen, and to take part in the member's cluster if it has one. */
  void start(ServerServiceDefinition service, Supplier<StateMachine> machine) throws IOException {
    ExitUtils.disableSystemExit();
    Parameters parameters = new Parameters();
    GrpcConfigKeys.Server.setServicesCustomizer(
        parameters,
        (builder, types) -> builder.addService(service).maxInboundMessageSize(Integer.MAX_VALUE));
    if (plan.tls() != null) {
      GrpcConfigKeys.TLS.setConf(parameters, plan.tls());
    }
    boolean enrolled = file.seat().clusterId() != 0;
    RaftServer built =
        RaftServer.newBuilder()
            .setServerId(RaftPeerId.valueOf(plan.self()))
            .setGroup(enrolled ? group() : null)
            .setOption(RaftStorage.StartupOption.RECOVER)
            .setStateMachineRegistry(unused -> machine.get())
            .setProperties(RatisSettings.of(plan, file.folder()))
            .setParameters(parameters)
            .build();
    server = built;
    // Before Ratis reads the addresses in its log, since the first that it learns stand.
    built.getServerRpc().addRaftPeers(peers(plan.addresses()));
    try {
      built.start();
    } catch (CompletionException | IllegalStateException e) {
      throw new StrideException(
          "The log in %s cannot be opened: %s. If it is damaged, start this member with an empty directory."
              .formatted(file.folder(), ExceptionUtils.getRootCause(e).getMessage()),
          e);
    }
    if (enrolled) {
      division = built.getDivision(groupId());
    }
  }

  /** Takes part in the cluster that the member has just founded. */
  void takePart() throws IOException {
    RaftServer running = server();
    var unused =
        running.groupManagement(
            GroupManagementRequest.newAdd(
                client, running.getId(), calls.incrementAndGet(), group(), false));
    division = running.getDivision(groupId());
  }

  /** Ratis starts from these members only until its log names any. */
  private RaftGroup group() {
    Map<String, String> founders = new TreeMap<>(plan.addresses());
    founders.keySet().retainAll(file.seat().founders().keySet());
    boolean complete = founders.size() == file.seat().founders().size();
    return RaftGroup.valueOf(groupId(), complete ? peers(founders) : List.of());
  }

  private RaftGroupId groupId() {
    return RaftGroupId.valueOf(MemberFile.groupOf(file.seat().clusterId()));
  }

  private RaftServer server() {
    return Objects.requireNonNull(server);
  }

  /** Null while the member is in no cluster. */
  @Nullable DivisionInfo info() {
    RaftServer.Division current = division;
    return current == null ? null : current.getInfo();
  }

  Optional<String> leader() {
    return Optional.ofNullable(info()).map(DivisionInfo::getLeaderId).map(RaftPeerId::toString);
  }

  Optional<RaftLog> log() {
    return Optional.ofNullable(division).map(RaftServer.Division::getRaftLog);
  }

  @Nullable TermIndex lastEntry() {
    return log().map(RaftLog::getLastEntryTermIndex).orElse(null);
  }

  Report.@Nullable Raft view() {
    RaftServer.Division current = division;
    if (current == null) {
      return null;
    }
    DivisionInfo info = current.getInfo();
    long termBefore = info.getCurrentTerm();
    boolean ready = info.isLeaderReady();
    long commitIndex = current.getRaftLog().getLastCommittedIndex();
    RaftConfiguration members = current.getRaftConf();
    long term = info.getCurrentTerm();
    return new Report.Raft(
        info.getCurrentRole().name().toLowerCase(Locale.ROOT),
        term,
        ready && term == termBefore,
        commitIndex,
        addresses(members.getCurrentPeers()),
        addresses(members.getPreviousPeers()).keySet());
  }

  /** How long ago each follower last answered this member's senders. Empty unless it leads. */
  Map<String, Duration> silences() {
    Map<String, Duration> silences = new TreeMap<>();
    DivisionInfo info = info();
    if (info != null && info.isLeader()) {
      for (var follower : info.getRoleInfoProto().getLeaderInfo().getFollowerInfoList()) {
        silences.put(
            follower.getId().getId().toStringUtf8(),
            Duration.ofMillis(follower.getLastRpcElapsedTimeMs()));
      }
    }
    return silences;
  }

  CompletableFuture<RaftClientReply> submit(Proposal proposal) {
    try {
      return server()
          .submitClientRequestAsync(
              RaftClientRequest.newBuilder()
                  .setClientId(client)
                  .setServerId(server().getId())
                  .setGroupId(groupId())
                  .setCallId(calls.incrementAndGet())
                  .setMessage(proposal)
                  .setType(RaftClientRequest.writeRequestType())
                  .build());
    } catch (IOException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  /** Returns once the change is committed. It fails if the members are not as expected. */
  void changeMembers(Map<String, String> expected, Map<String, String> wanted) throws IOException {
    RaftClientReply reply =
        server()
            .setConfiguration(
                new SetConfigurationRequest(
                    client,
                    server().getId(),
                    groupId(),
                    calls.incrementAndGet(),
                    SetConfigurationRequest.Arguments.newBuilder()
                        .setMode(SetConfigurationRequest.Mode.COMPARE_AND_SET)
                        .setServersInCurrentConf(peers(expected))
                        .setServersInNewConf(peers(wanted))
                        .build()));
    if (!reply.isSuccess()) {
      throw reply.getException();
    }
  }

  /** Lets another member lead without waiting for an election timeout. */
  void handOverTo(String member) throws IOException {
    var unused =
        server()
            .transferLeadership(
                new TransferLeadershipRequest(
                    client,
                    server().getId(),
                    groupId(),
                    calls.incrementAndGet(),
                    RaftPeerId.valueOf(member),
                    plan.electionTimeout().toMillis()));
  }

  /** Stands for election at once, as if the leader of the term had handed over to this member. */
  void callElection(String leader, long term) {
    DivisionInfo info = info();
    TermIndex last = lastEntry();
    if (info == null || last == null || info.getCurrentTerm() != term) {
      return;
    }
    try {
      var unused =
          server()
              .startLeaderElection(
                  StartLeaderElectionRequestProto.newBuilder()
                      .setServerRequest(
                          RaftRpcRequestProto.newBuilder()
                              .setRequestorId(RaftPeerId.valueOf(leader).toByteString())
                              .setReplyId(server().getId().toByteString())
                              .setRaftGroupId(ProtoUtils.toRaftGroupIdProtoBuilder(groupId())))
                      .setLeaderLastEntry(last.toProto())
                      .build());
    } catch (IOException | IllegalStateException e) {
      LOG.debug("No election was called, so the timeout will bring one.", e);
    }
  }

  private static List<RaftPeer> peers(Map<String, String> addresses) {
    return addresses.entrySet().stream()
        .map(peer -> RaftPeer.newBuilder().setId(peer.getKey()).setAddress(peer.getValue()).build())
        .toList();
  }

  private static Map<String, String> addresses(Collection<RaftPeer> peers) {
    Map<String, String> addresses = new TreeMap<>();
    peers.forEach(peer -> addresses.put(peer.getId().toString(), peer.getAddress()));
    return addresses;
  }

  /** Ratis waits for its threads with no limit, and one that has failed may never end. */
  @Override
  public void close() throws IOException {
    RaftServer running = server;
    if (running == null) {
      return;
    }
    FutureTask<Boolean> closing =
        new FutureTask<>(
            () -> {
              running.close();
              return true;
            });
    Database.BACKGROUND_THREADS.execute(closing);
    try {
      Uninterruptibles.getUninterruptibly(closing, CLOSE_PATIENCE);
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException(
          "The cluster's log did not close. Committed data is safe. Start the member again.", e);
    }
  }
}
