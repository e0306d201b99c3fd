package io.stridegraph.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.error.SnapshotExpiredException;
import io.stridegraph.model.Graphs;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

/** What must not grow without bound. */
class GrowthTest {
  private final SimulatedDisk disk = new SimulatedDisk(0);

  @Test
  void steadyAddingAndRemovingDoesNotGrowTheFiles() {
    long afterWarmUp = churn(0, 30);

    assertThat(churn(30, 150)).isLessThanOrEqualTo(afterWarmUp + afterWarmUp / 20);
  }

  /** Each round adds a dense star with every kind of record, and removes the oldest of five. */
  private long churn(int firstRound, int endRound) {
    try (StrideGraph graph = Graphs.open(disk)) {
      Map<String, Object> index = Map.of("on", "vertex", "label", "leaf", "keys", "serial");
      graph.transact(g -> g.call("stride.index.create", index));
      Deque<Vertex> hubs = new ArrayDeque<>(graph.traversal().V().hasLabel("hub").toList());
      for (int round = firstRound; round < endRound; round++) {
        graph.addVertex("rolled back");
        graph.tx().rollback();
        Vertex hub = graph.addVertex(T.label, "hub", "text", "long ".repeat(500));
        for (int serial = round * 80; serial < (round + 1) * 80; serial++) {
          Vertex leaf = graph.addVertex(T.label, "leaf", T.id, "leaf " + serial, "serial", serial);
          hub.addEdge("has", leaf, "note", "too long to lie in the record");
        }
        hubs.add(hub);
        if (hubs.size() > 5) {
          Vertex oldest = hubs.remove();
          graph.traversal().V(oldest).out().drop().iterate();
          oldest.remove();
        }
        graph.tx().commit();
        Graphs.database(graph).columns().refresh(range -> {});
      }
    }
    return disk.usedBytes();
  }

  @Test
  void aForgottenReaderHoldsUpNeitherTheLogNorMemoryAndThenGetsAClearError() {
    try (StrideGraph graph =
        Graphs.open(disk, "cacheSize=64k", "maxSnapshotSize=256k", "checkpointSize=64k")) {
      graph.transact(g -> g.addV().property("name", "first"));
      assertThat(graph.traversal().V().count().next()).isOne();

      for (int i = 0; i < 100; i++) {
        Graphs.commitElsewhere(graph, g -> g.addV().property("text", "x".repeat(9000)).iterate());
        assertThat(graph.metrics().logBytes()).isLessThan(2 * (64 << 10));
        assertThat(Graphs.database(graph).store().cache().residentPages()).isLessThanOrEqualTo(16);
      }

      assertThatThrownBy(() -> graph.traversal().V().values("name").next())
          .isInstanceOf(SnapshotExpiredException.class)
          .hasMessageContaining("stride.maxSnapshotSize");
      graph.tx().rollback();
      assertThat(graph.traversal().V().count().next()).isEqualTo(101);
    }
  }
}
