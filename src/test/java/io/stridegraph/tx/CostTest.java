package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.stridegraph.StrideGraph;
import io.stridegraph.column.RangePage;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.Side;
import io.stridegraph.structure.GraphContext;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Operations whose cost must follow the job, and not the size or the past of the graph. */
class CostTest {
  private final StrideGraph graph = Graphs.inMemory();
  private final GraphTraversalSource g = graph.traversal();

  @AfterEach
  void close() {
    graph.close();
  }

  /** How many pages a query asks for, in a transaction of its own. */
  private long pagesFor(Runnable query) {
    graph.tx().rollback();
    Snapshot pages = GraphContext.of(graph).view().pages();
    long before = pages.reads();
    query.run();
    long reads = pages.reads() - before;
    graph.tx().rollback();
    return reads;
  }

  @Test
  void aScanSkipsFreedSlotsByTheThousand() {
    List<Vertex> all = Stream.generate(graph::addVertex).limit(70_000).toList();
    graph.tx().commit();
    List<Vertex> kept =
        Stream.of(0, 62, 63, 64, 32_702, 32_703, 32_704, 69_999).map(all::get).toList();
    all.stream().filter(vertex -> !kept.contains(vertex)).forEach(Vertex::remove);
    graph.tx().commit();

    assertThat(pagesFor(() -> assertThat(g.V().toList()).isEqualTo(kept))).isLessThan(100);
  }

  @Test
  void shortQueriesBringColumnsBackWhileWritersAreBusy() {
    List<Vertex> all = Stream.generate(graph::addVertex).limit(3000).toList();
    all.forEach(vertex -> vertex.addEdge("knows", all.get(0)));
    graph.tx().commit();
    Database database = Graphs.database(graph);
    database.columns().startUpkeep();

    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofMillis(1))
        .pollInSameThread()
        .until(
            () -> {
              all.subList(0, 20).forEach(vertex -> vertex.property("seen", true));
              graph.tx().commit();
              try (GraphView view = database.view()) {
                for (int vertex = 1; vertex < 100; vertex++) {
                  AdjacencyReader reader = new AdjacencyReader(view, Side.OUT, Labels.ANY);
                  reader.start(vertex);
                  assertThat(reader.read(new long[8], null, 0, 8)).isOne();
                }
                return RangePage.pagesInUse(view.pages()) > 0;
              }
            });
  }
}
