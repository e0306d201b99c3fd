package io.stridegraph.benchmarks;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Backup;
import io.stridegraph.admin.Progress;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.search.SearchTrial;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * The searches in Gremlin, with Stride's recall at its defaults, and commits beside the indexes.
 */
@SuppressWarnings("NullAway.Init") // The graph is opened first.
public final class StrideSearchTrial extends SearchTrial {
  private static final String VECTOR = "stride.search.vector";
  private static final int CHANGES_PER_COMMIT = 20;

  private StrideGraph graph;
  private GraphTraversalSource g;

  @Override
  protected void open(Bench bench) {
    graph = (StrideGraph) Graphs.openStride(bench.scratch().resolve("store"), bench.options());
    g = graph.traversal();
    Graphs.createIndex(g, "vertex", "doc", "shelf");
  }

  @Override
  protected void add(int number, String text, float[] vector) {
    graph.addVertex(
        T.label,
        "doc",
        T.id,
        number,
        "number",
        number,
        "shelf",
        number % 100,
        "body",
        text,
        "embedding",
        vector);
  }

  @Override
  protected void commit() {
    graph.tx().commit();
  }

  @Override
  protected void rewrite(int number, String text) {
    graph.vertices(number).next().property("body", text);
    commit();
  }

  @Override
  protected void createTextIndex() {
    create(Map.of("name", "words", "type", "text", "keys", "body"));
  }

  @Override
  protected void createVectorIndex() {
    create(Map.of("name", "near", "type", "vector", "keys", "embedding", "dimensions", DIMENSIONS));
  }

  private void create(Map<String, Object> arguments) {
    g.call("stride.index.create", arguments).with("on", "vertex").with("label", "doc").iterate();
    commit();
  }

  @Override
  protected List<Integer> text(String query) {
    return numbers(g.call("stride.search.text", Map.of("index", "words", "query", query)));
  }

  @Override
  protected List<Integer> vector(float[] target, int candidates) {
    return numbers(
        g.call(VECTOR, Map.of("index", "near", "vector", target, "candidates", candidates)));
  }

  private List<Integer> numbers(GraphTraversal<?, ?> search) {
    List<Integer> numbers = search.select("element").<Integer>values("number").toList();
    graph.tx().rollback();
    return numbers;
  }

  private static Map<String, Object> near(float[] target) {
    return Map.of("index", "near", "vector", target);
  }

  @Override
  protected void runOwnCases(Bench bench, Targets targets) {
    Function<float[], List<Integer>> all = target -> numbers(g.call(VECTOR, near(target)));
    timeQueries(bench, "vector-default", 200, i -> all.apply(targets.get(i)).size(), "");
    targets.recordMissed(bench, "missed", number -> true, all);
    for (int percent : new int[] {1, 50}) {
      Function<float[], List<Integer>> some =
          target -> numbers(g.V().has("doc", "shelf", P.lt(percent)).call(VECTOR, near(target)));
      timeQueries(bench, "vector-filter" + percent, 20, i -> some.apply(targets.get(i)).size(), "");
      targets.recordMissed(
          bench, "missed-filter" + percent, number -> number % 100 < percent, some);
    }
    if (bench.options().wants("commit-indexed")) {
      timeCommits(bench, targets.documents());
    }
    if (bench.options().wants("missed-replaced")) {
      for (int number = 0; number < targets.documents(); number += 3) {
        graph.vertices(number).next().property("embedding", targets.replace(number));
        if (number % 1000 == 0) {
          commit();
        }
      }
      commit();
      // Until the index has caught up, the new vectors are compared one by one, and none is missed.
      createVectorIndex();
      targets.recordMissed(bench, "missed-replaced", number -> true, all);
    }
  }

  /** The same changes to the graph, and to a copy of it whose search indexes are dropped. */
  private void timeCommits(Bench bench, int documents) {
    Path copy = bench.scratch().resolve("copy");
    Backup.create(graph, copy, Progress.NONE);
    // Both start with an empty log and an empty cache.
    graph.close();
    open(bench);
    createVectorIndex();
    try (StrideGraph plain = (StrideGraph) Graphs.openStride(copy, bench.options())) {
      for (String name : List.of("words", "near")) {
        plain.transact(source -> source.call("stride.index.drop", Map.of("name", name)));
      }
      bench.timeInTurns(
          Map.of(
              "commit-plain", input -> change(plain, documents),
              "commit-indexed", input -> change(graph, documents)),
          20,
          () -> {});
    }
  }

  private static long change(StrideGraph graph, int documents) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    for (int i = 0; i < CHANGES_PER_COMMIT; i++) {
      graph.vertices(random.nextInt(documents)).next().property("views", random.nextInt());
    }
    graph.tx().commit();
    return CHANGES_PER_COMMIT;
  }

  @Override
  protected void close() {
    graph.close();
  }
}
