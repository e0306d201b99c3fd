package io.stridegraph.faults;

import static io.stridegraph.search.Searches.createText;
import static io.stridegraph.search.Searches.createVector;
import static io.stridegraph.search.Searches.gaussian;
import static io.stridegraph.search.Searches.text;
import static io.stridegraph.search.Searches.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Check;
import io.stridegraph.admin.Progress;
import io.stridegraph.search.BruteForce;
import io.stridegraph.search.SearchIndexes;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code kill -9} while search indexes are built and kept up. {@code -Dkill.rounds=N} kills more
 * often.
 */
class SearchKillTest {
  private static final int DIMENSIONS = 8;
  private static final int DOCUMENTS = 400;
  private static final String COMMITTED = "committed";

  @TempDir Path directory;

  /** Replaces and removes documents, while another thread creates the indexes. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) throws IOException {
      StrideGraph graph = StrideGraph.open(Path.of(arguments[0]));
      Random random = new Random(Long.parseLong(arguments[1]));
      for (Runnable job :
          List.<Runnable>of(() -> createIndexes(graph), () -> write(graph, random))) {
        Thread thread = new Thread(job);
        thread.setDaemon(true);
        thread.start();
      }
      System.in.readAllBytes(); // Ends with the test, should that die before it kills.
    }

    private static void write(StrideGraph graph, Random random) {
      while (true) {
        for (int i = 0; i < 5; i++) {
          int id = random.nextInt(DOCUMENTS);
          graph.vertices(id).forEachRemaining(Vertex::remove);
          if (random.nextInt(5) > 0) {
            graph.addVertex(
                T.label,
                "doc",
                T.id,
                id,
                "body",
                "w" + random.nextInt(9) + " w" + random.nextInt(90),
                "embedding",
                gaussian(random, DIMENSIONS));
          }
        }
        graph.tx().commit();
        System.out.println(COMMITTED);
      }
    }
  }

  private static void createIndexes(StrideGraph graph) {
    createText(graph, "language", "none");
    createVector(graph, DIMENSIONS);
    System.out.println("ready");
  }

  @Test
  void searchesAgreeWithTheRecordsAfterEveryKill() throws Exception {
    Random random = new Random(4);
    for (int round = 0; round < Integer.getInteger("kill.rounds", 2); round++) {
      runAndKill(round, round == 0 ? COMMITTED : "ready", 20 + random.nextInt(300));
      assertThat(Check.run(directory, Progress.NONE).damage()).isEmpty();
      try (StrideGraph graph = StrideGraph.open(directory)) {
        if (round == 0) {
          createText(graph, "language", "none");
          createVector(graph, DIMENSIONS);
        }
        GraphTraversalSource g = graph.traversal();
        float[] target = gaussian(random, DIMENSIONS);
        BruteForce.assertBest(
            text(g, "w1 w2", "limit", DOCUMENTS),
            BruteForce.textScores(g.V().toList(), "w1 w2"),
            DOCUMENTS);
        BruteForce.assertBest(
            vector(g, target, "limit", DOCUMENTS),
            BruteForce.vectorScores(g.V().toList(), "cosine", target),
            DOCUMENTS);
      }
    }
  }

  /** Kills a number of commits after a line. */
  private void runAndKill(int seed, String after, int commits)
      throws IOException, InterruptedException {
    Process child = ChildJvm.start(Writer.class, directory, seed);
    try (BufferedReader output = child.inputReader()) {
      assertThat(
              output
                  .lines()
                  .dropWhile(line -> !line.equals(after))
                  .filter(COMMITTED::equals)
                  .limit(commits)
                  .count())
          .isEqualTo(commits);
    } finally {
      child.destroyForcibly().waitFor();
    }
  }

  /** Runs the rest of Stride, in a JVM that prints each class that it loads. */
  static final class WithoutSearch {
    private WithoutSearch() {}

    public static void main(String[] arguments) {
      ManagementFactory.getClassLoadingMXBean().setVerbose(true);
      try (StrideGraph graph = StrideGraph.open(Path.of(arguments[0]))) {
        graph.transact(g -> g.call("stride.index.create", Map.of("on", "vertex", "keys", "name")));
        graph.transact(g -> g.addV().property("name", "bo"));
        System.out.println(graph.info() + " sound: " + Check.run(graph, Progress.NONE).isSound());
      }
    }
  }

  @Test
  void aDatabaseWithoutASearchIndexLoadsNothingOfLucene() throws Exception {
    Process child = ChildJvm.start(WithoutSearch.class, directory);
    try (BufferedReader output = child.inputReader()) {
      List<String> lines = output.lines().toList();
      assertThat(lines)
          .anyMatch(line -> line.contains("sound: true"))
          .anyMatch(line -> line.contains(SearchIndexes.class.getName()));
      assertThat(lines.stream().filter(line -> line.contains("org.apache.lucene"))).isEmpty();
    } finally {
      child.destroyForcibly().waitFor();
    }
    assertThat(directory.resolve(SearchIndexes.FOLDER)).doesNotExist();
  }
}
