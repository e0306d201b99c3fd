package io.stridegraph.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.TransactionTooLargeException;
import io.stridegraph.model.Graphs;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** The jobs of {@link SmallHeapTest}. Each ends as a crash does, without closing the database. */
final class SmallHeapWork {
  static final String DONE = "The job is done";

  private static final int DOCUMENTS = 42_000;
  private static final int DOCUMENT_CHARS = 16_000;
  private static final int MILLION = 1_000_000;

  private final StrideGraph graph;
  private final GraphTraversalSource g;

  private SmallHeapWork(StrideGraph graph) {
    this.graph = graph;
    g = graph.traversal();
  }

  public static void main(String[] arguments) {
    SmallHeapWork work = new SmallHeapWork(StrideGraph.open(Path.of(arguments[1])));
    switch (arguments[0]) {
      case "load" -> work.load();
      case "answer" -> work.answer();
      case "overfill" -> work.overfill();
      case "drop" -> work.drop();
      default -> throw new IllegalArgumentException(arguments[0]);
    }
    System.out.println(DONE);
    Runtime.getRuntime().halt(0);
  }

  private static String document(int number) {
    return "%7d ".formatted(number).repeat(DOCUMENT_CHARS / 8);
  }

  private void load() {
    Vertex previous = graph.addVertex(T.id, 0, "text", document(0));
    for (int number = 1; number <= DOCUMENTS; number++) {
      Vertex vertex = graph.addVertex(T.id, number, "text", document(number));
      previous.addEdge("next", vertex);
      previous = vertex;
      if (number % 500 == 0) {
        graph.tx().commit();
      }
    }
    assertThat(graph.metrics().logBytes()).as("there is a log to replay").isPositive();
  }

  private void answer() {
    assertThat((long) DOCUMENTS * DOCUMENT_CHARS)
        .isGreaterThan(10 * Graphs.database(graph).settings().cacheSizeBytes());
    assertThat(g.V().out().out().count().next()).isEqualTo(DOCUMENTS - 1);
    int read = 0;
    for (var all = g.V(); all.hasNext(); read++) {
      Vertex vertex = all.next();
      assertThat(vertex.<String>value("text")).isEqualTo(document((int) vertex.id()));
    }
    assertThat(read).isEqualTo(DOCUMENTS + 1);
  }

  private void overfill() {
    Vertex hub = graph.addVertex("hub");
    int large = addUntilRefused(i -> graph.addVertex("large").property("b", new byte[15 << 20]));
    assertThat(g.V().has("b").count().next()).isEqualTo(large);
    int bare = addUntilRefused(i -> graph.addVertex("bare"));
    assertThat(g.V().hasLabel("bare").count().next()).isEqualTo(bare);
    int rich = addUntilRefused(i -> graph.addVertex(T.id, "v" + i, "a", i, "c", "c", "d", 1.5));
    assertThat(g.V().has("a").count().next()).isEqualTo(rich);
    int edges = addUntilRefused(i -> hub.addEdge("link", hub, "weight", i));
    assertThat(g.E().count().next()).isEqualTo(edges);
    var vertices = graph.vertices();
    int changed = addUntilRefused(i -> vertices.next().property("mark", i));
    assertThat(g.V().has("mark").count().next()).isEqualTo(changed);
  }

  /** Commits what fits in one transaction, and returns how many changes that was. */
  private int addUntilRefused(IntConsumer change) {
    int[] made = {0};
    assertThatThrownBy(
            () -> {
              for (; ; made[0]++) {
                change.accept(made[0]);
              }
            })
        .isInstanceOf(TransactionTooLargeException.class)
        .hasMessageContaining("stride.maxTransactionSize");
    graph.tx().commit();
    assertThat(made[0]).isPositive();
    return made[0];
  }

  private void drop() {
    Vertex hub = graph.addVertex("hub");
    for (int number = 1; number <= MILLION; number++) {
      hub.addEdge("has", graph.addVertex("number", number));
      if (number % 10_000 == 0) {
        graph.tx().commit();
      }
    }

    graph.transact(tx -> tx.V(hub).drop());
    assertThat(g.E().count().next()).isZero();
    assertThat(g.V().count().next()).isEqualTo(MILLION);

    graph.transact(tx -> tx.V().drop());
    assertThat(g.V().hasNext()).isFalse();
  }
}
