package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.forum.ForumGraph;
import io.stridegraph.benchmarks.forum.ForumQuery;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Engine;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.PacedWriter;
import io.stridegraph.bulk.GraphImport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** The forum's queries in Gremlin, on Stride or on TinkerGraph, each with an index on names. */
public final class ForumTrial implements Trial {
  private static final int COMMITS_A_SECOND = 500;

  @Override
  public void run(Bench bench) throws Exception {
    boolean isStride = bench.engine() == Engine.STRIDE;
    try (Graph graph = isStride ? loadStride(bench) : loadTinkerGraph(bench)) {
      GraphTraversalSource g = graph.traversal();
      double scale = bench.options().scale;
      for (ForumQuery query : ForumQuery.ALL) {
        bench.time(
            query.name(),
            query.inputs(),
            input -> answer(g, query, input, scale),
            () -> Graphs.endRead(graph));
      }
      List<ForumQuery> besideWriter =
          ForumQuery.ALL.stream()
              .filter(
                  query ->
                      isStride
                          && bench.options().wants(query.name() + ForumBenchmark.BESIDE_WRITER))
              .toList();
      if (besideWriter.isEmpty()) {
        return;
      }
      PacedWriter writer =
          PacedWriter.start(new Activity(g, ForumGraph.people(scale))::commitOne, COMMITS_A_SECOND);
      for (ForumQuery query : besideWriter) {
        Result result =
            bench.timeUnchecked(
                query.name() + ForumBenchmark.BESIDE_WRITER,
                query.inputs(),
                input -> {
                  long digest = answer(g, query, input, scale);
                  Graphs.endRead(graph);
                  return digest;
                });
        bench.record(
            query.equals(besideWriter.get(besideWriter.size() - 1))
                ? result.withNote(writer.finish())
                : result);
      }
    }
  }

  private static long answer(GraphTraversalSource g, ForumQuery query, int input, double scale) {
    long digest = 0;
    for (Object row : query.gremlin().apply(g, ForumQuery.personAsked(input, scale)).toList()) {
      digest += ForumQuery.digestOfRow(sum(row));
    }
    return digest;
  }

  private static long sum(Object value) {
    if (value instanceof Map<?, ?> columns) {
      return sum(columns.values());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return sum(entry.getKey()) + sum(entry.getValue());
    } else if (value instanceof Iterable<?> columns) {
      long sum = 0;
      for (Object column : columns) {
        sum += sum(column);
      }
      return sum;
    }
    return value instanceof Number number ? number.longValue() : value.hashCode();
  }

  private static Graph loadStride(Bench bench) throws IOException {
    GraphImport job = GraphImport.of();
    List<String> named = new ArrayList<>();
    for (ForumGraph.Table table : new ForumGraph(bench.options().scale).tables()) {
      job =
          table.from() == null
              ? job.vertices(table.label(), table.write(bench.scratch()))
              : job.edges(table.label(), table.write(bench.scratch()));
      if (table.keys().contains("name:String")) {
        named.add(table.label());
      }
    }
    job.into(bench.scratch().resolve("forum"));
    Graph graph = Graphs.openStride(bench.scratch().resolve("forum"), bench.options());
    named.forEach(label -> Graphs.createIndex(graph.traversal(), "vertex", label, "name"));
    Graphs.refreshColumns(graph.traversal(), bench.options());
    return graph;
  }

  private static Graph loadTinkerGraph(Bench bench) {
    TinkerGraph graph = TinkerGraph.open();
    graph.createIndex("name", Vertex.class);
    for (ForumGraph.Table table : new ForumGraph(bench.options().scale).tables()) {
      List<String> keys =
          table.keys().stream().map(key -> key.substring(0, key.indexOf(':'))).toList();
      for (Object[] row : table.rows()) {
        Element element =
            table.from() == null
                ? graph.addVertex(T.id, table.id(row, 0), T.label, table.label())
                : graph
                    .vertices(table.id(row, 0))
                    .next()
                    .addEdge(table.label(), graph.vertices(table.id(row, 1)).next());
        for (int i = 0; i < keys.size(); i++) {
          element.property(keys.get(i), row[table.firstValue() + i]);
        }
      }
    }
    return graph;
  }

  /**
   * What the people of the site do: they reply, like, make friends, grow older and take likes back.
   */
  private static final class Activity {
    private final GraphTraversalSource g;
    private final int people;
    private final SplittableRandom random = new SplittableRandom(2);
    private int serial;

    Activity(GraphTraversalSource g, int people) {
      this.g = g;
      this.people = people;
      serial = 30 * people;
    }

    private Vertex any(String label, int count) {
      return g.V(label + "/" + random.nextInt(count)).next();
    }

    void commitOne() {
      Vertex person = any("person", people);
      int choice = random.nextInt(10);
      if (choice < 3) {
        Vertex reply =
            g.addV("message")
                .property("serial", serial++)
                .property("day", 3_650)
                .property("length", 80)
                .property("lang", "en")
                .next();
        reply.addEdge("author", person);
        reply.addEdge("replyOf", any("message", 30 * people));
      } else if (choice < 7) {
        person.addEdge("likes", any("message", 30 * people), "liked", 3_650);
      } else if (choice == 7) {
        person.addEdge("knows", any("person", people), "since", 3_650);
      } else if (choice == 8) {
        person.property("age", person.<Integer>value("age") + 1);
      } else {
        g.V(person).outE("likes").limit(1).drop().iterate();
      }
      g.tx().commit();
    }
  }
}
