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
import java.util.stream.IntStream;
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
      for (int i = 0; i < 100; i++) {
        graph.addVertex(T.id, "v" + i, "text", "y".repeat(9000));
      }
      graph.tx().commit();
      assertThat(graph.traversal().V().count().next()).isEqualTo(101);

      for (int i = 0; i < 100; i++) {
        String id = "v" + i;
        Graphs.commitElsewhere(graph, g -> g.V(id).property("text", "x".repeat(9000)).iterate());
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

  @Test
  void aReaderIsNotChargedForNewPagesOrForColumnsAndKeepsNoScratchFileOfThem() {
    try (StrideGraph graph =
        Graphs.open(disk, "cacheSize=64k", "maxSnapshotSize=64k", "checkpointSize=64k")) {
      for (int i = 0; i < 40_000; i++) {
        graph.addVertex(T.id, i, "n", (long) i * i);
      }
      graph.tx().commit();
      Graphs.database(graph).columns().refresh(range -> {});
      graph.transact(
          g ->
              g.V(IntStream.range(0, 20).mapToObj(range -> range * 2048).toArray())
                  .property("n", -1L));
      long sum = graph.traversal().V().<Long>values("n").sum().next().longValue();

      assertThat(Graphs.database(graph).columns().refresh(range -> {})).isEqualTo(20);
      long before = disk.usedBytes();
      for (int i = 0; i < 100; i++) {
        Graphs.commitElsewhere(graph, g -> g.addV().property("text", "x".repeat(40_000)).iterate());
      }
      assertThat(disk.usedBytes() - before).isLessThan(100 * 40_000 * 5 / 4);
      assertThat(graph.traversal().V().<Long>values("n").sum().next()).isEqualTo(sum);
      graph.tx().rollback();
      assertThat(graph.traversal().V().values("text").toList())
          .hasSize(100)
          .containsOnly("x".repeat(40_000));
    }
  }
}
