package io.stridegraph.server.cluster;

import io.stridegraph.disk.LocalDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.raftlog.RaftLog;

/**
 * Keeps Ratis's log near its size in bytes.
 *
 * <p>The log's base is always the last entry of a trimmed segment. A leader must know the term of
 * the entry before the first that it sends, and Ratis 3.2 finds it only in the log or at the base.
 */
final class LogTrimmer {
  private static final String SEGMENT_PREFIX = "log_";
  private static final Pattern CLOSED_SEGMENT = Pattern.compile(SEGMENT_PREFIX + "\\d+-(\\d+)");
  private static final Duration CATCH_UP_TIME = Duration.ofMinutes(5);

  private record Hold(long index, long sinceNanos) {}

  private final MemberFile file;
  private final long maxBytes;
  private final Map<String, Hold> holds = new ConcurrentHashMap<>();
  private volatile long bytes;

  LogTrimmer(MemberFile file, long maxBytes) {
    this.file = file;
    this.maxBytes = maxBytes;
  }

  /** Keeps the entries after a copy for a while, or the member would at once need another. */
  void keepFor(String member, long index) {
    holds.put(member, new Hold(index, System.nanoTime()));
  }

  /** The size of the log when it was last looked at. */
  long bytes() {
    return bytes;
  }

  /**
   * Drops old segments. For one thread.
   *
   * @param spent the last entry that neither the store nor Ratis needs again
   */
  void trim(RaftLog log, long spent, Poll members) throws IOException {
    long limit = Math.min(spent, firstHeld(members));
    NavigableMap<Long, Long> sizesByLastIndex = new TreeMap<>();
    long total = 0;
    Path folder = file.logFolder(file.seat().clusterId());
    for (String name : LocalDisk.INSTANCE.list(folder)) {
      long size = folder.resolve(name).toFile().length(); // 0 if Ratis has just renamed it.
      total += size;
      Matcher closed = CLOSED_SEGMENT.matcher(name);
      if (closed.matches()) {
        sizesByLastIndex.put(Long.parseLong(closed.group(1)), size);
      }
    }
    bytes = total;
    TermIndex base = null;
    for (Map.Entry<Long, Long> segment : sizesByLastIndex.headMap(limit, true).entrySet()) {
      if (total > maxBytes) {
        total -= segment.getValue();
        base = log.getTermIndex(segment.getKey());
      }
    }
    if (base != null && base.getIndex() >= file.base().index()) {
      file.save(new MemberFile.LogBase(base.getTerm(), base.getIndex(), false));
      var unused = log.purge(base.getIndex());
    }
  }

  private long firstHeld(Poll members) {
    holds.values().removeIf(hold -> System.nanoTime() - hold.sinceNanos > CATCH_UP_TIME.toNanos());
    long first = Long.MAX_VALUE;
    for (Map.Entry<String, Hold> hold : holds.entrySet()) {
      Report report = members.reports().get(hold.getKey());
      long applied = report == null ? -1 : report.appliedIndex();
      first = Math.min(first, Math.max(hold.getValue().index, applied));
    }
    return first;
  }

  /** Removes a log that a copy has overtaken, before Ratis starts. The member's vote stays. */
  static void dropIfStale(MemberFile file, long clusterId) throws IOException {
    MemberFile.LogBase base = file.base();
    if (!base.staleLog()) {
      return;
    }
    Path folder = file.logFolder(clusterId);
    if (Files.exists(folder)) {
      for (String name : LocalDisk.INSTANCE.list(folder)) {
        if (name.startsWith(SEGMENT_PREFIX)) {
          Files.delete(folder.resolve(name));
        }
      }
      LocalDisk.INSTANCE.syncDirectory(folder);
    }
    file.save(new MemberFile.LogBase(base.term(), base.index(), false));
  }
}
