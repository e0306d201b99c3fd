package io.stridegraph.search;

import static io.stridegraph.search.Searches.TEXT;
import static io.stridegraph.search.Searches.VECTOR;
import static io.stridegraph.search.Searches.createText;
import static io.stridegraph.search.Searches.createVector;
import static io.stridegraph.search.Searches.found;
import static io.stridegraph.search.Searches.ids;
import static io.stridegraph.search.Searches.near;
import static io.stridegraph.search.Searches.text;
import static io.stridegraph.search.Searches.vector;
import static io.stridegraph.search.Searches.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConflictException;
import io.stridegraph.model.Graphs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Both searches as steps of a traversal. For either, the best documents are a, b and c, in that
 * order.
 */
class SearchServiceTest {
  private final StrideGraph graph = Graphs.inMemory();
  private final GraphTraversalSource g = graph.traversal();

  @BeforeEach
  void fill() {
    Vertex ann = graph.addVertex(T.id, "ann");
    Vertex bo = graph.addVertex(T.id, "bo");
    Vertex a = add("a", "rye", 0, "red");
    Vertex b = add("b", "rye bread", 1, "blue");
    Vertex c = add("c", "rye bread rolls", 2, "blue");
    a.addEdge("cites", c, T.id, "ac", "title", "rye");
    b.addEdge("cites", c, T.id, "bc", "title", "rye bread");
    List.of(b, c, c).forEach(document -> ann.addEdge("owns", document));
    List.of(a, c).forEach(document -> bo.addEdge("owns", document));
    createText(graph);
    createVector(graph, 2);
  }

  @AfterEach
  void close() {
    graph.close();
  }

  private Vertex add(String id, String title, int distance, String team) {
    return graph.addVertex(
        T.label, "doc", T.id, id, "title", title, "embedding", List.of(1, distance), "team", team);
  }

  private static Map<String, Object> best(String service, int limit) {
    return service.equals(TEXT)
        ? words("rye", "limit", limit)
        : near(List.of(1, 0), "limit", limit);
  }

  @ParameterizedTest
  @ValueSource(strings = {TEXT, VECTOR})
  void aTraversalWalksOnFromTheHits(String service) {
    assertThat(g.call(service, best(service, 1)).select("element").out("cites").id().toList())
        .containsExactly("c");
    assertThat(g.call(service, best(service, 3)).select("element").id().toList())
        .containsExactly("a", "b", "c");
    assertThat(g.call(service, best(service, 0)).toList()).isEmpty();
    assertThat(g.call(service, best(service, Integer.MAX_VALUE)).toList()).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {TEXT, VECTOR})
  void inMidTraversalOnlyWhatArrivesIsRankedAndEachOnce(String service) {
    assertThat(ids(found(g.V("ann").out("owns").call(service, best(service, 5)))))
        .containsExactly("b", "c");
    assertThat(ids(found(g.V("ann", "c").call(service, best(service, 5))))).containsExactly("c");
    assertThat(g.V("ann").out("none").call(service, best(service, 5)).toList()).isEmpty();
    assertThat(
            g.V("ann")
                .as("who")
                .out("owns")
                .call(service, best(service, 1))
                .select("who")
                .id()
                .toList())
        .containsExactly("ann");
    assertThat(ids(found(g.V("ann", "bo").local(__.out("owns").call(service, best(service, 1))))))
        .containsExactly("b", "a");
    assertThat(
            g.V("ann", "bo")
                .project("best")
                .by(__.out("owns").call(service, best(service, 1)).select("element").id())
                .select("best")
                .toList())
        .containsExactly("b", "a");
    assertThatThrownBy(() -> g.V().id().call(service, best(service, 1)).next())
        .hasMessageContaining("ranks each vertex that arrives");
  }

  @ParameterizedTest
  @ValueSource(strings = {TEXT, VECTOR})
  void whatAStrategyHidesTakesNoPlaceAmongTheBest(String service) {
    for (TraversalStrategy<?> strategy :
        List.<TraversalStrategy<?>>of(
            PartitionStrategy.build().partitionKey("team").readPartitions("blue").create(),
            SubgraphStrategy.build().vertices(__.has("team", "blue")).create(),
            SubgraphStrategy.build()
                .vertexProperties(__.not(__.hasValue("rye", List.of(1, 0))))
                .create())) {
      GraphTraversalSource limited = g.withStrategies(strategy);
      assertThat(ids(found(limited.call(service, best(service, 2))))).containsExactly("b", "c");
      assertThat(
              ids(
                  found(
                      limited
                          .inject(g.V("a").next(), g.V("c").next())
                          .call(service, best(service, 1)))))
          .containsExactly("c");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSearchThatStartsABranchRanksTheWholeIndex(boolean compiled) {
    GraphTraversalSource source = g.with("stride.compiler", compiled);
    assertThat(
            ids(
                found(
                    source.union(__.call(TEXT, best(TEXT, 1)), __.call(VECTOR, best(VECTOR, 2))))))
        .containsExactlyInAnyOrder("a", "a", "b");
    Map<String, Object> two = Map.of("index", "near", "limit", 2);
    assertThat(
            ids(
                found(
                    source.V("c")
                        .values("embedding")
                        .local(__.call(VECTOR, two).with("vector", __.identity())))))
        .containsExactly("c", "b");
    assertThat(
            ids(
                found(
                    source.V("a")
                        .as("like")
                        .V("bo")
                        .out("owns")
                        .call(VECTOR, two)
                        .with("vector", __.select("like").values("embedding")))))
        .containsExactly("a", "c");
    assertThat(ids(found(source.V("b").union(__.call(TEXT, best(TEXT, 1)))))).containsExactly("b");
    GraphTraversalSource blue =
        source.withStrategies(SubgraphStrategy.build().vertices(__.has("team", "blue")).create());
    assertThat(ids(found(blue.union(__.call(TEXT, best(TEXT, 1)))))).containsExactly("b");
  }

  @Test
  void anEdgeWithAHiddenEndIsNotFound() {
    createText(graph, "on", "edge", "label", "cites", "name", "citations");
    assertThat(ids(text(g, "rye", "index", "citations"))).containsExactly("ac", "bc");
    GraphTraversalSource blue =
        g.withStrategies(SubgraphStrategy.build().vertices(__.has("team", "blue")).create());
    assertThat(ids(text(blue, "rye", "index", "citations"))).containsExactly("bc");
  }

  @ParameterizedTest
  @ValueSource(strings = {TEXT, VECTOR})
  void aSerializableSearchConflictsWithANewMatchButNotWithOtherKeys(String service) {
    GraphTraversalSource serializable = g.with("stride.isolation", "serializable");
    serializable.call(service, best(service, 1)).select("element").addV("seen").iterate();
    Graphs.commitElsewhere(graph, other -> other.V("c").property("team", "green").iterate());
    graph.tx().commit();

    serializable.call(service, best(service, 1)).select("element").addV("seen").iterate();
    Graphs.commitElsewhere(graph, other -> add("d", "rye rye", 0, "red"));
    assertThatThrownBy(graph.tx()::commit).isInstanceOf(ConflictException.class);

    serializable.V("ann").out("owns").call(service, best(service, 1)).addV("seen").iterate();
    Graphs.commitElsewhere(
        graph,
        other ->
            other.V("c").property("title", "rye").property("embedding", List.of(1, 0)).iterate());
    assertThatThrownBy(graph.tx()::commit).isInstanceOf(ConflictException.class);
  }

  @Test
  void theListTheSchemaAndTheInfoDescribeTheIndexes() {
    List<Map<String, Object>> listed = g.<Map<String, Object>>call("stride.index.list").toList();
    assertThat(listed.get(0))
        .containsAllEntriesOf(
            Map.of(
                "name",
                "near",
                "type",
                "vector",
                "dimensions",
                2,
                "metric",
                "cosine",
                "state",
                "ready"));
    assertThat(listed.get(1))
        .containsAllEntriesOf(
            Map.of("name", "words", "type", "text", "language", "english", "state", "ready"));
    assertThat(g.call("stride.schema").select("indexes").next()).isEqualTo(listed);
    assertThat(graph.info()).containsEntry("indexes", listed);
    assertThat(createText(graph, "name", "again")).isEqualTo(listed.get(1));
  }

  @Test
  void aFilterOnAnIndexedKeyStillComparesWholeValues() {
    assertThat(g.V().has("doc", "title", "rye").id().toList()).containsExactly("a");
  }

  @Test
  void eachMistakeIsNamed() {
    Map<String, Runnable> mistakes = new HashMap<>();
    mistakes.put(
        "no index is named 'wrods'. The nearest name is 'words'",
        () -> text(g, "rye", "index", "wrods"));
    mistakes.put("needs a text index", () -> text(g, "rye", "index", "near"));
    mistakes.put("'near', but 'vector' has 3 numbers", () -> vector(g, List.of(1, 2, 3)));
    mistakes.put("'vector' holds NaN", () -> vector(g, List.of(1, Float.NaN)));
    mistakes.put("a whole number of 0 or more for 'limit'", () -> text(g, "rye", "limit", -1));
    mistakes.put("has no argument 'k'", () -> vector(g, List.of(1, 2), "k", 1));
    mistakes.put("from 1 to 4096", () -> createVector(graph, 4097));
    mistakes.put("The nearest is 'cosine'", () -> createVector(graph, 2, "metric", "cosin"));
    mistakes.put("The nearest is 'german'", () -> createText(graph, "language", "germen"));
    mistakes.put(
        "'dimensions' only with 'type':'vector'", () -> createText(graph, "dimensions", 2));
    mistakes.put("cannot be unique", () -> createText(graph, "unique", true));
    mistakes.put("is on 'vertex' or 'edge'", () -> createText(graph, "on", "adjacency"));
    mistakes.put("has one key", () -> createVector(graph, 2, "keys", List.of("x", "y")));
    mistakes.forEach(
        (message, call) ->
            assertThatThrownBy(call::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message));
  }
}
