package io.stridegraph.admin;

import static io.stridegraph.model.Graphs.DIRECTORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.check.DirectoryCheck;
import io.stridegraph.admin.check.Findings;
import io.stridegraph.admin.repair.StoreRepair;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Page;
import io.stridegraph.page.StoreFile;
import io.stridegraph.tx.Database;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Changes single bytes under a right checksum. More seeds: {@code -DdamageSeeds=10000}. */
class RandomDamageTest {
  @Test
  void theCheckAlwaysEndsInAReportAndWhatItCallsRepairableIsRepaired() {
    SimulatedDisk sound = new SimulatedDisk(0);
    try (StrideGraph graph = Graphs.open(sound)) {
      Stores.fill(graph);
    }
    for (int seed = 0; seed < Integer.getInteger("damageSeeds", 130); seed++) {
      SimulatedDisk disk = sound.afterKill();
      StoreFile file = StoreFile.values()[seed % StoreFile.values().length];
      damage(disk, file, new Random(seed * 0x9E3779B97F4A7C15L));
      assertThatCode(() -> checkAndRepair(disk, file))
          .as("seed %d, in %s", seed, file)
          .doesNotThrowAnyException();
    }
  }

  private static void checkAndRepair(SimulatedDisk disk, StoreFile damaged) {
    CheckReport found = StoreRepair.run(disk, DIRECTORY, Progress.NONE);
    if (!Findings.RECORD_FILES.contains(damaged)) {
      assertThat(found.repairable()).as("%s", found).isTrue();
    }
    if (found.repairable()) {
      assertThat(DirectoryCheck.run(disk, DIRECTORY, Progress.NONE).damage()).isEmpty();
    }
  }

  /** Changes a byte at or just after one that is not zero, since most others mean nothing. */
  private static void damage(SimulatedDisk disk, StoreFile file, Random random) {
    try (Database database = Database.open(Graphs.settings(DIRECTORY), disk, Runnable::run)) {
      int page = random.nextInt(Page.FIRST, database.store().cache().pageCount(file));
      database
          .store()
          .commit(
              pages -> {
                byte[] bytes = pages.write(file, page);
                int[] used =
                    IntStream.range(Page.BODY, Page.SIZE)
                        .filter(at -> at == Page.BODY || bytes[at] != 0 || bytes[at - 1] != 0)
                        .toArray();
                bytes[used[random.nextInt(used.length)]] ^= (byte) random.nextInt(1, 256);
              });
    }
  }
}
