package io.stridegraph.benchmarks;

import io.stridegraph.StrideGraph;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.SocialGraph;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** Small transactions on random people of the workload's graph, which hardly ever conflict. */
public final class CommitTrial implements Trial {
  static final List<String> COMPARED = List.of("update1", "update16", "neighbours16");

  private static final int WRITERS = 16;

  private Object[] ids = {};

  @Override
  public void run(Bench bench) throws IOException {
    StrideSocialTrial loaded = new StrideSocialTrial();
    loaded.loadAndOpen(bench);
    ids = loaded.g().V().hasLabel("person").id().toList().toArray();
    loaded.close();

    for (String work : COMPARED) {
      for (String isolation : List.of("snapshot", "serializable")) {
        try (StrideGraph graph = open(bench, isolation)) {
          bench.rate(
              work + "-" + isolation,
              work.equals("update1") ? 1 : WRITERS,
              () -> graph.transact(work.startsWith("update") ? this::update : this::sumNeighbours));
        }
      }
    }
    try (StrideGraph graph = open(bench, "snapshot")) {
      bench.rate("commit1", 1, () -> graph.transact(g -> addEdge(graph)));
      // At most about a thousand are in flight, so the rate of starting is that of finishing.
      AtomicReference<CompletableFuture<Edge>> last = new AtomicReference<>();
      bench.rate("commit1-async", 1, () -> last.set(graph.transactAsync(g -> addEdge(graph))));
      Optional.ofNullable(last.get()).ifPresent(CompletableFuture::join);
    }
  }

  private static StrideGraph open(Bench bench, String isolation) {
    bench.options().settings.put("stride.isolation", isolation);
    return (StrideGraph) Graphs.openStride(bench.scratch().resolve("store"), bench.options());
  }

  /** Finds one person by index and another by id, and writes what it read of one to the other. */
  private Object update(GraphTraversalSource g) {
    String name = SocialGraph.name(ThreadLocalRandom.current().nextInt(ids.length));
    Object age = g.V().has("person", "name", name).values("age").next();
    return g.V(anyId()).property("seen", age).next();
  }

  private Object sumNeighbours(GraphTraversalSource g) {
    Object id = anyId();
    Number sum = g.V(id).out("knows").values("age").sum().tryNext().orElse(0);
    return g.V(id).property("seen", sum).next();
  }

  private Edge addEdge(Graph graph) {
    return graph
        .vertices(anyId())
        .next()
        .addEdge("knows", graph.vertices(anyId()).next(), "since", 2026);
  }

  private Object anyId() {
    return ids[ThreadLocalRandom.current().nextInt(ids.length)];
  }
}
