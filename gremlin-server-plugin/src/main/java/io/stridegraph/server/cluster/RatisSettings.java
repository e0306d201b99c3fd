package io.stridegraph.server.cluster;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.RaftConfigKeys;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.server.RaftServerConfigKeys;
import org.apache.ratis.server.RaftServerConfigKeys.Log;
import org.apache.ratis.server.RaftServerConfigKeys.Rpc;
import org.apache.ratis.util.SizeInBytes;
import org.apache.ratis.util.TimeDuration;

/** Where Stride departs from Ratis's defaults, and why. */
final class RatisSettings {
  /** The most that a leader sends in one message. */
  static final long MAX_BATCH_BYTES = 2L * Entry.MAX_PART_BYTES;

  private static final long MAX_SEGMENT_BYTES = 4 << 20;

  private RatisSettings() {}

  static RaftProperties of(ClusterPlan plan, Path folder) {
    RaftProperties properties = new RaftProperties();
    RaftServerConfigKeys.setStorageDir(properties, List.of(folder.toAbsolutePath().toFile()));
    RaftConfigKeys.Rpc.setType(properties, new PromptAppender.Transport());
    GrpcConfigKeys.Server.setHost(properties, plan.listen().getHost());
    GrpcConfigKeys.Server.setPort(properties, plan.listen().getPort());
    setTimes(properties, plan.electionTimeout());
    setLog(properties, plan.logBytes());
    return properties;
  }

  private static void setTimes(RaftProperties properties, Duration election) {
    Rpc.setTimeoutMin(properties, time(election));
    Rpc.setTimeoutMax(properties, time(election.multipliedBy(2)));
    Rpc.setRequestTimeout(properties, time(election.multipliedBy(2)));
    // An early election is harmless: the pre-vote fails where there is a leader.
    Rpc.setFirstElectionTimeoutMin(properties, time(election.dividedBy(4)));
    Rpc.setFirstElectionTimeoutMax(properties, time(election));
    RaftServerConfigKeys.LeaderElection.setLeaderStepDownWaitTime(
        properties, time(election.multipliedBy(2)));
    // A member that wakes from a long pause can simply catch up.
    RaftServerConfigKeys.setCloseThreshold(properties, time(Duration.ofDays(365)));
    // No entry is ever sent twice, so its reply need not be remembered.
    RaftServerConfigKeys.RetryCache.setExpiryTime(properties, time(Duration.ofSeconds(5)));
    // A member that comes back hears from the leader before it calls an election.
    Log.Appender.setRetryPolicy(properties, "10ms,5, 250ms," + Integer.MAX_VALUE / 2);
    Log.Appender.setWaitTimeMin(properties, TimeDuration.ZERO);
  }

  private static void setLog(RaftProperties properties, long logBytes) {
    // Only whole segments can be trimmed, and the newest few are held in the heap.
    SizeInBytes segment = SizeInBytes.valueOf(Math.min(MAX_SEGMENT_BYTES, logBytes / 4));
    Log.setSegmentSizeMax(properties, segment);
    Log.setPreallocatedSize(properties, segment);
    Log.setSegmentCacheNumMax(properties, 2);
    Log.setPurgeGap(properties, 1);
    Log.Appender.setBufferByteLimit(properties, SizeInBytes.valueOf(MAX_BATCH_BYTES));
    Log.setWriteBufferSize(properties, SizeInBytes.valueOf(3L * Entry.MAX_PART_BYTES));
    // The store knows what is committed; logging that too would add a sync to each commit.
    Log.setLogMetadataEnabled(properties, false);
    // The leader only tells a member that it needs a copy, which the member then fetches.
    Log.Appender.setInstallSnapshotEnabled(properties, false);
  }

  private static TimeDuration time(Duration duration) {
    return TimeDuration.valueOf(duration.toMillis(), TimeUnit.MILLISECONDS);
  }
}
