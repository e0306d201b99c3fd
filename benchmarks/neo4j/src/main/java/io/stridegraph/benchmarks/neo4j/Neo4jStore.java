package io.stridegraph.benchmarks.neo4j;

import io.stridegraph.benchmarks.harness.Options;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphalgo.BasicEvaluationContext;
import org.neo4j.graphalgo.EvaluationContext;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** An embedded Neo4j that opens no socket, and the measuring thread's transaction in it. */
final class Neo4jStore implements AutoCloseable {
  private final DatabaseManagementService service;
  private final GraphDatabaseService database;
  private @Nullable Transaction current;

  Neo4jStore(Path folder, Options options) {
    service =
        new DatabaseManagementServiceBuilder(folder)
            .setConfig(GraphDatabaseSettings.pagecache_memory, options.cacheBytes())
            .setConfig(GraphDatabaseSettings.udc_enabled, false)
            // Otherwise empty log files would count towards the size on disk.
            .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .setConfig(BoltConnector.enabled, false)
            .build();
    database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
  }

  Transaction begin() {
    return database.beginTx();
  }

  Transaction tx() {
    if (current == null) {
      current = begin();
    }
    return current;
  }

  EvaluationContext evaluationContext() {
    return new BasicEvaluationContext(tx(), database);
  }

  void commit() {
    if (current != null) {
      current.commit();
      current = null;
    }
  }

  /** Numeric ids are deprecated, but they are Neo4j's fastest way to a node. */
  @SuppressWarnings({"removal", "deprecation"})
  static Node node(Transaction tx, long id) {
    return tx.getNodeById(id);
  }

  @SuppressWarnings({"removal", "deprecation"})
  static long id(Node node) {
    return node.getId();
  }

  @Override
  public void close() {
    commit();
    service.shutdown();
  }
}
