package io.stridegraph.computer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.algorithm.GraphFixture;
import io.stridegraph.structure.GraphContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.Persist;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.ResultGraph;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StrideComputerTest extends GraphFixture {
  @BeforeEach
  void loadModern() {
    load(GraphData.MODERN);
  }

  private GraphComputer ranking() {
    return graph.compute().program(PageRankVertexProgram.build().property("rank").create(graph));
  }

  private void commitElsewhere() {
    CompletableFuture.runAsync(
            () -> graph.transact(writer -> writer.V(1).addE("knows").to(__.addV("person"))))
        .join();
  }

  @Test
  void aJobSeesOneSnapshotWhileAWriterCommits() {
    AtomicBoolean first = new AtomicBoolean(true);
    long edges =
        g.withComputer()
            .V()
            .sideEffect(
                vertex -> {
                  if (first.getAndSet(false)) {
                    commitElsewhere();
                  }
                })
            .both()
            .both()
            .count()
            .next();
    assertThat(edges).isEqualTo(30);
    graph.tx().rollback();
    assertThat(g.withComputer().V().count().next()).isEqualTo(7);
  }

  @Test
  void aResultHoldsThePendingChangesAsTheyWereAndOutlivesTheTransaction() throws Exception {
    g.V(1).property("age", 30).addE("knows").to(__.addV("person").property(T.id, 13)).iterate();
    g.V(6).drop().iterate();
    try (Graph result = ranking().persist(Persist.EDGES).submit().get().graph()) {
      g.V(1).property("age", 31).addE("knows").to(__.addV("person")).iterate();
      g.V(13).drop().iterate();
      graph.tx().rollback();

      GraphTraversalSource ranked = result.traversal();
      assertThat(ranked.V().has("rank").id().toList()).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 13);
      assertThat(ranked.V(1).out("knows").id().toList()).containsExactlyInAnyOrder(2, 4, 13);
      assertThat(ranked.V(1).values("age").next()).isEqualTo(30);
      assertThatThrownBy(() -> ranked.V(1).property("rank", 1).iterate())
          .hasMessageContaining("read-only");
    }
    assertThat(g.V().has("rank").count().next()).isZero();
  }

  @Test
  void valuesPersistedToTheOriginalJoinTheCallersTransaction() throws Exception {
    ranking().result(ResultGraph.ORIGINAL).submit().get();
    assertThat(g.V().values("rank").count().next()).isEqualTo(6);
    graph.tx().rollback();
    assertThat(g.V().values("rank").count().next()).isZero();

    for (int run = 0; run < 2; run++) {
      ranking().result(ResultGraph.ORIGINAL).submit().get();
      graph.tx().commit();
    }
    assertThat(g.V().values("rank").count().next()).isEqualTo(6);
  }

  @Test
  void noSnapshotOutlivesATraversalsTransactionAClosedResultOrAFailure() throws Exception {
    assertThat(g.withComputer().V().pageRank().connectedComponent().count().next()).isEqualTo(6);
    ComputerResult result = ranking().submit().get();
    result.graph().close();
    assertThatThrownBy(() -> result.graph().vertices().next()).hasMessageContaining("closed");
    assertThatThrownBy(() -> g.withComputer().V().fail("on purpose").toList())
        .hasMessageContaining("on purpose");
    graph.tx().rollback();

    commitElsewhere();
    assertThat(GraphContext.of(graph).database().store().cache().oldestSnapshotAgeNanos()).isZero();
  }

  @Test
  void aFilteredEdgeTraversalRanksAsOnTinkerGraphAlsoWithAnIndex() {
    g.call(
            "stride.index.create",
            Map.of("on", "adjacency", "label", "created", "keys", List.of("weight")))
        .iterate();
    graph.tx().commit();
    assertThat(heavyRanks(g)).isEqualTo(heavyRanks(TinkerFactory.createModern().traversal()));
  }

  private static List<Long> heavyRanks(GraphTraversalSource g) {
    return g.withComputer()
        .V()
        .pageRank()
        .with(PageRank.edges, __.outE("created").has("weight", P.gt(0.3)))
        .with(PageRank.propertyName, "rank")
        .order()
        .by(T.id)
        .<Double>values("rank")
        .toStream()
        .map(rank -> Math.round(rank * 1e9))
        .toList();
  }
}
