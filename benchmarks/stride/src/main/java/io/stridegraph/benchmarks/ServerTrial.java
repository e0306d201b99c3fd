package io.stridegraph.benchmarks;

import io.stridegraph.admin.Check;
import io.stridegraph.admin.Progress;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Options;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.SocialGraph;
import io.stridegraph.server.StrideServer;
import io.stridegraph.server.config.ServerSettings;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.AbstractTinkerGraph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerTransactionGraph;

/**
 * Serves a tenth of the workload's graph to {@link ServerClients}. On Stride the trial fails for an
 * error that is not retryable, an acknowledged write that is missing after a reopen, or damage.
 */
public final class ServerTrial implements Trial {
  private static final double SHARE_OF_WORKLOAD = 0.1;
  private static final double MAX_READ_SECONDS = 30;
  private static final double WRITE_SHARE = 0.2;

  /** Small, so that it is full early in the run and any later growth of the heap is a leak. */
  static final String CACHE_SIZE = "48m";

  @Override
  public void run(Bench bench) throws Exception {
    Options options = bench.options();
    SocialGraph social = new SocialGraph(options.scale * SHARE_OF_WORKLOAD);
    if (bench.engine() == Engine.STRIDE) {
      runStride(bench, social);
      return;
    }
    // The plain TinkerGraph reads fastest, but only the transactional one takes concurrent writes.
    try (Graph graph = load(TinkerGraph.open(), social, options)) {
      serve(graph, social, clients -> measureReads(bench, clients));
    }
    try (Graph graph = load(TinkerTransactionGraph.open(), social, options)) {
      serve(graph, social, clients -> measureMixed(bench, clients));
    }
  }

  private static void runStride(Bench bench, SocialGraph social) throws Exception {
    Options options = bench.options();

    Path store = bench.scratch().resolve("served");
    ServerClients writers;
    try (Graph graph = load(Graphs.openStride(store, options), social, options)) {
      serve(graph, social, clients -> measureReads(bench, clients));
      writers = serve(graph, social, clients -> measureMixed(bench, clients));
    }
    try (Graph reopened = Graphs.openStride(store, options)) {
      writers.requireAllWritesIn(reopened.traversal());
    }
    List<?> damage = Check.run(store, Progress.NONE).damage();
    if (!damage.isEmpty()) {
      throw new IllegalStateException("The store is damaged: " + damage);
    }
    System.err.println("  check is clean.");
  }

  private interface Phase {
    void run(ServerClients clients) throws InterruptedException;
  }

  /** Returns the clients, closed, for what they know of their writes. */
  private static ServerClients serve(Graph graph, SocialGraph social, Phase phase)
      throws Exception {
    ServerSettings settings = new ServerSettings(Map.of("server.port", "0"));
    try (StrideServer server = StrideServer.on(graph, settings).start();
        ServerClients clients =
            new ServerClients(
                server.address(), social.people(), !(graph instanceof TinkerTransactionGraph))) {
      phase.run(clients);
      return clients;
    }
  }

  private static void measureReads(Bench bench, ServerClients clients) throws InterruptedException {
    Options options = bench.options();
    clients.run(options.warmUpSeconds, 0);
    record(bench, "reads", clients.run(Math.min(options.measureSeconds, MAX_READ_SECONDS), 0));
  }

  private static void measureMixed(Bench bench, ServerClients clients) throws InterruptedException {
    Options options = bench.options();
    clients.run(options.warmUpSeconds, WRITE_SHARE);
    ServerClients.Tally first = clients.run(options.measureSeconds / 2, WRITE_SHARE);
    bench.record(Result.of("heap-early", liveHeapBytes()));
    record(bench, "mixed", first.plus(clients.run(options.measureSeconds / 2, WRITE_SHARE)));
    bench.record(Result.of("heap-late", liveHeapBytes()));
  }

  private static void record(Bench bench, String name, ServerClients.Tally tally) {
    String note =
        tally.refusals() == 0
            ? ""
            : tally.refusals() + " requests lost a conflict and are not counted";
    bench.record(Result.of(name, tally.micros().getTotalCount() / tally.seconds()).withNote(note));
    bench.record(Result.of(name + "-p99", tally.micros().getValueAtPercentile(99) / 1e6));
  }

  private static double liveHeapBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static Graph load(Graph graph, SocialGraph social, Options options) {
    if (graph instanceof TinkerGraph tinker) {
      tinker.createIndex("name", Vertex.class);
    } else if (graph instanceof TinkerTransactionGraph tinker) {
      tinker.createIndex("name", Vertex.class);
    } else {
      Graphs.createIndex(graph.traversal(), "vertex", "person", "name");
    }
    List<Vertex> people = new ArrayList<>();
    social.writeTo(
        new SocialGraph.Sink() {
          @Override
          public void person(int number, String name, int age, String city) {
            people.add(graph.addVertex(T.label, "person", "name", name, "age", age, "city", city));
          }

          @Override
          public void knows(int from, int to, int since) {
            // A handle of TinkerGraph's does not outlive its transaction.
            graph
                .vertices(people.get(from).id())
                .next()
                .addEdge("knows", graph.vertices(people.get(to).id()).next(), "since", since);
          }

          @Override
          public void hub() {}

          @Override
          public void follows(int from, int region) {}

          @Override
          public void commit() {
            if (graph.features().graph().supportsTransactions()) {
              graph.tx().commit();
            }
          }
        });
    if (!(graph instanceof AbstractTinkerGraph)) {
      Graphs.refreshColumns(graph.traversal(), options);
    }
    return graph;
  }
}
