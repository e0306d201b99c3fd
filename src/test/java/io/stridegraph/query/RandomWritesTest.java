package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares traversals that drop, update and add in mid-walk with TinkerGraph, by the graph that
 * they leave. A case is passed over if TinkerGraph's outcome changes with the order of its
 * elements.
 */
class RandomWritesTest {
  private static final int VERTICES = 5;
  private static final int EDGES = 8;
  private static final Pattern GROWS =
      Pattern.compile("\\.(both|out|in)E?\\(|addE|g\\.E|g\\.V\\(\\)");

  /** Other orders are tried only where Stride differs from the first. */
  private static final int ORDERS = 300;

  @TempDir Path directory;

  private record Row(int from, int to, String label, int rank) {}

  private final Random random = new Random(Long.getLong("stride.seed", 0));

  private String one(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String traversal() {
    StringBuilder text =
        new StringBuilder(
                one(
                    "g.V()",
                    "g.V(0)",
                    "g.V(1,2)",
                    "g.V(0,0)",
                    "g.V().has('rank',gt(0))",
                    "g.E().outV()"))
            .append(".as('a')");
    for (int steps = random.nextInt(4); steps >= 0; steps--) {
      text.append(
          one(
              ".out()",
              ".in('x')",
              ".both()",
              ".outE().inV()",
              ".bothE('x').otherV()",
              ".has('rank',lt(2))",
              ".where(__.out('y'))",
              ".not(__.in('z'))",
              ".dedup()",
              ".property('rank',2)",
              ".sideEffect(__.outE('x').drop())",
              ".sideEffect(__.select('a').drop())",
              ".sideEffect(__.out('y').drop())",
              ".addE('z').to('a').outV()",
              ".addE('x').from('a').inV()",
              ".union(__.out('x'),__.identity())",
              ".fold().unfold().as('a')"));
    }
    return text
        + one(
            ".drop()",
            ".path().unfold().drop()",
            ".property('rank',7)",
            ".outE().drop()",
            ".addV('new')",
            ".addE('z').to('a')",
            ".properties('rank').drop()",
            ".property('degree',__.bothE('x').count())",
            ".select('a').drop()");
  }

  @Test
  void theGraphThatIsLeftIsTinkerGraphs() {
    int cases = Integer.getInteger("stride.queries", 600);
    int agreed = 0;
    List<String> failures = new ArrayList<>();
    try (TestGraph graph = new TestGraph(directory)) {
      graph.createIndex("vertex - rank");
      List<Row> rows = List.of();
      for (int i = 0; i < cases; i++) {
        if (i % 30 == 0) {
          rows =
              Stream.generate(
                      () ->
                          new Row(
                              random.nextInt(VERTICES),
                              random.nextInt(VERTICES),
                              one("x", "x", "y"),
                              random.nextInt(3)))
                  .limit(EDGES)
                  .toList();
          graph.run("g.V().drop()");
          load(graph.graph(), rows, new Random(0));
          graph.commit();
          graph.run(i % 60 == 0 ? "g.call('stride.columns.refresh')" : "g.inject(0)");
        }
        String gremlin = traversal();
        // Each new edge would be walked and add more, on TinkerGraph too, until the heap is full.
        while (gremlin.contains("addE") && GROWS.matcher(gremlin).results().count() > 3) {
          gremlin = traversal();
        }
        String actual = outcome(graph.g(), gremlin);
        graph.graph().tx().rollback();

        String script = gremlin;
        String expected = onTinkerGraph(rows, gremlin, 0);
        List<Row> loaded = rows;
        if (actual.equals(expected)) {
          agreed++;
        } else if (!expected.equals("fails")
            && IntStream.range(1, ORDERS)
                .allMatch(order -> onTinkerGraph(loaded, script, order).equals(expected))) {
          failures.add(
              "\n" + gremlin + "\n" + rows + "\nexpected " + expected + "\nbut got  " + actual);
        }
      }
    }
    assertThat(failures).isEmpty();
    assertThat(agreed).isGreaterThan(cases * 3 / 4);
  }

  private static String onTinkerGraph(List<Row> rows, String gremlin, int order) {
    Graph graph = TestGraph.reference().getGraph();
    // TinkerGraph keeps its elements by the hash codes of ids and labels, so others give another
    // order.
    Random shuffle = new Random(order);
    List<Integer> ids = new ArrayList<>(IntStream.range(0, VERTICES).boxed().toList());
    Collections.shuffle(ids, shuffle);
    // A prefix that is different for each label, and is taken out of the outcome again.
    Map<String, String> labels = new HashMap<>();
    Stream.of("x", "y", "z")
        .forEach(label -> labels.put(label, "#" + shuffle.nextInt(1000) + "#" + label));
    load(
        graph,
        rows.stream()
            .map(row -> new Row(row.from, row.to, labels.get(row.label), row.rank))
            .toList(),
        ids,
        shuffle);
    String relabelled =
        Pattern.compile("'([xyz])'")
            .matcher(gremlin)
            .replaceAll(label -> "'" + labels.get(label.group(1)) + "'");
    String renamed =
        Pattern.compile("V\\((\\d)(,(\\d))?\\)")
            .matcher(relabelled)
            .replaceAll(
                start ->
                    "V("
                        + ids.get(Integer.parseInt(start.group(1)))
                        + (start.group(3) == null
                            ? ""
                            : "," + ids.get(Integer.parseInt(start.group(3))))
                        + ")");
    return outcome(TestGraph.reference(graph), renamed);
  }

  private static void load(Graph graph, List<Row> rows, Random shuffle) {
    load(graph, rows, IntStream.range(0, VERTICES).boxed().toList(), shuffle);
  }

  private static void load(Graph graph, List<Row> rows, List<Integer> ids, Random shuffle) {
    List<Vertex> vertices =
        IntStream.range(0, VERTICES)
            .mapToObj(
                i ->
                    graph.addVertex(
                        T.id, (long) ids.get(i), "name", "n" + i, "rank", rows.get(i).rank))
            .toList();
    rows.forEach(
        row ->
            vertices
                .get(row.from)
                .addEdge(
                    row.label,
                    vertices.get(row.to),
                    T.id,
                    1000L + shuffle.nextInt(Integer.MAX_VALUE)));
  }

  private static String outcome(GraphTraversalSource g, String gremlin) {
    try {
      QuickParser.parse(g, gremlin).iterate();
    } catch (IllegalStateException
        | IllegalArgumentException
        | NullPointerException
        | ClassCastException writesToWhatIsGone) {
      return "fails";
    }
    List<String> elements = new ArrayList<>();
    g.getGraph()
        .vertices()
        .forEachRemaining(
            vertex ->
                elements.add(
                    Stream.of("name", "rank", "degree")
                        .map(key -> vertex.property(key).orElse("-").toString())
                        .toList()
                        .toString()));
    g.getGraph()
        .edges()
        .forEachRemaining(
            edge ->
                elements.add(
                    edge.outVertex().property("name").orElse("-")
                        + edge.label().replaceAll("#.*#", "")
                        + edge.inVertex().property("name").orElse("-")));
    Collections.sort(elements);
    return elements.toString();
  }
}
