package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConflictException;
import io.stridegraph.error.StrideException;
import io.stridegraph.model.Graphs;
import io.stridegraph.model.Model;
import io.stridegraph.model.Observation;
import io.stridegraph.model.Operations;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.commit.ChangeSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChangeSetTest {
  private static byte[] pendingBytes(StrideGraph graph) {
    return GraphContext.of(graph).current().toChangeSet().toBytes();
  }

  @Test
  void changeSetsSentAsBytesMakeASecondGraphEqual() {
    try (StrideGraph source = Graphs.inMemory();
        StrideGraph replica = Graphs.inMemory()) {
      Model model = new Model();
      Operations operations = new Operations(source, model, new Random(7), 20);
      for (int round = 0; round < 200; round++) {
        operations.makeSome();
        byte[] bytes = pendingBytes(source);
        source.tx().commit();

        ChangeSet received = ChangeSet.fromBytes(bytes);
        assertThat(received.toBytes()).isEqualTo(bytes);
        Graphs.database(replica).commit(received);
      }
      assertThat(model.differenceTo(Observation.of(replica))).isEmpty();
    }
  }

  @Test
  void aChangeSetAppliedTwiceConflictsWithItself() {
    try (StrideGraph graph = Graphs.inMemory()) {
      graph.addVertex("name", "Ann");
      ChangeSet changes = ChangeSet.fromBytes(pendingBytes(graph));
      graph.tx().commit();

      assertThatThrownBy(() -> Graphs.database(graph).commit(changes))
          .isInstanceOf(ConflictException.class);
      assertThat(graph.traversal().V().count().next()).isOne();
    }
  }

  @Test
  void aChangeSetOfALaterVersionIsRefused() {
    assertThatThrownBy(() -> ChangeSet.fromBytes(new byte[] {99}))
        .isInstanceOf(StrideException.class)
        .hasMessageContaining("version 99");
  }
}
