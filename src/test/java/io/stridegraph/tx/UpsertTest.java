package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.error.ConflictException;
import io.stridegraph.model.Graphs;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.commit.ChangeSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Merge;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpsertTest {
  private static final Map<Object, Object> ANN =
      Map.of(T.label, "person", "name", "Ann", "age", 30);
  private static final Map<Object, Object> A_KNOWS_B =
      Map.of(T.label, "knows", Direction.OUT, "a", Direction.IN, "b");

  private StrideGraph graph = Graphs.inMemory();

  @BeforeEach
  void addVertices() {
    graph.addVertex(T.id, "a", T.label, "person", "name", "Anna", "age", 30);
    graph.addVertex(T.id, "b");
    graph.addVertex(T.id, "c");
    graph.tx().commit();
  }

  @AfterEach
  void close() {
    graph.close();
  }

  private static Traversal<?, ?> work(GraphTraversalSource g, String name) {
    return switch (name) {
      case "merge Ann" -> g.mergeV(ANN);
      case "merge Ann in a child" -> g.inject(ANN).local(__.mergeV());
      case "merge by name" -> g.mergeV(Map.of("name", "Ann"));
      case "merge Bo" -> g.mergeV(Map.of(T.label, "person", "name", "Bo", "age", 30));
      case "add Ann with a double" ->
          g.addV("person").property("name", "Ann").property("age", 30.0);
      case "add Ann with two labels" ->
          g.addV("guest::person").property("name", "Ann").property("age", 30L);
      case "add Ann the dog" -> g.addV("dog").property("name", "Ann").property("age", 30);
      case "add an older Ann" -> g.addV("person").property("name", "Ann").property("age", 31);
      case "rename Anna" -> g.V("a").property(VertexProperty.Cardinality.list, "name", "Ann");
      case "drop Anna and merge her" ->
          g.V("a").sideEffect(__.drop()).mergeV(Map.of("name", "Anna"));
      case "rename Anna and merge her" ->
          g.V("a").property("name", "Al").mergeV(Map.of("name", "Anna"));
      case "merge a-b" -> g.mergeE(A_KNOWS_B);
      case "merge a-b by option" ->
          g.mergeE(Map.of(T.label, "knows", Direction.OUT, Merge.outV, Direction.IN, "b"))
              .option(Merge.outV, __.V("a"));
      case "merge a-c" -> g.mergeE(Map.of(T.label, "knows", Direction.OUT, "a", Direction.IN, "c"));
      case "merge b-a" -> g.mergeE(Map.of(T.label, "knows", Direction.OUT, "b", Direction.IN, "a"));
      case "merge a likes b" ->
          g.mergeE(Map.of(T.label, "likes", Direction.OUT, "a", Direction.IN, "b"));
      case "merge by key" -> g.mergeE(Map.of("key", 1)).option(Merge.onCreate, A_KNOWS_B);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** A member that has restarted searches the store, and must decide as one that has not. */
  @ParameterizedTest
  @CsvSource({
    "merge Ann, merge Ann, true",
    "merge Ann in a child, merge Ann, true",
    "merge by name, merge Ann, true",
    "merge Ann, add Ann with a double, true",
    "merge Ann, add Ann with two labels, true",
    "merge Ann, rename Anna, true",
    "merge Ann, merge Bo, false",
    "merge Ann, add Ann the dog, false",
    "merge Ann, add an older Ann, false",
    "drop Anna and merge her, merge Bo, false",
    "rename Anna and merge her, merge Bo, false",
    "merge a-b, merge a-b, true",
    "merge a-b by option, merge a-b, true",
    "merge by key, merge by key, true",
    "merge a-b, merge a-c, false",
    "merge a-b, merge b-a, false",
    "merge a-b, merge a likes b, false",
    "merge by key, merge a-b, false"
  })
  void anUpsertConflictsOnlyWithWhatItWouldHaveFound(
      String loser, String winner, boolean conflicts) {
    for (String way : List.of("running", "restarted", "restarted with an index")) {
      graph.close();
      SimulatedDisk disk = new SimulatedDisk(0);
      graph = Graphs.open(disk);
      addVertices();
      if (way.endsWith("index")) {
        graph.transact(
            g ->
                g.call(
                    "stride.index.create",
                    Map.of("on", "vertex", "label", "person", "keys", List.of("age"))));
      }
      work(graph.traversal(), loser).iterate();
      byte[] changes = GraphContext.of(graph).current().toChangeSet().toBytes();
      Graphs.commitElsewhere(graph, g -> work(g, winner).iterate());
      if (!way.equals("running")) {
        graph.close();
        graph = Graphs.open(disk);
      }
      Throwable failure =
          catchThrowable(() -> Graphs.database(graph).commit(ChangeSet.fromBytes(changes)));
      if (conflicts) {
        assertThat(failure)
            .as(way)
            .isInstanceOf(ConflictException.class)
            .hasMessageContaining("merge step");
      } else {
        assertThat(failure).as(way).isNull();
      }
    }
  }

  @Test
  void anUpsertConflictsWithAMatchThatItsOwnLaterWriteWouldHide() {
    graph.traversal().mergeV(ANN).V("a").property("age", 31).iterate();
    Graphs.commitElsewhere(graph, g -> g.V("a").property("name", "Ann").iterate());
    assertThatThrownBy(graph.tx()::commit).isInstanceOf(ConflictException.class);
  }

  @Test
  void anUpsertConflictsAfterMoreWritesThanAreRemembered() {
    graph.traversal().mergeV(ANN).iterate();
    Graphs.commitElsewhere(graph, g -> g.mergeV(ANN).iterate());
    Graphs.commitElsewhere(graph, g -> IntStream.range(0, 70_000).forEach(i -> graph.addVertex()));
    assertThatThrownBy(graph.tx()::commit).isInstanceOf(ConflictException.class);
  }

  @Test
  void racingUpsertsMakeOneElementForEachKey() {
    CompletableFuture<?>[] clients = new CompletableFuture<?>[16];
    Arrays.setAll(
        clients,
        client ->
            CompletableFuture.runAsync(
                () -> {
                  for (int i = 0; i < 40; i++) {
                    int key = i;
                    graph.transact(g -> g.mergeV(Map.of(T.label, "item", "key", key)));
                    graph.transact(
                        g ->
                            g.mergeE(
                                Map.of(
                                    T.label,
                                    "has",
                                    Direction.OUT,
                                    "a",
                                    Direction.IN,
                                    "b",
                                    "key",
                                    key)));
                  }
                },
                job -> new Thread(job).start()));
    CompletableFuture.allOf(clients).join();
    assertThat(graph.traversal().V().hasLabel("item").count().next()).isEqualTo(40);
    assertThat(graph.traversal().E().count().next()).isEqualTo(40);
  }
}
