package io.stridegraph.query;

import static org.apache.tinkerpop.gremlin.process.traversal.P.gte;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.model.Graphs;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a traversal returns after a commit holds in the transaction that receives it. */
class CommitBetweenResultsTest extends GraphFixture {
  private static final int ORDERS = 3000;
  private static final int FIRST_PAID = 120;

  private void load(boolean withColumns) {
    Vertex shop = graph.graph().addVertex(T.id, "shop", T.label, "shop");
    for (int i = 0; i < ORDERS; i++) {
      Vertex order = graph.graph().addVertex(T.label, "order", "n", i, "state", "open");
      shop.addEdge("waits", order, "state", "open");
      order.addEdge("holds", graph.graph().addVertex(T.label, "item", "n", i));
    }
    graph.commit();
    if (withColumns) {
      graph.createIndex("vertex order state");
      graph.run("g.call('stride.columns.refresh')");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "g.V().has('order','state','open')",
        "g.V().has('order','state','open').values('n')",
        "g.V().has('order','state','open').order().by('n')",
        "g.V().has('order','state','open').dedup().out('holds')",
        "g.V().hasLabel('item').where(__.in('holds').has('state','open'))",
        "g.V().hasLabel('order').where(__.in('waits'))",
        "g.V().hasLabel('order').project('n','state').by('n').by('state').where(select('state').is('open')).select('n')",
        "g.V().hasLabel('order').as('o').values('state').is('open').select('o')",
        "g.V('shop').out('waits')",
        "g.V('shop').outE('waits').has('state','open').inV()",
        "g.V('shop').out('waits').out('holds').has('n')",
        "g.V().has('order','state','open').coin(1.0)"
      })
  void aLoopIsNotGivenWhatAnotherThreadHasChangedSince(String gremlin) {
    for (boolean withColumns : List.of(false, true)) {
      load(withColumns);
      Set<Object> seen = new HashSet<>();
      Traversal<?, ?> open = TestGraph.parse(graph.g(), gremlin);
      while (open.hasNext()) {
        Object result = open.next();
        Object n = result instanceof Vertex vertex ? vertex.value("n") : result;
        assertThat(seen.add(n)).isTrue();
        assertThat(seen.size() <= FIRST_PAID || (int) n % 2 == 0)
            .as("order %s is paid", n)
            .isTrue();
        if (seen.size() == FIRST_PAID) {
          graph.commit();
          // An order that was given stays, so that a walk from the shop can find its place again.
          Graphs.commitElsewhere(
              graph.graph(),
              g ->
                  g.V()
                      .hasLabel("order")
                      .filter(order -> order.get().<Integer>value("n") % 2 == 1)
                      .property("state", "paid")
                      .inE("waits")
                      .drop()
                      .iterate());
        } else if (seen.size() % 100 == 0) {
          graph.commit();
        }
      }
      assertThat(seen)
          .containsAll(IntStream.range(0, ORDERS / 2).mapToObj(half -> 2 * half).toList());
      graph.run("g.V().drop()");
      graph.commit();
    }
  }

  @Test
  void aValueIsReadAgainAfterACommit() {
    load(true);
    Iterator<Map<String, Object>> rows =
        graph.g().V().hasLabel("order").project("state", "items").by("state").by(__.out().count());
    Iterator<Object> states = graph.g().V().hasLabel("order").values("state");
    assertThat(List.of(rows.next().get("state"), states.next())).containsOnly("open");
    graph.run("g.V().hasLabel('order').property('state','paid').outE().drop()");
    graph.commit();
    assertThat(rows)
        .toIterable()
        .hasSize(ORDERS - 1)
        .containsOnly(Map.of("state", "paid", "items", 0L));
    assertThat(states).toIterable().hasSize(ORDERS - 1).containsOnly("paid");
  }

  @Test
  void aPausedTraversalHoldsNoSnapshot() {
    load(true);
    Iterator<Vertex> paused = graph.g().V().has("n", gte(0)).both().both();
    assertThat(paused.next()).isNotNull();
    graph.commit();
    assertThat(graph.graph().metrics().oldestSnapshotMillis()).isZero();
    assertThat(paused.hasNext()).isTrue();
  }
}
