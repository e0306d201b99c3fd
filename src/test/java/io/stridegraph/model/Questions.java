package io.stridegraph.model;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.inE;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.model.Model.Item;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;

/** Traversals whose answers the model knows. They take the ways through indexes and columns. */
public final class Questions {
  private static final int KINDS = 4;

  private final GraphTraversalSource g;
  private final Model model;
  private final Random random;

  public Questions(StrideGraph graph, Model model, Random random) {
    g = graph.traversal();
    this.model = model;
    this.random = random;
  }

  public void askAll() {
    for (int question = 0; question < KINDS; question++) {
      ask(question);
    }
  }

  public void askOne() {
    ask(random.nextInt(KINDS));
  }

  private void ask(int question) {
    String vertexLabel = Operations.pick(random, Operations.VERTEX_LABELS);
    String edgeLabel = Operations.pick(random, Operations.EDGE_LABELS);
    switch (question) {
      case 0 -> askCounts(vertexLabel, edgeLabel);
      case 1 -> askHops(edgeLabel);
      case 2 -> askBeyondAHop(vertexLabel, edgeLabel);
      default -> askValues(vertexLabel, edgeLabel);
    }
  }

  private void askCounts(String vertexLabel, String edgeLabel) {
    expect(g.V().count(), List.of((long) model.vertices.size()));
    expect(g.E().count(), List.of((long) model.edges.size()));
    expect(g.V().hasLabel(vertexLabel).id(), ids(model.vertices, vertexLabel).toList());
    expect(g.E().hasLabel(edgeLabel).id(), ids(model.edges, edgeLabel).toList());
    expect(g.V().out().count(), List.of((long) model.edges.size()));
    expect(g.V().both(edgeLabel).count(), List.of(2 * ids(model.edges, edgeLabel).count()));
  }

  private void askHops(String label) {
    List<Item> edges = ids(model.edges, label).map(model.edges::get).toList();
    Map<Object, Long> outDegrees = tally(model.edges.values().stream().map(Item::from));
    long paths = edges.stream().mapToLong(edge -> outDegrees.getOrDefault(edge.to(), 0L)).sum();
    expect(g.V().out(label).out().count(), List.of(paths));
    expect(g.V().in(label).id(), edges.stream().map(Item::from).toList());
    expect(g.V().out(label).dedup().id(), edges.stream().map(Item::to).distinct().toList());
    expect(
        g.V().where(inE(label)).group().by(T.id).by(inE(label).count()),
        List.of(tally(edges.stream().map(Item::to))));
  }

  private void askBeyondAHop(String vertexLabel, String edgeLabel) {
    String key = Operations.RANK;
    int rank = random.nextInt(Operations.RANKS);
    List<Item> edges = ids(model.edges, edgeLabel).map(model.edges::get).toList();
    List<Item> reached = edges.stream().map(edge -> model.vertices.get(edge.to())).toList();
    List<Integer> values = reached.stream().flatMap(vertex -> ranks(vertex).stream()).toList();
    expect(g.V().out(edgeLabel).values(key), values);
    expect(g.V().out(edgeLabel).values(key).groupCount(), List.of(tally(values.stream())));
    expect(
        g.V().out(edgeLabel).values(key).sum().map(sum -> sum.get().intValue()),
        values.stream().reduce(Integer::sum).stream().toList());
    expect(
        g.V().out(edgeLabel).groupCount().by(T.label),
        List.of(tally(reached.stream().map(Item::label))));
    expect(
        g.V().out(edgeLabel).hasLabel(vertexLabel).has(key, P.lt(rank)).count(),
        List.of(
            reached.stream()
                .filter(vertex -> vertex.label().equals(vertexLabel))
                .filter(vertex -> ranks(vertex).stream().anyMatch(other -> other < rank))
                .count()));
    expect(
        g.V().inE(edgeLabel).values(key),
        edges.stream().flatMap(edge -> ranks(edge).stream()).toList());
    expect(
        g.V().outE(edgeLabel).has(key, rank).inV().id(),
        edges.stream().filter(edge -> ranks(edge).contains(rank)).map(Item::to).toList());
  }

  private void askValues(String vertexLabel, String edgeLabel) {
    int rank = random.nextInt(Operations.RANKS);
    String key = Operations.RANK;
    expect(
        g.V().hasLabel(vertexLabel).has(key, rank).id(),
        ids(model.vertices, vertexLabel)
            .filter(id -> ranks(model.vertices.get(id)).contains(rank))
            .toList());
    expect(
        g.V().hasLabel(vertexLabel).values(key),
        ids(model.vertices, vertexLabel)
            .flatMap(id -> ranks(model.vertices.get(id)).stream())
            .toList());
    List<Object> edges =
        ids(model.edges, edgeLabel)
            .filter(id -> ranks(model.edges.get(id)).stream().anyMatch(other -> other >= rank))
            .toList();
    expect(g.E().hasLabel(edgeLabel).has(key, P.gte(rank)).id(), edges);
    expect(g.V().outE(edgeLabel).has(key, P.gte(rank)).id(), edges);
    expect(g.V().outE(edgeLabel).has(key, P.gte(rank)).count(), List.of((long) edges.size()));
  }

  private static List<Integer> ranks(Item item) {
    return item.facts(Operations.RANK).stream()
        .flatMap(
            fact ->
                IntStream.range(0, Operations.RANKS)
                    .boxed()
                    .filter(rank -> ValueText.of(rank).equals(fact.value())))
        .toList();
  }

  private static Stream<Object> ids(Map<Object, Item> items, String label) {
    return items.keySet().stream().filter(id -> items.get(id).label().equals(label));
  }

  private static Map<Object, Long> tally(Stream<?> things) {
    return things.collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
  }

  private static void expect(Traversal<?, ?> traversal, List<?> inAnyOrder) {
    assertThat(tally(traversal.toStream()))
        .as(traversal::toString)
        .isEqualTo(tally(inAnyOrder.stream()));
  }
}
