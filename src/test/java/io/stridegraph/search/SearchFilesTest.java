package io.stridegraph.search;

import static io.stridegraph.search.Searches.catchUp;
import static io.stridegraph.search.Searches.createText;
import static io.stridegraph.search.Searches.createVector;
import static io.stridegraph.search.Searches.gaussian;
import static io.stridegraph.search.Searches.ids;
import static io.stridegraph.search.Searches.text;
import static io.stridegraph.search.Searches.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Backup;
import io.stridegraph.admin.Check;
import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.Compaction;
import io.stridegraph.admin.Info;
import io.stridegraph.admin.Progress;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.error.StorageException;
import io.stridegraph.model.Graphs;
import io.stridegraph.search.Searches.Found;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever becomes of Lucene's files, the answers stay those of the records. */
class SearchFilesTest {
  @TempDir Path root;
  private Path directory;
  private Path files;
  private List<List<Found>> answers;

  @BeforeEach
  void fill() {
    directory = root.resolve("graph");
    files = directory.resolve(SearchIndexes.FOLDER);
    try (StrideGraph graph = StrideGraph.open(directory)) {
      add(graph, 0, 300);
      graph.traversal().V(0, 1, 2).drop().iterate();
      createText(graph);
      createVector(graph, 8);
      answers = answers(graph);
    }
  }

  private static void add(StrideGraph graph, int from, int to) {
    Random random = new Random(from);
    for (int id = from; id < to; id++) {
      graph.addVertex(
          T.label,
          "doc",
          T.id,
          id,
          "body",
          "rye ".repeat(id) + "bread",
          "embedding",
          gaussian(random, 8));
    }
    graph.tx().commit();
  }

  private static List<List<Found>> answers(StrideGraph graph) {
    return List.of(
        text(graph.traversal(), "bread"), vector(graph.traversal(), gaussian(new Random(-1), 8)));
  }

  private void assertSameAnswers(Path database) throws InterruptedException {
    try (StrideGraph graph = StrideGraph.open(database)) {
      assertThat(answers(graph)).isEqualTo(answers);
      catchUp(graph);
      assertThat(answers(graph)).isEqualTo(answers);
    }
    assertThat(Check.run(database, Progress.NONE).damage()).isEmpty();
    assertThat(database.resolve(SearchIndexes.FOLDER).toFile().list()).hasSize(2);
  }

  private static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        contents.put(path, Base64.getEncoder().encodeToString(Files.readAllBytes(path)));
      }
    }
    return contents;
  }

  private static void putBack(Map<Path, String> contents) throws IOException {
    for (Map.Entry<Path, String> file : contents.entrySet()) {
      Files.createDirectories(file.getKey().getParent());
      Files.write(file.getKey(), Base64.getDecoder().decode(file.getValue()));
    }
  }

  @Test
  void aRestoredBackupAndACompactedStoreGiveTheSameAnswers() throws InterruptedException {
    Backup.create(directory, root.resolve("backup"), Progress.NONE);
    Backup.restore(root.resolve("backup"), root.resolve("restored"), Progress.NONE);
    assertSameAnswers(root.resolve("restored"));
    Compaction.run(directory);
    assertSameAnswers(directory);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReadOnlyOpenAnswersAndChangesNoFile(boolean withoutFiles) throws IOException {
    if (withoutFiles) {
      StoreSwap.deleteTree(LocalDisk.INSTANCE, files);
    }
    Map<Path, String> before = contents(directory);
    try (StrideGraph graph =
        Graphs.openWithThreads(LocalDisk.INSTANCE, directory, "readOnly=true")) {
      assertThat(answers(graph)).isEqualTo(answers);
    }
    assertThat(contents(directory)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"segments_", ".doc", ".vec", ".vex", ".dvd"})
  void damageIsReportedAndTheNextOpenBuildsTheFilesAgain(String name) throws Exception {
    damage(name);
    CheckReport report = Check.run(directory, Progress.NONE);
    assertThat(report.damage())
        .isNotEmpty()
        .allMatch(damage -> damage.check().equals("search indexes"));
    assertThat(report.repairable()).isTrue();
    assertSameAnswers(directory);
  }

  @Test
  void aRepairMendsDamagedFiles() throws Exception {
    damage(".doc");
    assertThat(Check.repair(directory, Progress.NONE).isSound()).isFalse();
    assertThat(Check.run(directory, Progress.NONE).damage()).isEmpty();
    assertSameAnswers(directory);
  }

  private void damage(String name) throws IOException {
    for (Path file : contents(files).keySet()) {
      if (file.getFileName().toString().contains(name)) {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
      }
    }
  }

  @Test
  void filesThatAreBehindAreNoDamageAndAreCaughtUp() throws Exception {
    Map<Path, String> old = contents(files);
    try (StrideGraph graph = StrideGraph.open(directory)) {
      graph.traversal().V(ids(answers.get(1)).toArray()).drop().iterate();
      graph.traversal().V(200).property("body", "bread").iterate();
      add(graph, 300, 350);
      answers = answers(graph);
    }
    StoreSwap.deleteTree(LocalDisk.INSTANCE, files);
    putBack(old);
    assertThat(Check.run(directory, Progress.NONE).damage()).isEmpty();
    assertSameAnswers(directory);
  }

  @Test
  void filesThatAreAheadOfTheStoreAreNotTrusted() throws Exception {
    Map<Path, String> old = contents(directory);
    old.keySet().removeIf(file -> file.startsWith(files));
    try (StrideGraph graph = StrideGraph.open(directory)) {
      graph.transact(g -> g.V().drop());
      catchUp(graph);
    }
    putBack(old);
    assertSameAnswers(directory);
  }

  @Test
  void searchesGoOnWhileTheFilesCannotBeWritten() throws IOException {
    StoreSwap.deleteTree(LocalDisk.INSTANCE, files);
    Files.writeString(files, "A file is in the folder's place.");
    try (StrideGraph graph = StrideGraph.open(directory)) {
      assertThat(answers(graph)).isEqualTo(answers);
      assertThat(graph.traversal().call("stride.index.list").select("state").toList())
          .containsOnly("building");
      assertThatThrownBy(() -> createText(graph, "name", "more", "language", "none"))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("'more'");
    }
  }

  @Test
  void theInfoGivesTheSizeOfTheFilesAndADropFreesThem() {
    Map<?, ?> sizes = (Map<?, ?>) Info.of(directory).get("searchBytes");
    assertThat((Long) sizes.get("near")).isGreaterThan(297 * 8 * Short.BYTES);
    try (StrideGraph graph = StrideGraph.open(directory)) {
      graph.transact(g -> g.call("stride.index.drop", Map.of("name", "near")));
    }
    assertThat(files.toFile().list()).hasSize(1);
  }
}
