package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.server.TestServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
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
 * Threads that share one stock driver with the addresses of all members, and repeat a write after
 * the status 596. Half of them use transactions.
 */
final class SpreadWriters implements AutoCloseable {

  private static final int THREADS = 4;
  private static final int CONNECTION_WAIT_MILLIS = 500;

  private final List<Node> nodes;
  private final Cluster driver;
  private final GraphTraversalSource g;
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicInteger keys = new AtomicInteger();
  private final Set<Object> acknowledged = ConcurrentHashMap.newKeySet();
  private final Queue<String> otherAnswers = new ConcurrentLinkedQueue<>();
  private volatile boolean stopped;

  SpreadWriters(List<Node> nodes) {
    this.nodes = nodes;
    driver =
        Cluster.build()
            .workerPoolSize(Node.DRIVER_WORKERS)
            .addContactPoints(nodes.stream().map(Node::host).toArray(String[]::new))
            .port(nodes.get(0).clientPort())
            .maxWaitForConnection(CONNECTION_WAIT_MILLIS)
            .create();
    g = TestServer.traversal(driver);
    for (int i = 0; i < THREADS; i++) {
      boolean inTransactions = i % 2 == 0;
      threads.add(new Thread(() -> keepWriting(inTransactions)));
    }
    threads.forEach(Thread::start);
    awaitProgress();
  }

  private void keepWriting(boolean inTransactions) {
    for (int key = keys.incrementAndGet();
        !stopped;
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20))) {
      try {
        write(key, inTransactions);
        acknowledged.add(key);
      } catch (RuntimeException e) {
        ResponseException answer = ExceptionUtils.throwableOfType(e, ResponseException.class);
        if (answer != null
            && answer.getResponseStatusCode() == ResponseStatusCode.SERVER_ERROR_TEMPORARY) {
          continue;
        } else if (answer != null) {
          otherAnswers.add(answer.getMessage());
        }
        // Otherwise the driver has lost its connection to the member that stopped.
      }
      key = keys.incrementAndGet();
    }
  }

  private void write(int key, boolean inTransaction) {
    if (!inTransaction) {
      g.addV("spread").property("number", key).iterate();
      return;
    }
    Client session = driver.connect(UUID.randomUUID().toString()).alias("g");
    try {
      AnonymousTraversalSource.traversal()
          .with(DriverRemoteConnection.using(session, "g"))
          .addV("spread")
          .property("number", key)
          .iterate();
      session.submit(GraphOp.TX_COMMIT.getBytecode()).all().join();
    } finally {
      var unused = session.closeAsync();
    }
  }

  void awaitProgress() {
    int wanted = acknowledged.size() + 20;
    TestCluster.eventually().until(() -> acknowledged.size() >= wanted);
  }

  void assertEachWriteIsThereOnce() throws InterruptedException {
    close();
    assertThat(otherAnswers).isEmpty();
    for (Node node : nodes) {
      assertThat(TestCluster.read(node, ".V().hasLabel('spread').values('number')"))
          .doesNotHaveDuplicates()
          .containsAll(acknowledged);
    }
  }

  @Override
  public void close() throws InterruptedException {
    stopped = true;
    for (Thread thread : threads) {
      thread.join();
    }
    var unused = driver.closeAsync();
  }
}
