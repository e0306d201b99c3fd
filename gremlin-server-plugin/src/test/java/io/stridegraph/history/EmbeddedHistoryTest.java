package io.stridegraph.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConflictException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedHistoryTest {
  private final Workload workload = new Workload(4000);

  @TempDir private Path directory;

  @Test
  void snapshotIsolationAllowsWriteSkewAndNothingElse() {
    assertThat(run("snapshot")).containsOnlyKeys(Anomaly.G2);
  }

  @Test
  void serializableIsolationAllowsNothingAndFailsNoReader() {
    assertThat(run("serializable")).isEmpty();
    assertThat(workload.history())
        .filteredOn(
            attempt -> attempt.operations().stream().allMatch(Attempt.Read.class::isInstance))
        .allMatch(attempt -> attempt.result() == Attempt.Result.COMMITTED);
  }

  private Map<Anomaly, HistoryChecker.Finding> run(String isolation) {
    try (StrideGraph graph =
        StrideGraph.open(
            new MapConfiguration(
                Map.of("stride.directory", directory.toString(), "stride.isolation", isolation)))) {
      GraphTraversalSource g = graph.traversal();
      Lists.createIndex(g);
      Lists.prepare(g);
      graph.tx().commit();
      Workload.Connection connection =
          steps -> {
            try {
              for (Workload.Step step : steps) {
                step.request().accept(g);
                LockSupport.parkNanos(
                    1); // So that transactions overlap, however few cores there are.
              }
              graph.tx().commit();
              return Attempt.Result.COMMITTED;
            } catch (ConflictException conflict) {
              graph.tx().rollback();
              return Attempt.Result.FAILED;
            }
          };
      workload.start(() -> connection).join();
      return workload.check("embedded, " + isolation, g);
    }
  }
}
