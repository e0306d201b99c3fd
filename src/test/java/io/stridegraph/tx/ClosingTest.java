package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.model.Graphs;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

/** A graph that one thread closes while another is in a transaction. */
class ClosingTest {
  private final StrideGraph graph = Graphs.open(new SimulatedDisk(0));

  private void closeElsewhere() {
    CompletableFuture.runAsync(graph::close).join();
  }

  @Test
  void transactDoesNotReturnAsIfItHadCommitted() {
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                graph.transact(
                    g -> {
                      Vertex added = g.addV().next();
                      closeElsewhere();
                      return added;
                    }))
        .withMessageContaining("is closed");
  }

  @Test
  void aTransactionWithChangesStaysOpenUntilItsCommitFails() {
    graph.addVertex();

    closeElsewhere();

    assertThat(graph.tx().isOpen()).isTrue();
    assertThatIllegalStateException()
        .isThrownBy(graph.tx()::commit)
        .withMessageContaining("closed");
    assertThat(graph.tx().isOpen()).isFalse();
  }

  @Test
  void aReaderIsToldThatTheDatabaseIsClosedAndCanStillRollBack() {
    graph.transact(g -> g.addV());
    Iterator<Vertex> scan = graph.vertices();
    Graphs.commitElsewhere(graph, g -> g.V().drop().iterate());

    closeElsewhere();

    assertThatIllegalStateException().isThrownBy(scan::next).withMessageContaining("is closed");
    assertThat(Graphs.database(graph).store().cache().residentPages()).isZero();
    graph.tx().rollback();
  }
}
