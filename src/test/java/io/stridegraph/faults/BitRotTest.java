package io.stridegraph.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.model.Administration;
import io.stridegraph.model.Graphs;
import io.stridegraph.model.Model;
import io.stridegraph.model.Operations;
import io.stridegraph.model.Questions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Damages a database that has both checkpointed pages and a log to replay. */
class BitRotTest {
  private static final int FLIPS_PER_FILE = 20;

  private final Random random = new Random(11);
  private final Model model = new Model();

  @Test
  void aFlippedByteInAnyFileIsReportedOrChangesNoAnswer() throws IOException {
    SimulatedDisk sound = crashedDatabase();
    int reported = 0;
    for (String name : sound.list(Graphs.DIRECTORY)) {
      Path path = Graphs.DIRECTORY.resolve(name);
      long size;
      try (DiskFile file = sound.openReadOnly(path)) {
        size = file.size();
      }
      for (int i = 0; i < FLIPS_PER_FILE && size > 0 && StoreSwap.isStoreFile(name); i++) {
        SimulatedDisk damaged = sound.afterKill();
        damaged.flipByte(path, random.nextLong(size));
        try (StrideGraph graph = Graphs.open(damaged)) {
          Expectation.exactly(model).match(graph);
          new Questions(graph, model, random).askOne();
        } catch (CorruptStoreException e) {
          assertThat(e.file()).isEqualTo(path.toString());
          reported++;
        }
      }
    }
    assertThat(reported).isGreaterThan(5 * FLIPS_PER_FILE);
  }

  private SimulatedDisk crashedDatabase() {
    SimulatedDisk disk = new SimulatedDisk(0);
    try (StrideGraph graph = Graphs.open(disk)) {
      for (int round = 0; round < 40; round++) {
        new Operations(graph, model, random, 20).makeSome();
        graph.tx().commit();
        if (round == 30) {
          Administration.createOrDropIndex(graph, model, random).run();
          Administration.refreshColumns(graph);
          Graphs.database(graph).store().checkpoint();
        }
      }
      // Damage to the last entry cannot be told from a torn end, so it holds nothing that counts.
      Administration.refreshColumns(graph);
      return disk.afterPowerLoss();
    }
  }
}
