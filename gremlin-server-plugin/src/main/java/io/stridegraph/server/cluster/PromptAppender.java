package io.stridegraph.server.cluster;

import io.stridegraph.server.query.ErrorText;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.grpc.GrpcFactory;
import org.apache.ratis.grpc.server.GrpcLogAppender;
import org.apache.ratis.proto.RaftProtos.AppendEntriesRequestProto;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.rpc.RpcFactory;
import org.apache.ratis.rpc.RpcType;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.leader.FollowerInfo;
import org.apache.ratis.server.leader.LeaderState;
import org.apache.ratis.server.leader.LogAppender;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.raftlog.RaftLog;
import org.apache.ratis.server.raftlog.RaftLogIOException;
import org.apache.ratis.statemachine.SnapshotInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ratis's sender to one follower, with the heartbeat after a commit brought forward. A follower
 * learns of a commit from the next message, so the last of a burst would otherwise stay hidden from
 * it for half an election timeout.
 *
 * <p>It also keeps one batch of entries under way at a time. The commits that arrive meanwhile
 * share the next message and the follower's next sync, where Ratis would send a message for each.
 *
 * <p>It must outlive every error. Ratis 3.2 does not restart a sender that has failed, and would
 * not count a restarted one's answers towards a majority.
 */
final class PromptAppender extends GrpcLogAppender {
  /** Long enough that a busy client's next entry carries the news for free. */
  private static final long DELAY_MILLIS = 5;

  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(250);
  private static final Logger FAILURES = LoggerFactory.getLogger(PromptAppender.class);

  private volatile long toldCommitIndex = -1;

  /** Whether Ratis may be waiting for the answer to a batch that a failure kept from being sent. */
  private volatile boolean batchAbandoned;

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
  public void run() {
    String lastFailure = "";
    while (isRunning() && !Thread.currentThread().isInterrupted()) {
      try {
        super.run();
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        String failure = ErrorText.of(e);
        if (isRunning() && !failure.equals(lastFailure)) {
          FAILURES.warn(
              "Sending to member {} failed, and is tried again: {}", getFollowerId(), failure);
        }
        lastFailure = failure;
        batchAbandoned = true;
        LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
      }
    }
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
    AppendEntriesRequestProto request =
        heartbeat || getHeartbeatWaitTimeMs() <= 0
            ? super.newAppendEntriesRequest(callId, true)
            : nextBatch(callId);
    if (level && request != null) {
      toldCommitIndex = request.getLeaderCommit();
    }
    return request;
  }

  /**
   * Returns null if there is nothing to send, or the log no longer has it. Ratis has just checked
   * that it has, but an answer can move the follower back since, and a trim can move the log on.
   * Its next check then tells the follower to take a copy.
   */
  private @Nullable AppendEntriesRequestProto nextBatch(long callId) throws RaftLogIOException {
    RaftLog log = getRaftLog();
    long first = getFollower().getNextIndex();
    List<LogEntryProto> entries = new ArrayList<>();
    long bytes = 0;
    for (long index = first; index < log.getNextIndex(); index++) {
      LogEntryProto entry = log.get(index);
      if (entry == null) {
        break;
      }
      bytes += entry.getSerializedSize();
      if (bytes > RatisSettings.MAX_BATCH_BYTES) {
        break;
      }
      entries.add(entry);
    }
    if (entries.isEmpty()) {
      return null;
    }
    TermIndex previous = positionOf(first - 1);
    if (previous == null && first - 1 != getFollower().getSnapshotIndex() && first > 0) {
      // The follower cannot check where these entries fit, so it is as good as behind the log.
      getFollower().setNextIndex(first - 1);
      return null;
    }
    return getLeaderState().newAppendEntriesRequestProto(getFollower(), entries, previous, callId);
  }

  private @Nullable TermIndex positionOf(long index) {
    TermIndex logged = getRaftLog().getTermIndex(index);
    SnapshotInfo base = getServer().getStateMachine().getLatestSnapshot();
    return logged == null && base != null && base.getIndex() == index
        ? base.getTermIndex()
        : logged;
  }

  @Override
  public long getWaitTimeMs() {
    // Brief, since Ratis can miss the signal of an answer that comes just before the wait.
    return isGathering() && hasAppendEntries() ? DELAY_MILLIS : super.getWaitTimeMs();
  }

  /** With no batch pending, a heartbeat makes the follower say what it lacks. */
  @Override
  public boolean hasPendingDataRequests() {
    boolean pending = super.hasPendingDataRequests();
    if (!pending) {
      batchAbandoned = false;
    }
    return pending && !batchAbandoned;
  }

  private boolean isGathering() {
    return hasPendingDataRequests() && getHeartbeatWaitTimeMs() > 0;
  }

  /** A follower takes a heartbeat's commit index only once it has answered for all entries. */
  private boolean isLevel() {
    return !hasAppendEntries() && !hasPendingDataRequests();
  }
}
