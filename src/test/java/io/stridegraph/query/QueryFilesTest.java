package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the files in {@code resources/queries} on the graph of {@code orchard.gremlin}. A line with
 * {@code #} names a promise, and one with {@code change} writes first. Then each query is followed
 * by {@code =>} and its sorted results, or the class of its error.
 *
 * <p>Each must hold with and without indexes and columns, with the change pending, and after a
 * commit and a reopen.
 */
class QueryFilesTest {
  /** Makes the well dense, so that its adjacency index is used. */
  private static final String MANY_LOOPS =
      "g.V(4).repeat(addE('lines').to(__.V(4)).inV()).times(40)";

  private static final String REFRESH = "g.call('stride.columns.refresh')";
  private static final List<String> INDEXES =
      List.of(
          "vertex tree name",
          "vertex tree age",
          "vertex tree fruit",
          "vertex tree tag",
          "vertex - age",
          "vertex - fruit",
          "edge drinks litres",
          "adjacency drinks litres");

  private record Promise(String name, List<String> changes, Map<String, String> answers) {
    @Override
    public String toString() {
      return name;
    }
  }

  @TempDir Path directory;

  private static Path folder() throws URISyntaxException {
    return Path.of(QueryFilesTest.class.getResource("/queries").toURI());
  }

  static List<Promise> promises() throws IOException, URISyntaxException {
    List<Promise> promises = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder())) {
      for (Path file : files.filter(name -> name.toString().endsWith(".txt")).sorted().toList()) {
        Iterator<String> lines =
            Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("//"))
                .iterator();
        while (lines.hasNext()) {
          String line = lines.next();
          if (line.startsWith("# ")) {
            promises.add(new Promise(line.substring(2), new ArrayList<>(), new LinkedHashMap<>()));
          } else if (line.startsWith("change ")) {
            promises.get(promises.size() - 1).changes.add(line.substring("change ".length()));
          } else {
            promises
                .get(promises.size() - 1)
                .answers
                .put(line, lines.next().substring("=> ".length()));
          }
        }
      }
    }
    return promises;
  }

  @ParameterizedTest
  @MethodSource("promises")
  void holds(Promise promise) throws IOException, URISyntaxException {
    assertThat(promise.answers).isNotEmpty();
    for (String aids : List.of("none", "indexes", "columns", "indexes-columns")) {
      boolean indexed = aids.contains("indexes");
      String refresh = aids.contains("columns") ? REFRESH : "g.inject(0)";
      try (TestGraph graph = new TestGraph(directory.resolve(aids))) {
        graph.run(Files.readString(folder().resolve("orchard.gremlin")));
        if (indexed) {
          graph.run(MANY_LOOPS);
        }
        graph.commit();
        INDEXES.stream().filter(index -> indexed).forEach(graph::createIndex);
        graph.run(refresh);
        promise.changes.forEach(graph::run);
        assertAnswers(graph, promise);
        graph.commit();
        graph.reopen();
        assertAnswers(graph, promise);
        graph.run(refresh);
        assertAnswers(graph, promise);
      }
    }
  }

  private static void assertAnswers(TestGraph graph, Promise promise) {
    promise.answers.forEach(
        (query, answer) -> {
          if (answer.endsWith("Exception")) {
            assertThatThrownBy(() -> graph.run(query), query)
                .extracting(error -> error.getClass().getSimpleName())
                .isEqualTo(answer);
          } else {
            assertThat(graph.run(query)).as(query).isEqualTo(answer);
          }
        });
  }
}
