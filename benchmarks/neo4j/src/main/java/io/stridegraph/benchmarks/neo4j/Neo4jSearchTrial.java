package io.stridegraph.benchmarks.neo4j;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.search.SearchTrial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** The searches with Neo4j's full-text and vector indexes, which only Cypher can reach. */
@SuppressWarnings("NullAway.Init") // The store is opened first.
public final class Neo4jSearchTrial extends SearchTrial {
  private final List<Long> ids = new ArrayList<>();
  private Neo4jStore store;

  @Override
  protected void open(Bench bench) {
    store = new Neo4jStore(bench.scratch().resolve("store"), bench.options());
  }

  @Override
  protected void add(int number, String text, float[] vector) {
    Node document = store.tx().createNode(Label.label("doc"));
    ids.add(Neo4jStore.id(document));
    document.setProperty("number", number);
    document.setProperty("body", text);
    document.setProperty("embedding", vector);
  }

  @Override
  protected void commit() {
    store.commit();
  }

  @Override
  protected void rewrite(int number, String text) {
    try (Transaction tx = store.begin()) {
      Neo4jStore.node(tx, ids.get(number)).setProperty("body", text);
      tx.commit();
    }
  }

  @Override
  protected void createTextIndex() {
    create(
        """
        CREATE FULLTEXT INDEX words FOR (d:doc) ON EACH [d.body]
        OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}}
        """);
  }

  @Override
  protected void createVectorIndex() {
    create(
        """
        CREATE VECTOR INDEX near FOR (d:doc) ON d.embedding
        OPTIONS {indexConfig: {`vector.dimensions`: %d, `vector.similarity_function`: 'cosine',
                               `vector.quantization.enabled`: %s}}
        """
            .formatted(DIMENSIONS, Boolean.getBoolean("neo4j.quantization")));
  }

  private void create(String statement) {
    store.tx().execute(statement).close();
    store.commit();
    store.tx().schema().awaitIndexesOnline(1, TimeUnit.HOURS);
    store.commit();
  }

  @Override
  protected List<Integer> text(String query) {
    return numbers(
        "CALL db.index.fulltext.queryNodes('words', $query, {limit: 10}) YIELD node RETURN node.number AS n",
        Map.of("query", query));
  }

  /** Neo4j keeps as many candidates as it is asked for results. */
  @Override
  protected List<Integer> vector(float[] target, int candidates) {
    return numbers(
        "CALL db.index.vector.queryNodes('near', $k, $target) YIELD node RETURN node.number AS n LIMIT 10",
        Map.of("k", candidates, "target", target));
  }

  private List<Integer> numbers(String query, Map<String, Object> parameters) {
    try (Transaction tx = store.begin()) {
      return tx.execute(query, parameters).<Number>columnAs("n").stream()
          .map(Number::intValue)
          .toList();
    }
  }

  @Override
  protected void close() {
    store.close();
  }
}
