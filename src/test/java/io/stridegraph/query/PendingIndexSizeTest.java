package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.structure.GraphContext;
import org.junit.jupiter.api.Test;

class PendingIndexSizeTest extends GraphFixture {
  @Test
  void theEntriesThatAQueryMakesForPendingChangesCountTowardsTheLimit() {
    graph.createIndex("vertex user name");
    long unqueried = sizeOfHundredVertices(false);

    assertThat(sizeOfHundredVertices(true)).isGreaterThan(unqueried + 99 * 100);
  }

  private long sizeOfHundredVertices(boolean withQueries) {
    for (int i = 0; i < 100; i++) {
      graph.g().addV("user").property("name", "u" + i).iterate();
      if (withQueries) {
        assertThat(graph.g().V().has("user", "name", "u" + i).toList()).hasSize(1);
      }
    }
    long size = GraphContext.of(graph.graph()).current().sizeBytes();
    graph.graph().tx().rollback();
    return size;
  }
}
