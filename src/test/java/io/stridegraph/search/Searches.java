package io.stridegraph.search;

import io.stridegraph.StrideGraph;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.model.Graphs;
import io.stridegraph.tx.Database;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Element;

/** Shorthand for the tests of search. The text index is named words, and the vector index near. */
public final class Searches {
  public static final String TEXT = "stride.search.text";
  public static final String VECTOR = "stride.search.vector";

  /** A result, by its element's id. */
  public record Found(Object id, double score) {}

  private Searches() {}

  /** Creates an index on the title and the body of each doc. Further arguments replace these. */
  public static Map<String, Object> createText(StrideGraph graph, Object... more) {
    return create(
        graph,
        with(Map.of("type", "text", "name", "words", "keys", List.of("title", "body")), more));
  }

  /** Creates an index on the embedding of each doc. Further arguments replace these. */
  public static Map<String, Object> createVector(
      StrideGraph graph, int dimensions, Object... more) {
    return create(
        graph,
        with(
            Map.of(
                "type",
                "vector",
                "name",
                "near",
                "keys",
                List.of("embedding"),
                "dimensions",
                dimensions),
            more));
  }

  private static Map<String, Object> create(StrideGraph graph, Map<String, Object> arguments) {
    arguments.putIfAbsent("on", "vertex");
    arguments.putIfAbsent("label", "doc");
    graph.tx().commit();
    return graph.transact(
        g -> g.<Map<String, Object>>call("stride.index.create", arguments).next());
  }

  public static Map<String, Object> words(String query, Object... more) {
    return with(Map.of("index", "words", "query", query), more);
  }

  public static Map<String, Object> near(Object vector, Object... more) {
    return with(Map.of("index", "near", "vector", vector), more);
  }

  private static Map<String, Object> with(Map<String, Object> arguments, Object... more) {
    Map<String, Object> all = new HashMap<>(arguments);
    for (int i = 0; i < more.length; i += 2) {
      all.put((String) more[i], more[i + 1]);
    }
    return all;
  }

  public static List<Found> text(GraphTraversalSource g, String query, Object... more) {
    return found(g.call(TEXT, words(query, more)));
  }

  public static List<Found> vector(GraphTraversalSource g, Object vector, Object... more) {
    return found(g.call(VECTOR, near(vector, more)));
  }

  public static List<Found> found(Traversal<?, ?> search) {
    return search
        .toStream()
        .map(result -> (Map<?, ?>) result)
        .map(
            result ->
                new Found(((Element) result.get("element")).id(), (Double) result.get("score")))
        .toList();
  }

  public static List<Object> ids(List<Found> results) {
    return results.stream().map(Found::id).toList();
  }

  /** Waits until Lucene's files hold every commit, so that no element is read from the records. */
  public static void catchUp(StrideGraph graph) throws InterruptedException {
    Database database = Graphs.database(graph);
    for (StoredIndex index : database.indexAdmin().catalog().searches()) {
      database.searchIndexes().awaitCurrent(index);
    }
  }

  public static float[] gaussian(Random random, int dimensions) {
    float[] vector = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      vector[i] = (float) random.nextGaussian();
    }
    return vector;
  }
}
