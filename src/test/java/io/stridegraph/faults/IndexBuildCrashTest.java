package io.stridegraph.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.disk.SimulatedDisk.Operation;
import io.stridegraph.model.Administration;
import io.stridegraph.model.Graphs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The sweep's graph is indexed in one step. This one is large enough to take several. */
class IndexBuildCrashTest {
  private static final int VERTICES = 9000;

  @Test
  void aBuildThatIsCutShortAtAnyStepIsFinishedByTheNextOpen() {
    SimulatedDisk disk = new SimulatedDisk(0);
    List<Long> indexCounts = new ArrayList<>();
    try (StrideGraph graph = Graphs.open(disk)) {
      for (int i = 0; i < VERTICES; i++) {
        graph.addVertex("code", i);
      }
      graph.tx().commit();
      Graphs.database(graph).store().checkpoint();
      disk.setHook(
          (operation, path) -> {
            if (operation == Operation.SYNC) {
              indexCounts.add(recoverAndCountIndexes(disk.afterPowerLoss()));
            }
          });

      graph.transact(
          g ->
              g.call(
                  "stride.index.create", Map.of("on", "vertex", "keys", "code", "unique", true)));

      disk.setHook(SimulatedDisk.Hook.NONE);
    }
    assertThat(indexCounts).hasSizeGreaterThan(3).isSorted().endsWith(1L, 1L, 1L);
  }

  private static long recoverAndCountIndexes(SimulatedDisk disk) {
    try (StrideGraph graph = Graphs.open(disk)) {
      Graphs.database(graph).indexAdmin().resumeBuilds();
      Administration.assertSound(graph);
      assertThat(graph.traversal().V().has("code", VERTICES - 1).count().next()).isOne();
      return graph.traversal().call("stride.index.list").count().next();
    }
  }
}
