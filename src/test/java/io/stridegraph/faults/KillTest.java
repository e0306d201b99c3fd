package io.stridegraph.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Check;
import io.stridegraph.admin.Progress;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.model.Graphs;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Random;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code kill -9} on real files. {@code -Dkill.rounds=N} kills more often. */
class KillTest {
  private static final int WRITERS = 4;
  private static final String ACKNOWLEDGED = "acknowledged ";

  @TempDir Path directory;

  /** Each thread counts up, adds an entry with each number, and prints it once it is committed. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) throws IOException {
      StrideGraph graph =
          Graphs.openWithThreads(
              LocalDisk.INSTANCE, Path.of(arguments[0]), "cacheSize=256k", "checkpointSize=32k");
      for (int i = 0; i < WRITERS; i++) {
        String name = String.valueOf((char) ('a' + i));
        Thread writer = new Thread(() -> countUp(graph, name));
        writer.setDaemon(true);
        writer.start();
      }
      System.in.readAllBytes(); // Ends with the test, should that die before it kills.
    }

    private static void countUp(StrideGraph graph, String name) {
      while (true) {
        Iterator<Vertex> found = graph.vertices(name);
        Vertex counter = found.hasNext() ? found.next() : graph.addVertex(T.id, name, "count", 0);
        int count = counter.<Integer>value("count") + 1;
        counter.property("count", count);
        counter.addEdge("wrote", graph.addVertex("number", count, "text", "x".repeat(700)));
        graph.tx().commit();
        System.out.println(ACKNOWLEDGED + name + count);
      }
    }
  }

  @Test
  void everyCommitThatReturnedSurvivesAndNoOtherIsThereInPart() throws Exception {
    Random random = new Random(9);
    int[] counts = new int[WRITERS];
    for (int round = 0; round < Integer.getInteger("kill.rounds", 3); round++) {
      runAndKill(counts, 50 + random.nextInt(400));

      // Read-only, so that it is the next writer that recovers.
      try (StrideGraph graph =
          Graphs.openWithThreads(LocalDisk.INSTANCE, directory, "readOnly=true")) {
        for (int i = 0; i < WRITERS; i++) {
          var counter = graph.traversal().V(String.valueOf((char) ('a' + i))).asAdmin();
          int stored = (int) counter.clone().values("count").tryNext().orElse(0);
          assertThat(stored).isBetween(counts[i], counts[i] + 1);
          assertThat(counter.out().values("number").toList())
              .hasSize(stored)
              .doesNotHaveDuplicates();
          counts[i] = stored;
        }
      }
    }
    try (StrideGraph graph = StrideGraph.open(directory)) {
      assertThat(Check.run(graph, Progress.NONE).damage()).isEmpty();
    }
  }

  private void runAndKill(int[] counts, int afterCommits) throws IOException, InterruptedException {
    Process child = ChildJvm.start(Writer.class, directory);
    int commits = 0;
    try (BufferedReader output = child.inputReader()) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        assertThat(line).startsWith(ACKNOWLEDGED);
        int writer = line.charAt(ACKNOWLEDGED.length()) - 'a';
        counts[writer] = Integer.parseInt(line.substring(ACKNOWLEDGED.length() + 1));
        if (++commits == afterCommits) {
          assertThatThrownBy(() -> StrideGraph.open(directory))
              .isInstanceOf(StoreLockedException.class);
          child.toHandle().destroyForcibly(); // SIGKILL, and the pipe stays readable.
        }
      }
    } finally {
      child.destroyForcibly().waitFor();
    }
    assertThat(commits).isGreaterThanOrEqualTo(afterCommits);
  }
}
