package io.stridegraph.admin.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Backup;
import io.stridegraph.admin.Info;
import io.stridegraph.admin.Progress;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.log.ControlFile;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class AdminSocketTest {
  @TempDir Path folder;

  @Test
  void theSocketIsItsOwnersAloneHasAnyPathAndGoesWithTheGraph() throws IOException {
    Path directory = folder.resolve("a long name ".repeat(15));
    Path socket = directory.resolve(SocketFile.NAME);
    StrideGraph.open(directory).close();
    Files.writeString(socket, "left by a crash");

    try (StrideGraph graph = StrideGraph.open(directory)) {
      graph.transact(g -> g.addV("one"));
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket)))
          .isEqualTo("rw-------");
      assertThat(Info.of(directory))
          .containsEntry("vertices", 1L)
          .containsOnlyKeys(graph.info().keySet());
    }

    assertThat(socket).doesNotExist();
    assertThat(Info.of(directory)).containsEntry("vertices", 1L);
  }

  @Test
  void aHolderThatDoesNotListenIsReportedAsALock() {
    try (Database unused = open()) {
      assertThatThrownBy(() -> Info.of(folder)).isInstanceOf(StoreLockedException.class);
    }
  }

  @Test
  void aClientOfAnotherVersionIsToldSo() throws IOException {
    try (StrideGraph unused = StrideGraph.open(folder);
        Wire wire = connect()) {
      wire.send(Wire.PAGES, ControlFile.FORMAT_VERSION + 1);
      assertThat(wire.receive().toString()).contains(Wire.FAILURE, "another version");
    }
  }

  @Test
  void aClientThatStopsReadingIsDroppedAndItsSnapshotWithIt() throws Exception {
    try (StrideGraph graph = StrideGraph.open(folder)) {
      fill(graph);
    }
    try (Database database = open();
        AdminListener unused = AdminListener.start(database, Duration.ofMillis(500));
        Wire wire = connect()) {
      wire.send(Wire.PAGES, ControlFile.FORMAT_VERSION);
      assertThat(wire.receive().get(0)).isEqualTo(Wire.RESULT);
      while (Thread.getAllStackTraces().keySet().stream()
          .anyMatch(thread -> thread.getName().equals("stride-admin-request"))) {
        Thread.sleep(20);
      }
      assertThatThrownBy(
              () -> {
                for (int message = 0; message < 20; message++) {
                  wire.receive();
                }
              })
          .hasMessageContaining("closed");
    }
  }

  @Test
  void aBackupWhoseHolderClosesFailsClearlyAndLeavesNothing() {
    Path directory = folder.resolve("db");
    Path backup = folder.resolve("backup");
    try (StrideGraph graph = StrideGraph.open(directory)) {
      fill(graph);
      Progress closing = (stage, done, total) -> graph.close();
      assertThatThrownBy(() -> Backup.create(directory, backup, closing))
          .hasMessageContaining("stopped answering");
    }
    assertThat(backup).doesNotExist();
  }

  /** Far more than a socket buffers. */
  private static void fill(StrideGraph graph) {
    graph.transact(g -> g.addV().property("bytes", new byte[8 << 20]));
  }

  private Database open() {
    return Database.open(Settings.of(folder), LocalDisk.INSTANCE, Runnable::run);
  }

  private Wire connect() throws IOException {
    SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    SocketFile.withAddress(folder, channel::connect);
    return new Wire(channel, Duration.ofMinutes(1));
  }
}
