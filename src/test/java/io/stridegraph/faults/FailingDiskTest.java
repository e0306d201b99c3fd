package io.stridegraph.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.disk.SimulatedDisk.Operation;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.model.Graphs;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailingDiskTest {
  private static final String[] SETTINGS = {"checkpointSize=32k", "cacheSize=64k"};

  private final SimulatedDisk disk = new SimulatedDisk(0);
  private StrideGraph graph = Graphs.open(disk, SETTINGS);
  private long acknowledged;

  @AfterEach
  void close() {
    graph.close();
  }

  private void commitOne() {
    graph.transact(g -> g.addV().property("text", "x".repeat(2000)));
    acknowledged++;
  }

  private void commitMany(int count) {
    for (int i = 0; i < count; i++) {
      commitOne();
    }
  }

  private void fail(Operation failing, String fileSuffix) {
    disk.setHook(
        (operation, path) -> {
          if (operation == failing && path.toString().endsWith(fileSuffix)) {
            throw new IOException("Input/output error");
          }
        });
  }

  private static long count(StrideGraph of) {
    return of.transact(g -> g.V().values("text").count().next());
  }

  private long countAfterPowerLoss() {
    try (StrideGraph recovered = Graphs.open(disk.afterPowerLoss())) {
      return count(recovered);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {".wal", ".db", ".meta"})
  void afterAFailedSyncReadsGoOnAndWritesAreRefusedUntilReopened(String file) {
    commitMany(3);
    fail(Operation.SYNC, file);
    assertThatThrownBy(() -> commitMany(100)).isInstanceOf(StorageException.class);
    disk.setHook(SimulatedDisk.Hook.NONE);

    assertThatThrownBy(this::commitOne)
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll("refuses writes", "Input/output error", "open it again");
    assertThat(count(graph)).isEqualTo(acknowledged);

    graph.close();
    graph = Graphs.open(disk, SETTINGS);
    assertThat(count(graph)).isBetween(acknowledged, acknowledged + 1);
    commitOne();
    assertThat(countAfterPowerLoss()).isEqualTo(count(graph));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5000, 70_000, 150_000, 400_000})
  void aFullDiskFailsTheCommitLosesNothingAndNeedsNoReopen(int freeBytes) {
    commitMany(3);
    disk.leaveFree(freeBytes);

    assertThatThrownBy(() -> commitMany(1000))
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll("No space left on device", "Nothing was", "Free space");

    assertThat(count(graph)).isEqualTo(acknowledged);
    assertThat(countAfterPowerLoss()).isEqualTo(acknowledged);
    disk.makeRoom();
    commitMany(50);
    assertThat(countAfterPowerLoss()).isEqualTo(acknowledged);
  }

  @Test
  void aDatabaseClosedOnAFullDiskCanBeReadAndOpensOnceThereIsRoom() {
    commitMany(10);
    disk.leaveFree(0);
    graph.close();

    assertThatThrownBy(() -> Graphs.open(disk)).hasMessageContaining("No space left on device");
    try (StrideGraph reader = Graphs.open(disk, "readOnly=true")) {
      assertThat(count(reader)).isEqualTo(10);
    }
    disk.makeRoom();
    graph = Graphs.open(disk);
    assertThat(count(graph)).isEqualTo(10);
  }

  @Test
  void whileCheckpointsFailTheLogStaysBounded() {
    fail(Operation.WRITE, ".db");

    assertThatThrownBy(() -> commitMany(1000)).hasMessageContaining("nothing is lost");

    assertThat(graph.metrics().logBytes()).isLessThan(3 * (32 << 10));
    assertThat(countAfterPowerLoss()).isEqualTo(acknowledged);
  }

  @Test
  void readOnlyOpensACrashedDatabaseOnADiskThatTakesNoWrite() {
    commitMany(100);
    SimulatedDisk crashed = disk.afterPowerLoss();
    crashed.setHook(
        (operation, path) -> {
          if (operation != Operation.READ) {
            throw new IOException("Read-only file system");
          }
        });

    assertThatThrownBy(() -> Graphs.open(crashed)).hasMessageContaining("set stride.readOnly");
    try (StrideGraph reader = Graphs.open(crashed, "readOnly=true", "cacheSize=16k")) {
      assertThat(count(reader)).isEqualTo(100);
      assertThatThrownBy(reader::addVertex)
          .isInstanceOf(StrideException.class)
          .hasMessageContaining("without stride.readOnly");
    }
  }
}
