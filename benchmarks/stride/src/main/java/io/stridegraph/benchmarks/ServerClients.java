package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.social.SocialGraph;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** 64 threads, each with a connection of the stock Java driver and one request under way. */
final class ServerClients implements AutoCloseable {
  private static final int COUNT = 64;
  private static final int SIGNIFICANT_DIGITS = 3;

  /** Writes go to so few people that some conflict. */
  private static final int WRITTEN_PEOPLE = 1_000;

  /** The latencies of the requests that succeeded, and the number that lost a conflict. */
  record Tally(Histogram micros, long refusals, double seconds) {
    Tally plus(Tally other) {
      Histogram both = new Histogram(SIGNIFICANT_DIGITS);
      both.add(micros);
      both.add(other.micros);
      return new Tally(both, refusals + other.refusals, seconds + other.seconds);
    }
  }

  private final Cluster cluster;
  private final int people;
  private final boolean strict;
  private final List<Client> clients;
  private volatile boolean failed;

  /** Unless {@code strict}, any refusal counts as a conflict: TinkerGraph does not mark its own. */
  ServerClients(InetSocketAddress server, int people, boolean strict) {
    this.cluster =
        Cluster.build(server.getHostString())
            .port(server.getPort())
            .minConnectionPoolSize(1)
            .maxConnectionPoolSize(1)
            .create();
    this.people = people;
    this.strict = strict;
    this.clients = IntStream.range(0, COUNT).mapToObj(Client::new).toList();
  }

  Tally run(double seconds, double writeShare) throws InterruptedException {
    Histogram micros = new ConcurrentHistogram(SIGNIFICANT_DIGITS);
    AtomicLong refusals = new AtomicLong();
    long start = System.nanoTime();
    List<Thread> threads = new ArrayList<>();
    for (Client client : clients) {
      Thread thread =
          new Thread(
              () -> client.work(start + (long) (seconds * 1e9), writeShare, micros, refusals));
      thread.start();
      threads.add(thread);
    }
    for (Thread thread : threads) {
      thread.join();
    }
    if (failed) {
      throw new IllegalStateException("A client got an error that is not retryable.");
    }
    return new Tally(micros, refusals.get(), (System.nanoTime() - start) / 1e9);
  }

  /** Requires exactly the acknowledged writes, each once and with its edge. */
  void requireAllWritesIn(GraphTraversalSource g) {
    List<BitSet> found = clients.stream().map(client -> new BitSet()).toList();
    long count = 0;
    for (GraphTraversal<?, Vertex> posts = g.V().hasLabel("person").out("wrote");
        posts.hasNext();
        count++) {
      Vertex post = posts.next();
      found.get(post.<Integer>value("client")).set(post.<Integer>value("number"));
    }
    List<BitSet> acknowledged = clients.stream().map(client -> client.acknowledged).toList();
    long expected = acknowledged.stream().mapToLong(BitSet::cardinality).sum();
    if (count != expected || !found.equals(acknowledged)) {
      throw new IllegalStateException(
          expected
              + " writes were acknowledged, and they are not the "
              + count
              + " that are stored.");
    }
    System.err.println("  All " + expected + " acknowledged writes are present, and no others.");
  }

  @Override
  public void close() {
    cluster.close();
  }

  private final class Client {
    private final int id;
    private final SplittableRandom random;
    private final GraphTraversalSource g =
        AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(cluster, "g"));
    private final BitSet acknowledged = new BitSet();
    private int writes;

    Client(int id) {
      this.id = id;
      this.random = new SplittableRandom(id);
    }

    void work(long endNanos, double writeShare, Histogram micros, AtomicLong refusals) {
      for (long start = System.nanoTime(); start < endNanos && !failed; start = System.nanoTime()) {
        try {
          if (random.nextDouble() < writeShare) {
            write();
          } else {
            read();
          }
          micros.recordValue((System.nanoTime() - start) / 1_000);
        } catch (RuntimeException e) {
          ResponseException refusal = ExceptionUtils.throwableOfType(e, ResponseException.class);
          if (refusal == null
              || (strict
                  && refusal.getResponseStatusCode()
                      != ResponseStatusCode.SERVER_ERROR_TEMPORARY)) {
            failed = true;
            throw e;
          }
          refusals.incrementAndGet();
        }
      }
    }

    private void read() {
      GraphTraversal<Vertex, Vertex> start = person(people);
      switch (random.nextInt(3)) {
        case 0 -> start.values("age").next();
        case 1 -> start.out("knows").values("name").toList();
        default -> start.out("knows").out("knows").dedup().count().next();
      }
    }

    private void write() {
      int number = writes++;
      person(Math.min(people, WRITTEN_PEOPLE))
          .property("lastWriter", id)
          .as("author")
          .addV("post")
          .property("client", id)
          .property("number", number)
          .addE("wrote")
          .from("author")
          .iterate();
      acknowledged.set(number);
    }

    private GraphTraversal<Vertex, Vertex> person(int among) {
      return g.V().has("person", "name", SocialGraph.name(random.nextInt(among)));
    }
  }
}
