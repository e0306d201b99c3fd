package io.stridegraph.server.cluster;

import org.apache.ratis.conf.Parameters;
import org.apache.ratis.grpc.GrpcFactory;
import org.apache.ratis.grpc.server.GrpcLogAppender;
import org.apache.ratis.proto.RaftProtos.AppendEntriesRequestProto;
import org.apache.ratis.rpc.RpcFactory;
import org.apache.ratis.rpc.RpcType;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.leader.FollowerInfo;
import org.apache.ratis.server.leader.LeaderState;
import org.apache.ratis.server.leader.LogAppender;
import org.apache.ratis.server.raftlog.RaftLogIOException;
import org.jspecify.annotations.Nullable;

/**
 * Ratis's sender to one follower, with the heartbeat after a commit brought forward. A follower
 * learns of a commit from the next message, so the last of a burst would otherwise stay hidden from
 * it for half an election timeout.
 *
 * <p>It also keeps one batch of entries under way at a time. The commits that arrive meanwhile
 * share the next message and the follower's next sync, where Ratis would send a message for each.
 */
final class PromptAppender extends GrpcLogAppender {
  /** Long enough that a busy client's next entry carries the news for free. */
  private static final long DELAY_MILLIS = 5;

  private volatile long toldCommitIndex = -1;

  /** Ratis's gRPC transport with this sender. Ratis makes one from the class's name. */
  static final class Transport implements RpcType {
    @Override
    public String name() {
      return Transport.class.getName();
    }

    @Override
    public RpcFactory newFactory(Parameters parameters) {
      return new GrpcFactory(parameters) {
        @Override
        public LogAppender newLogAppender(
            RaftServer.Division server, LeaderState state, FollowerInfo follower) {
          return new PromptAppender(server, state, follower);
        }
      };
    }
  }

  private PromptAppender(RaftServer.Division server, LeaderState state, FollowerInfo follower) {
    super(server, state, follower);
  }

  @Override
  public long getHeartbeatWaitTimeMs() {
    long usual = super.getHeartbeatWaitTimeMs();
    return isLevel() && toldCommitIndex < getRaftLog().getLastCommittedIndex()
        ? Math.min(usual, DELAY_MILLIS - getFollower().getLastRpcSendTime().elapsedTimeMs())
        : usual;
  }

  @Override
  public @Nullable AppendEntriesRequestProto newAppendEntriesRequest(long callId, boolean heartbeat)
      throws RaftLogIOException {
    if (isGathering()) {
      return null;
    }
    boolean level = isLevel();
    AppendEntriesRequestProto request = super.newAppendEntriesRequest(callId, heartbeat);
    if (level && request != null) {
      toldCommitIndex = request.getLeaderCommit();
    }
    return request;
  }

  @Override
  public long getWaitTimeMs() {
    // Brief, since Ratis can miss the signal of an answer that comes just before the wait.
    return isGathering() && hasAppendEntries() ? DELAY_MILLIS : super.getWaitTimeMs();
  }

  private boolean isGathering() {
    return hasPendingDataRequests() && getHeartbeatWaitTimeMs() > 0;
  }

  /** A follower takes a heartbeat's commit index only once it has answered for all entries. */
  private boolean isLevel() {
    return !hasAppendEntries() && !hasPendingDataRequests();
  }
}
