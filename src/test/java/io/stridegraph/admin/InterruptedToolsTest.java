package io.stridegraph.admin;

import static io.stridegraph.model.Graphs.DIRECTORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.check.DirectoryCheck;
import io.stridegraph.admin.copy.PageSource;
import io.stridegraph.admin.copy.StoreCopy;
import io.stridegraph.admin.repair.StoreRepair;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.disk.SimulatedDisk.Operation;
import io.stridegraph.error.StorageException;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.Counter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A repair and a copy, with the power lost before each thing that they write. */
class InterruptedToolsTest {
  private final SimulatedDisk disk = new SimulatedDisk(1);

  @Test
  void aRepairLeavesTheOldStoreOrTheRepairedOne() {
    SimulatedDisk damaged = damagedWithLog();
    CheckReport before = check(damaged.afterKill());
    List<SimulatedDisk> crashes = recordCrashes(damaged);

    StoreRepair.run(damaged, DIRECTORY, Progress.NONE);

    List<CheckReport> outcomes = crashes.stream().map(InterruptedToolsTest::check).toList();
    CheckReport after = check(damaged.afterPowerLoss());
    assertThat(after.damage()).isEmpty();
    assertThat(after.edges()).isEqualTo(2 * Stores.PEOPLE);
    assertThat(outcomes).containsOnly(before, after);
  }

  @Test
  void aRepairWithoutRoomSaysSoAndGivesBackWhatItTook() {
    SimulatedDisk damaged = damagedWithLog();
    CheckReport before = check(damaged);
    long used = damaged.usedBytes();
    damaged.leaveFree(30_000);

    assertThatThrownBy(() -> StoreRepair.run(damaged, DIRECTORY, Progress.NONE))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("space");

    assertThat(check(damaged)).isEqualTo(before);
    assertThat(damaged.usedBytes()).isEqualTo(used);
  }

  @Test
  void aCopyIsNoDatabaseUntilItIsWhole() throws IOException {
    StoreDirectory.createDirectories(disk, DIRECTORY);
    List<SimulatedDisk> crashes = recordCrashes(disk);
    try (StrideGraph graph = Graphs.inMemory()) {
      Stores.fill(graph);
      PagedStore store = Graphs.database(graph).store();
      try (Snapshot snapshot = store.protectedSnapshot()) {
        StoreCopy.write(PageSource.of(store, snapshot), disk, DIRECTORY, Progress.NONE);
      }
    }

    CheckReport whole = check(disk.afterPowerLoss());
    assertThat(whole.damage()).isEmpty();
    assertThat(whole.edges()).isEqualTo(2 * Stores.PEOPLE);
    assertThat(crashes)
        .hasSizeGreaterThan(20)
        .filteredOn(crashed -> StoreDirectory.holdsDatabase(crashed, DIRECTORY))
        .allSatisfy(crashed -> assertThat(check(crashed)).isEqualTo(whole));
  }

  private SimulatedDisk damagedWithLog() {
    try (StrideGraph graph = Graphs.open(disk)) {
      Stores.fill(graph);
      Graphs.database(graph).store().commit(pages -> Counter.EDGE_COUNT.add(pages, 1));
      return disk.afterPowerLoss();
    }
  }

  private static List<SimulatedDisk> recordCrashes(SimulatedDisk running) {
    List<SimulatedDisk> crashes = new ArrayList<>();
    running.setHook(
        (operation, path) -> {
          if (operation != Operation.READ) {
            crashes.add(running.afterPowerLoss());
          }
        });
    return crashes;
  }

  private static CheckReport check(SimulatedDisk on) {
    return DirectoryCheck.run(on, DIRECTORY, Progress.NONE);
  }
}
