package io.stridegraph.tx;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.V;
import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConflictException;
import io.stridegraph.model.Graphs;
import io.stridegraph.model.Model;
import io.stridegraph.model.Observation;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictTest {
  private final StrideGraph graph = Graphs.inMemory("maxRetries=3");
  private final GraphTraversalSource g = graph.traversal();

  @BeforeEach
  void addTwoVerticesAndAnEdge() {
    Vertex a = graph.addVertex(T.id, "a", "age", 1, "name", "Ann");
    a.addEdge("knows", graph.addVertex(T.id, "b", "age", 1), T.id, "ab", "since", 1);
    graph.addVertex(T.id, "alone");
    graph.tx().commit();
  }

  @AfterEach
  void close() {
    graph.close();
  }

  private static Consumer<GraphTraversalSource> write(String name) {
    return switch (name) {
      case "set age" -> g -> g.V("a").property("age", 2).iterate();
      case "add age" -> g -> g.V("a").property(list, "age", 3).iterate();
      case "drop age" -> g -> g.V("a").properties("age").drop().iterate();
      case "annotate age" -> g -> g.V("a").properties("age").property("sure", true).iterate();
      case "set name" -> g -> g.V("a").property("name", "Anna").iterate();
      case "set a new key" -> g -> g.V("a").property("note", "long ".repeat(99)).iterate();
      case "set b's age" -> g -> g.V("b").property("age", 2).iterate();
      case "set since" -> g -> g.E("ab").property("since", 2).iterate();
      case "set weight" -> g -> g.E("ab").property("weight", 2).iterate();
      case "drop a" -> g -> g.V("a").drop().iterate();
      case "drop b" -> g -> g.V("b").drop().iterate();
      case "drop alone" -> g -> g.V("alone").drop().iterate();
      case "drop ab" -> g -> g.E("ab").drop().iterate();
      case "link a" -> g -> g.V("a").addE("likes").to(V("alone")).iterate();
      case "add vertex" -> g -> g.addV("new").property("fresh", 1).iterate();
      case "add vertex 77" -> g -> g.addV().property(T.id, 77).iterate();
      case "add vertex '77'" -> g -> g.addV().property(T.id, "77").iterate();
      case "add edge e" -> g -> g.V("a").addE("likes").to(V("b")).property(T.id, "e").iterate();
      case "set variable x" -> g -> g.getGraph().variables().set("x", 1);
      case "set variable y" -> g -> g.getGraph().variables().set("y", 1);
      default -> throw new IllegalArgumentException(name);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "set age, set age, changed 'age' of vertex a",
    "add age, add age, changed 'age' of vertex a",
    "drop age, set age, changed 'age' of vertex a",
    "set age, drop age, changed 'age' of vertex a",
    "annotate age, set age, changed 'age' of vertex a",
    "set a new key, set a new key, changed 'note' of vertex a",
    "set since, set since, changed 'since' of edge ab",
    "drop a, set age, removed the vertex whose 'age'",
    "set age, drop a, changed vertex a",
    "drop ab, set since, removed the edge whose 'since'",
    "set since, drop ab, changed edge ab",
    "set since, drop a, changed edge ab",
    "drop ab, drop ab, removed the same edge",
    "drop alone, drop alone, removed the same vertex",
    "drop a, drop b, removed the same edge",
    "drop a, link a, removed a vertex to which",
    "drop alone, link a, removed a vertex to which",
    "link a, drop a, added an edge at vertex a",
    "link a, drop alone, added an edge at vertex alone",
    "add vertex 77, add vertex '77', took the vertex id 77",
    "add edge e, add edge e, took the edge id e",
    "set variable x, set variable x, changed the variable 'x'"
  })
  void theFirstCommitterWinsAndTheOtherLeavesNoTrace(String first, String second, String reason) {
    g.addV("bystander").iterate();
    write(second).accept(g);
    Graphs.commitElsewhere(graph, write(first));
    AtomicReference<Model> winner = new AtomicReference<>();
    Graphs.commitElsewhere(graph, other -> winner.set(Observation.of(graph)));

    assertThatThrownBy(graph.tx()::commit)
        .isInstanceOf(ConflictException.class)
        .hasMessageContaining(reason);

    assertThat(graph.tx().isOpen()).isFalse();
    assertThat(winner.get().differenceTo(Observation.of(graph))).isEmpty();
    assertThat(graph.metrics().conflicts()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "set age, set name",
    "set a new key, drop age",
    "set age, set b's age",
    "set since, set weight",
    "link a, link a",
    "link a, set age",
    "set age, link a",
    "link a, drop ab",
    "drop ab, link a",
    "drop ab, set age",
    "drop alone, drop a",
    "add vertex, add vertex",
    "set variable x, set variable y"
  })
  void writesToDifferentThingsBothCommit(String first, String second) {
    write(second).accept(g);
    Graphs.commitElsewhere(graph, write(first));
    graph.tx().commit();

    try (StrideGraph serial = Graphs.inMemory()) {
      Vertex a = serial.addVertex(T.id, "a", "age", 1, "name", "Ann");
      a.addEdge("knows", serial.addVertex(T.id, "b", "age", 1), T.id, "ab", "since", 1);
      serial.addVertex(T.id, "alone");
      write(first).andThen(write(second)).accept(serial.traversal());
      assertThat(contents(g)).containsExactlyInAnyOrderElementsOf(contents(serial.traversal()));
      assertThat(graph.variables().asMap()).isEqualTo(serial.variables().asMap());
    }
  }

  private static List<Object> contents(GraphTraversalSource g) {
    List<Object> contents = g.V().<Object>valueMap().map(map -> (Object) map.get()).toList();
    g.E().forEachRemaining(e -> contents.add(e.outVertex().id() + e.label() + e.inVertex().id()));
    contents.addAll(g.E().valueMap().toList());
    return contents;
  }

  @Test
  void aTransactionKeepsItsSnapshotAndShowsNothingBeforeItCommits() {
    write("set name").accept(g);
    Graphs.commitElsewhere(
        graph,
        other -> {
          assertThat(other.V("a").values("name").next()).isEqualTo("Ann");
          write("drop b").andThen(write("set age")).accept(other);
        });

    assertThat(g.V("a").out().id().toList()).containsExactly("b");
    assertThat(g.V("a").values("age", "name").toList()).containsExactlyInAnyOrder(1, "Anna");
  }

  @Test
  void writeSkewCommitsUnlessBothTransactionsWriteOneProperty() {
    g.V("a").where(V("b").has("age", 1)).property("age", 0).iterate();
    Graphs.commitElsewhere(
        graph, other -> other.V("b").where(V("a").has("age", 1)).property("age", 0).iterate());
    graph.tx().commit();
    assertThat(g.V("a", "b").values("age").toList()).containsExactly(0, 0);

    g.V("a").property("age", 1).V("alone").property("guard", true).iterate();
    Graphs.commitElsewhere(
        graph,
        other -> other.V("b").property("age", 1).V("alone").property("guard", true).iterate());
    assertThatThrownBy(graph.tx()::commit).isInstanceOf(ConflictException.class);
  }

  @Test
  void transactRunsAgainOnTheWinnersState() {
    AtomicInteger runs = new AtomicInteger();

    graph.transact(
        tx -> {
          int age = (int) tx.V("a").values("age").next();
          if (runs.incrementAndGet() == 1) {
            Graphs.commitElsewhere(graph, write("set age"));
          }
          return tx.V("a").property("age", age * 10);
        });

    assertThat(runs).hasValue(2);
    assertThat(g.V("a").values("age").toList()).containsExactly(20);
  }

  @Test
  void transactGivesUpAfterMaxRetries() {
    AtomicInteger runs = new AtomicInteger();

    assertThatThrownBy(
            () ->
                graph.transact(
                    tx -> {
                      runs.incrementAndGet();
                      Graphs.commitElsewhere(graph, write("set age"));
                      return tx.V("a").property("age", 9);
                    }))
        .isInstanceOf(ConflictException.class);

    assertThat(runs).hasValue(4);
  }

  @Test
  void transactRollsBackAfterAnyOtherException() {
    assertThatThrownBy(() -> graph.transact(tx -> tx.V("a").property("age", 9).fail("no").next()))
        .hasMessage("no");

    assertThat(g.V("a").values("age").toList()).containsExactly(1);
  }
}
