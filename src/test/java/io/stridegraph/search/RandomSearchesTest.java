package io.stridegraph.search;

import static io.stridegraph.search.Searches.TEXT;
import static io.stridegraph.search.Searches.VECTOR;
import static io.stridegraph.search.Searches.catchUp;
import static io.stridegraph.search.Searches.createText;
import static io.stridegraph.search.Searches.createVector;
import static io.stridegraph.search.Searches.found;
import static io.stridegraph.search.Searches.gaussian;
import static io.stridegraph.search.Searches.near;
import static io.stridegraph.search.Searches.words;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Check;
import io.stridegraph.admin.Compaction;
import io.stridegraph.admin.Progress;
import io.stridegraph.error.ConflictException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random changes in several open transactions, each of whose searches is held to brute force.
 * {@code -Dsearch.seeds=N} runs more.
 */
class RandomSearchesTest {
  private static final int STEPS = 400;
  private static final int DIMENSIONS = 7;
  private static final List<String> METRICS = List.of("cosine", "dot", "euclidean");
  private static final List<String> LABELS = List.of("doc", "doc", "doc", "note");

  @TempDir Path directory;

  /** A thread each, since a transaction belongs to one. */
  private final List<ExecutorService> transactions =
      Stream.generate(Executors::newSingleThreadExecutor).limit(4).toList();

  private StrideGraph graph;
  private Random random;
  private String metric;
  private boolean onEdges;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("search.seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSearchSeesItsSnapshotAndItsOwnChanges(int seed) throws Exception {
    random = new Random(seed);
    metric = METRICS.get(seed % METRICS.size());
    onEdges = seed % 4 == 3;
    graph = StrideGraph.open(directory);
    try {
      for (int i = 0; i < 100; i++) {
        change(graph.traversal());
      }
      createIndexes();
      for (int step = 0; step < STEPS; step++) {
        step();
      }
      assertThat(Check.run(graph, Progress.NONE).damage()).isEmpty();
    } finally {
      transactions.forEach(ExecutorService::shutdown);
      graph.close();
    }
    assertThat(Check.run(directory, Progress.NONE).damage()).isEmpty();
  }

  private void createIndexes() {
    String on = onEdges ? "edge" : "vertex";
    createText(graph, "on", on, "language", "none");
    createVector(graph, DIMENSIONS, "on", on, "metric", metric);
  }

  private void step() throws Exception {
    // The first transactions are picked least often, so their snapshots grow old.
    ExecutorService transaction = transactions.get(Math.max(random.nextInt(4), random.nextInt(4)));
    int dice = random.nextInt(200);
    if (dice < 60) {
      transaction.submit(() -> change(graph.traversal())).get();
    } else if (dice < 90) {
      for (int left = random.nextInt(12); left > 0; left--) {
        change(graph.traversal());
      }
      graph.tx().commit();
      // Searches in a row, between commits, build on each other's work.
      transactions.get(3).submit(this::commit).get();
      transactions.get(3).submit(() -> compare(graph.traversal())).get();
    } else if (dice < 105) {
      transaction.submit(this::commit).get();
    } else if (dice < 120) {
      catchUp(graph);
    } else if (dice < 121) {
      graph.transact(
          g ->
              g.call("stride.index.drop", Map.of("name", random.nextBoolean() ? "words" : "near")));
      createIndexes();
    } else if (dice < 123) {
      reopen();
    } else {
      transaction.submit(() -> compare(graph.traversal())).get();
    }
  }

  private void commit() {
    try {
      graph.tx().commit();
    } catch (ConflictException lost) {
      assertThat(graph.tx().isOpen()).isFalse();
    }
  }

  private void reopen() {
    graph.close();
    if (random.nextInt(3) == 0) {
      Compaction.run(directory);
    }
    graph = StrideGraph.open(directory);
  }

  private GraphTraversal<?, ? extends Element> all(GraphTraversalSource g) {
    return onEdges ? g.E() : g.V();
  }

  private void change(GraphTraversalSource g) {
    List<? extends Element> elements = all(g).toList();
    int dice = random.nextInt(10);
    Element element =
        elements.isEmpty() || dice < 3 ? add(g) : elements.get(random.nextInt(elements.size()));
    if (dice < 3 || dice == 3) {
      element.property("body", sentence(1 + random.nextInt(12)));
      element.property("embedding", gaussian(random, DIMENSIONS));
    } else if (dice == 4) {
      element.property("embedding", gaussian(random, DIMENSIONS));
    } else if (dice == 5
        && element instanceof Vertex vertex
        && IteratorUtils.count(vertex.values("title")) < 3) {
      vertex.property(VertexProperty.Cardinality.list, "title", sentence(2));
    } else if (dice <= 6) {
      element.property("title", sentence(3));
    } else if (dice == 7) {
      IteratorUtils.list(
              element.properties(List.of("title", "body", "embedding").get(random.nextInt(3))))
          .forEach(Property::remove);
    } else if (dice == 8) {
      element.property("shelf", random.nextInt(3));
    } else {
      // Removing a vertex takes its edges along.
      (element instanceof Edge edge && random.nextBoolean() ? edge.inVertex() : element).remove();
    }
  }

  private Element add(GraphTraversalSource g) {
    String label = LABELS.get(random.nextInt(LABELS.size()));
    Vertex vertex = g.addV(label).property("shelf", random.nextInt(3)).next();
    return onEdges ? vertex.addEdge(label, g.addV().next(), "shelf", random.nextInt(3)) : vertex;
  }

  private String sentence(int words) {
    return Stream.generate(() -> "w" + random.nextInt(1 + random.nextInt(30)))
        .limit(words)
        .collect(Collectors.joining(" "));
  }

  private void compare(GraphTraversalSource g) {
    List<? extends Element> documents = all(g).hasLabel("doc").toList();
    int limit = 1 + random.nextInt(random.nextBoolean() ? 5 : 300);
    String query = sentence(1 + random.nextInt(3));
    float[] target = gaussian(random, DIMENSIONS);
    boolean byText = random.nextBoolean();
    String service = byText ? TEXT : VECTOR;
    Map<String, Object> arguments =
        byText ? words(query, "limit", limit) : near(target, "limit", limit);
    Map<Object, Double> scores =
        byText
            ? BruteForce.textScores(documents, query)
            : BruteForce.vectorScores(documents, metric, target);
    BruteForce.assertBest(found(g.call(service, arguments)), scores, limit);
    scores.keySet().retainAll(all(g).has("shelf", 0).id().toSet());
    BruteForce.assertBest(found(all(g).has("shelf", 0).call(service, arguments)), scores, limit);
  }
}
