package io.stridegraph.server.cluster;

import io.stridegraph.history.Attempt.Result;
import io.stridegraph.history.Workload;
import io.stridegraph.server.TestServer;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.GraphOp;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/**
 * A stock driver in the hands of a trusting program. It keeps one session for all transactions,
 * lets the driver reconnect behind its back, and after a failed read just reads again and goes on.
 * So only the server stands between it and half a transaction.
 */
final class DriverConnection implements Workload.Connection {
  private static final int READ_ATTEMPTS = 3;
  private static final Duration PAUSE = Duration.ofMillis(100);

  private final Cluster driver;
  private final Client session;
  private final GraphTraversalSource inSession;
  private final GraphTraversalSource alone;

  DriverConnection(int port) {
    driver =
        Cluster.build("127.0.0.1")
            .port(port)
            .nioPoolSize(1)
            .workerPoolSize(Node.DRIVER_WORKERS)
            .minConnectionPoolSize(1)
            .maxConnectionPoolSize(1)
            .reconnectInterval((int) PAUSE.toMillis())
            .maxWaitForConnection(1000)
            .create();
    session = driver.connect(UUID.randomUUID().toString()).alias("g");
    inSession =
        AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(session, "g"));
    alone = TestServer.traversal(driver);
  }

  @Override
  public Result transact(List<Workload.Step> steps) {
    boolean committing = steps.size() == 1;
    try {
      if (committing) {
        steps.get(0).request().accept(alone);
      } else {
        steps.forEach(this::send);
        committing = true;
        end(GraphOp.TX_COMMIT);
      }
      return Result.COMMITTED;
    } catch (RuntimeException e) {
      rollBack();
      ResponseException refusal = ExceptionUtils.throwableOfType(e, ResponseException.class);
      boolean denied =
          refusal != null
              && (refusal.getResponseStatusCode() == ResponseStatusCode.SERVER_ERROR_TEMPORARY
                  || refusal.getMessage().contains("was rolled back"));
      return committing && !denied ? Result.UNKNOWN : Result.FAILED;
    }
  }

  private void send(Workload.Step step) {
    for (int attempt = 1; ; attempt++) {
      try {
        step.request().accept(inSession);
        return;
      } catch (RuntimeException e) {
        boolean answered = ExceptionUtils.throwableOfType(e, ResponseException.class) != null;
        if (!step.reads() || answered || attempt == READ_ATTEMPTS) {
          throw e;
        }
        awaitServer();
      }
    }
  }

  private void awaitServer() {
    TestCluster.eventually()
        .ignoreExceptions()
        .pollInterval(PAUSE)
        .until(() -> alone.inject(true).next());
  }

  private void rollBack() {
    TestCluster.eventually()
        .ignoreExceptions()
        .pollInterval(PAUSE)
        .untilAsserted(() -> end(GraphOp.TX_ROLLBACK));
  }

  private void end(GraphOp how) {
    session.submit(how.getBytecode()).all().join();
  }

  @Override
  public void close() {
    var unused = driver.closeAsync();
  }
}
