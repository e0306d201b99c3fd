package io.stridegraph.benchmarks;

import static org.apache.tinkerpop.gremlin.process.traversal.Order.desc;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** The same queries on a small and a large graph, and at a small and a large hub. */
public final class IndexTrial implements Trial {
  static final int SMALL_GRAPH = 200_000;
  static final int GROWTH = 10;

  private static final int SMALL_HUB = 1_000;
  private static final int LARGE_HUB = 1_000_000;
  private static final int RARE_EDGES = 10;
  private static final int INPUTS = 5_000;
  private static final int BATCH = 10_000;

  private static final Map<String, Function<Hub, GraphTraversal<?, ?>>> HUB_QUERIES =
      Map.of(
          "rare-label", hub -> hub.start().in("owns"),
          "newest-ten", hub -> hub.start().inE("follows").order().by("since", desc).limit(10),
          "edge-between", hub -> hub.start().in("follows").hasId(hub.ownerId()));

  private record Hub(GraphTraversalSource g, Vertex vertex, Object ownerId) {
    static Hub of(GraphTraversalSource g, Vertex vertex) {
      return new Hub(g, vertex, g.V(vertex).in("owns").id().next());
    }

    GraphTraversal<Vertex, Vertex> start() {
      return g.V(vertex);
    }
  }

  @Override
  public void run(Bench bench) throws Exception {
    if (Stream.of("seek-small", "seek-large", "build-large").anyMatch(bench.options()::wants)) {
      seeks(bench);
    }
    if (HUB_QUERIES.keySet().stream()
        .flatMap(name -> Stream.of(name + "-small", name + "-large"))
        .anyMatch(bench.options()::wants)) {
      try (Graph graph = Graphs.openStride(bench.scratch().resolve("hubs"), bench.options())) {
        hubs(bench, graph);
      }
    }
  }

  private static void seeks(Bench bench) throws Exception {
    int people = (int) (SMALL_GRAPH * bench.options().scale);
    try (Graph small = Graphs.openStride(bench.scratch().resolve("small"), bench.options());
        Graph large = Graphs.openStride(bench.scratch().resolve("large"), bench.options())) {
      addPeople(small, people);
      Graphs.createIndex(small.traversal(), "vertex", "person", "name");
      addPeople(large, people * GROWTH);
      long start = System.nanoTime();
      Graphs.createIndex(large.traversal(), "vertex", "person", "name");
      bench.record(Result.of("build-large", Bench.secondsSince(start)));
      // Or the columns would be built in the background of the measurement.
      Graphs.refreshColumns(small.traversal(), bench.options());
      Graphs.refreshColumns(large.traversal(), bench.options());
      bench.timeInTurns(
          Map.of("seek-small", seek(small, people), "seek-large", seek(large, people * GROWTH)),
          INPUTS,
          () -> List.of(small, large).forEach(Graphs::endRead));
    }
  }

  /** Names are in no order, so that the index is too. */
  private static String name(int person) {
    return "p" + Integer.toUnsignedString(person * 0x9E3779B1, Character.MAX_RADIX);
  }

  private static void addPeople(Graph graph, int people) {
    for (int person = 0; person < people; person++) {
      graph.addVertex(T.label, "person", "name", name(person), "age", person % 60);
      commitEveryBatch(graph, person);
    }
    graph.tx().commit();
  }

  private static IntToLongFunction seek(Graph graph, int people) {
    GraphTraversalSource g = graph.traversal();
    List<String> names = new Random(1).ints(INPUTS, 0, people).mapToObj(IndexTrial::name).toList();
    return input -> g.V().has("person", "name", names.get(input)).<Integer>values("age").next();
  }

  private static void hubs(Bench bench, Graph graph) {
    GraphTraversalSource g = graph.traversal();
    Graphs.createIndex(g, "adjacency", "follows", "since");
    int largeDegree = Math.max(SMALL_HUB, (int) (LARGE_HUB * bench.options().scale));
    Hub small = Hub.of(g, addHub(graph, SMALL_HUB));
    Hub large = Hub.of(g, addHub(graph, largeDegree));
    Graphs.refreshColumns(g, bench.options());
    HUB_QUERIES.forEach(
        (name, query) ->
            bench.timeInTurns(
                Map.of(
                    name + "-small", input -> query.apply(small).toList().size(),
                    name + "-large", input -> query.apply(large).toList().size()),
                INPUTS,
                () -> Graphs.endRead(graph)));
  }

  /** The few {@code owns} edges are spread among the others. */
  private static Vertex addHub(Graph graph, int degree) {
    Vertex hub = graph.addVertex("hub");
    for (int edge = 0; edge < degree; edge++) {
      Vertex follower = graph.addVertex("person");
      follower.addEdge("follows", hub, "since", edge);
      if (edge % (degree / RARE_EDGES) == 0) {
        follower.addEdge("owns", hub);
      }
      commitEveryBatch(graph, edge);
    }
    graph.tx().commit();
    return hub;
  }

  private static void commitEveryBatch(Graph graph, int done) {
    if (done % BATCH == BATCH - 1) {
      graph.tx().commit();
    }
  }
}
