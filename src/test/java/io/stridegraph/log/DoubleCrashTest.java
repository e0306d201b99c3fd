package io.stridegraph.log;

import static io.stridegraph.log.Stores.fill;
import static io.stridegraph.log.Stores.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.disk.SimulatedDisk.Operation;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.model.Graphs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A killed process leaves writes that the next one can read but that are not yet durable. These
 * tests kill at every step, and then cut the power at every step of the next process.
 */
class DoubleCrashTest {
  private static final int POWER_LOSSES_PER_STEP = 6;
  private static final int NEXT_VALUE = 9;

  private final SimulatedDisk disk = new SimulatedDisk(0);
  private final List<SimulatedDisk> killed = new ArrayList<>();

  private void killAtEveryStep() {
    disk.setHook(
        (operation, path) -> {
          if (operation != Operation.READ) {
            killed.add(disk.afterKill());
          }
        });
  }

  private void assertEachSurvivesAPowerLoss(int... allowedValues) {
    assertThat(killed).hasSizeGreaterThan(5);
    for (SimulatedDisk left : killed) {
      left.setHook(
          (operation, path) -> {
            for (int i = 0; operation == Operation.SYNC && i < POWER_LOSSES_PER_STEP; i++) {
              assertThat(values(Stores.open(left.afterPowerLoss()), 2))
                  .hasSize(1)
                  .containsAnyOf(allowedValues);
            }
          });
      PagedStore store = Stores.open(left);
      left.setHook(SimulatedDisk.Hook.NONE);
      fill(store, 2, NEXT_VALUE);
      for (int i = 0; i < POWER_LOSSES_PER_STEP; i++) {
        assertThat(values(Stores.open(left.afterPowerLoss()), 2)).containsExactly(NEXT_VALUE);
      }
    }
  }

  @Test
  void aKilledCreationIsFinishedDurably() {
    killAtEveryStep();

    Stores.open(disk);

    assertEachSurvivesAPowerLoss(0);
  }

  @Test
  void aKilledCheckpointLeavesOneCopyOfTheControlFileWhole() {
    PagedStore store = Stores.open(disk);
    fill(store, 2, 1);
    killAtEveryStep();

    store.checkpoint();

    assertEachSurvivesAPowerLoss(1);
  }

  @Test
  void aCheckpointWhoseSyncFailedLeavesOneCopyOfTheControlFileWhole() {
    PagedStore store = Stores.open(disk);
    fill(store, 2, 1);
    killAtEveryStep();
    store.checkpoint();
    for (SimulatedDisk left : killed) {
      left.setHook(
          (operation, path) -> {
            throw new IOException("Input/output error");
          });
      for (String name : List.of(ControlFile.NAME, Stores.FILE.fileName())) {
        Path path = Graphs.DIRECTORY.resolve(name);
        assertThatIOException().isThrownBy(() -> left.openReadOnly(path).sync());
      }
    }

    assertEachSurvivesAPowerLoss(1);
  }

  @Test
  void aKilledSwapLeavesTheOldStoreOrTheNew() throws IOException {
    try (PagedStore store = Stores.open(disk)) {
      fill(store, 2, 1);
    }
    Path staging = StoreSwap.begin(disk, Graphs.DIRECTORY);
    try (NewStoreWriter writer = new NewStoreWriter(disk, staging, 0)) {
      fill(writer, 2, 2);
      writer.finish();
    }
    killAtEveryStep();

    StoreSwap.commit(disk, Graphs.DIRECTORY);

    assertEachSurvivesAPowerLoss(1, 2);
  }
}
