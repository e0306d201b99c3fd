package io.stridegraph.server.cluster;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.record.ClusterMark;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;

/**
 * {@code cluster/member.json}: what a member knows of itself that must not travel with a copy of
 * the store. Each change is durable when it returns. Safe for many threads.
 */
final class MemberFile {
  private static final String FOLDER = "cluster";
  private static final String NAME = "member.json";
  private static final Disk DISK = LocalDisk.INSTANCE;

  /**
   * A member's place in its cluster.
   *
   * @param ticket random, and new in an emptied directory. It tells a founder that has yet to vote
   *     from one that has forgotten its votes.
   * @param clusterId 0 until Ratis first runs
   * @param founders the tickets of the founders by name, if this member is one
   * @param joining whether the leader has yet to admit this member
   */
  record Seat(
      String name, String ticket, long clusterId, Map<String, String> founders, boolean joining) {}

  /**
   * The entry after which Ratis's log starts. The store is never behind it.
   *
   * @param staleLog whether the log on disk is from before a copy, and has to go
   */
  record LogBase(long term, long index, boolean staleLog) {}

  record Content(Seat seat, LogBase base) {}

  private final Path folder;
  private volatile Content content;

  private MemberFile(Path folder, Content content) {
    this.folder = folder;
    this.content = content;
  }

  /** Reads or creates the file, and refuses a directory whose parts do not belong together. */
  static MemberFile open(Path directory, String name, ClusterMark store) throws IOException {
    Path folder = directory.resolve(FOLDER);
    if (!Files.exists(folder.resolve(NAME))) {
      if (store.isMember()) {
        throw incomplete(directory, "holds a member's store without " + FOLDER + "/" + NAME);
      }
      return create(directory, name);
    }
    MemberFile file;
    try (InputStream json = Files.newInputStream(folder.resolve(NAME))) {
      file = new MemberFile(folder, Json.read(json, Content.class));
    } catch (UncheckedIOException e) {
      throw incomplete(directory, "has a damaged " + FOLDER + "/" + NAME);
    }
    Seat seat = file.seat();
    if (!seat.name().equals(name)) {
      if (!store.isMember() && seat.clusterId() == 0) {
        return create(directory, name);
      }
      throw new StrideException(
          "%s is the directory of member %s, not of %s. Each member needs its own, and a new one starts with an empty directory."
              .formatted(directory, seat.name(), name));
    }
    if ((seat.clusterId() != 0 && seat.clusterId() != store.clusterId())
        || file.base().index() > store.index()) {
      throw incomplete(directory, "holds a store that is not the one its member left there");
    }
    if (store.index() >= 0 && !seat.joining() && !Files.exists(file.logFolder(store.clusterId()))) {
      throw incomplete(directory, "has lost its member's log");
    }
    return file;
  }

  private static MemberFile create(Path directory, String name) throws IOException {
    Seat seat = new Seat(name, UUID.randomUUID().toString(), 0, Map.of(), false);
    MemberFile file =
        new MemberFile(
            Files.createDirectories(directory.resolve(FOLDER)),
            new Content(seat, new LogBase(0, -1, false)));
    file.write(file.content);
    DISK.syncDirectory(directory);
    return file;
  }

  private static StrideException incomplete(Path directory, String problem) {
    return new StrideException(
        "%s %s. To join the cluster again, start with an empty directory. To keep this data as a database of its own, use `stride backup` and `stride restore`."
            .formatted(directory, problem));
  }

  static UUID groupOf(long clusterId) {
    return new UUID(0, clusterId);
  }

  Path folder() {
    return folder;
  }

  /** Where Ratis keeps the log's segments and the member's vote. */
  Path logFolder(long clusterId) {
    return folder.resolve(groupOf(clusterId).toString()).resolve("current");
  }

  Seat seat() {
    return content.seat();
  }

  LogBase base() {
    return content.base();
  }

  /** Notes how the member is about to enter a cluster, before its store is marked. */
  synchronized void enterAs(Map<String, String> founders, boolean joining) {
    Seat seat = seat();
    write(
        new Content(
            new Seat(seat.name(), seat.ticket(), seat.clusterId(), founders, joining), base()));
  }

  synchronized void entered(long clusterId) {
    Seat seat = seat();
    write(
        new Content(
            new Seat(seat.name(), seat.ticket(), clusterId, seat.founders(), seat.joining()),
            base()));
  }

  synchronized void save(LogBase base) {
    write(new Content(seat(), base));
  }

  private void write(Content next) {
    byte[] json = Json.write(next);
    Path draft = folder.resolve(NAME + ".new");
    try {
      try (DiskFile file = DISK.open(draft)) {
        file.truncate(0);
        file.write(0, json, 0, json.length);
        file.sync();
      }
      DISK.rename(draft, folder.resolve(NAME));
      DISK.syncDirectory(folder);
    } catch (IOException e) {
      throw new StorageException(
          "Could not write %s: %s. Free space or check the disk.".formatted(draft, e.getMessage()),
          e);
    }
    content = next;
  }
}
