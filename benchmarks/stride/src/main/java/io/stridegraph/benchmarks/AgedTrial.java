package io.stridegraph.benchmarks;

import static java.util.Objects.requireNonNull;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Folders;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.PacedWriter;
import io.stridegraph.benchmarks.social.SocialGraph;
import io.stridegraph.benchmarks.social.SocialTrial;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Ages the workload's graph with a reader running, and with no refresh or compaction. */
public final class AgedTrial implements Trial {
  static final List<String> READS = List.of("seek", "hop1", "hop2", "hop3", "hub", "scan", "walks");

  private static final long CHANGES_AT_SCALE_ONE = 10_000_000;
  private static final int CHANGES_PER_COMMIT = 100;

  private final StrideSocialTrial workload = new StrideSocialTrial();
  private final SplittableRandom random = new SplittableRandom(1);
  private final Deque<Object> visitors = new ArrayDeque<>();
  private Object[] people = {};
  private final List<Object> friendships = new ArrayList<>();

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    workload.loadAndOpen(bench);
    Graph graph = workload.g().getGraph();
    people = workload.g().V().hasLabel("person").id().toList().toArray();
    workload.g().E().hasLabel("knows").id().fill(friendships);
    Map<String, SocialTrial.Query> queries = workload.queries(bench);
    time(bench, queries, "-fresh");

    AtomicBoolean aging = new AtomicBoolean(true);
    CompletableFuture<Void> reader =
        CompletableFuture.runAsync(
            () -> {
              for (int round = 0; aging.get(); round++) {
                for (String read : READS) {
                  SocialTrial.Query query = requireNonNull(queries.get(read));
                  long unused = query.operation().applyAsLong(round % query.inputs());
                  workload.endRead();
                }
              }
            });
    long began = System.nanoTime();
    for (long done = 1; done <= CHANGES_AT_SCALE_ONE * bench.options().scale; done++) {
      change(graph);
      if (done % CHANGES_PER_COMMIT == 0) {
        graph.tx().commit();
      }
    }
    graph.tx().commit();
    aging.set(false);
    reader.join();
    bench.record(Result.of("aging", Bench.secondsSince(began)));

    List<Double> commits = new ArrayList<>();
    PacedWriter writer =
        PacedWriter.start(
            () -> {
              change(graph);
              long start = System.nanoTime();
              graph.tx().commit();
              commits.add(Bench.secondsSince(start));
            });
    time(bench, queries, "-aged");
    String note = writer.finish();
    Collections.sort(commits);
    bench.record(Result.of("commit-median", commits.get(commits.size() / 2)).withNote(note));
    bench.record(Result.of("commit-p99", commits.get(commits.size() * 99 / 100)));
    bench.record(Result.of("commit-longest", commits.get(commits.size() - 1)));
    workload.close();
    bench.record(
        Result.of("disk-aged", (double) Folders.sizeBytes(bench.scratch().resolve("store"))));
  }

  /** Each query has a transaction of its own, so that it must see the newest changes. */
  private void time(Bench bench, Map<String, SocialTrial.Query> queries, String age) {
    for (String read : READS) {
      SocialTrial.Query query = requireNonNull(queries.get(read));
      if (bench.options().wants(read + age)) {
        bench.record(
            bench.timeUnchecked(
                read + age,
                query.inputs(),
                input -> {
                  long answer = query.operation().applyAsLong(input);
                  workload.endRead();
                  return answer;
                }));
      }
    }
  }

  /**
   * Makes a change of a kind that leaves the graph's size and shape as they are in the long run.
   */
  private void change(Graph graph) {
    Vertex person = skewedPerson(graph);
    switch (random.nextInt(10)) {
      case 0, 1, 2 ->
          friendships.add(
              person
                  .addEdge("knows", skewedPerson(graph), "since", random.nextInt(1990, 2026))
                  .id());
      case 3, 4, 5 -> {
        int last = friendships.size() - 1;
        Collections.swap(friendships, random.nextInt(last + 1), last);
        graph.edges(friendships.remove(last)).next().remove();
      }
      case 6 ->
          graph
              .edges(friendships.get(random.nextInt(friendships.size())))
              .next()
              .property("since", random.nextInt(1990, 2026));
      case 7 -> person.property("age", random.nextInt(18, 78));
      case 8 -> {
        Edge follows = person.edges(Direction.OUT, "follows").next();
        person.addEdge(
            "follows", follows.inVertex(), "region", random.nextInt(SocialGraph.REGIONS));
        follows.remove();
      }
      default -> {
        Vertex visitor =
            graph.addVertex(T.label, "visitor", "note", "word ".repeat(random.nextInt(100)));
        visitor.addEdge("visits", person);
        visitors.add(visitor.id());
        if (visitors.size() > people.length / 100) {
          graph.vertices(visitors.remove()).next().remove();
        }
      }
    }
  }

  private Vertex skewedPerson(Graph graph) {
    double even = random.nextDouble();
    return graph.vertices(people[(int) (people.length * even * even)]).next();
  }
}
