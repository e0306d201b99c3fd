package io.stridegraph.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.check.Findings;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Page;
import io.stridegraph.page.StoreFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RepairTest {
  private static Path sound;
  private static Path crashed;
  private static Path untouched;
  private static List<String> untouchedContents;
  private static List<String> contents;

  @TempDir Path directory;

  @BeforeAll
  static void createOriginals(@TempDir Path folder) throws IOException {
    sound = folder.resolve("sound");
    try (StrideGraph graph = StrideGraph.open(sound)) {
      Stores.fill(graph);
      Graphs.database(graph).store().checkpoint();
      graph.transact(
          g ->
              g.addV("late")
                  .property("name", "In the log")
                  .addE("next")
                  .to(graph.vertices("p1").next()));
      crashed = Stores.copyFiles(sound, folder.resolve("crashed"));
    }
    contents = Stores.contents(sound);
    untouched = Stores.create(folder.resolve("untouched"));
    untouchedContents = Stores.contents(untouched);
  }

  @ParameterizedTest
  @MethodSource("io.stridegraph.admin.Tampering#ofDerivedData")
  void damageToDerivedDataIsNamedAndRepairedWithoutLoss(Tampering tampering) throws IOException {
    Stores.tamper(Stores.copyFiles(untouched, directory), tampering.change());

    assertFound(tampering, Check.run(directory, Progress.NONE));
    assertRepairedTo(untouchedContents);
  }

  @ParameterizedTest
  @MethodSource("io.stridegraph.admin.Tampering#ofRecords")
  void damageToRecordsIsNamedAndARepairChangesNothing(Tampering tampering) throws IOException {
    Stores.tamper(Stores.copyFiles(untouched, directory), tampering.change());

    assertFound(tampering, assertNotRepaired());
  }

  @Test
  void aLostOrDamagedDerivedFileIsRebuiltAndTheLogIsKept() throws IOException {
    Path root = directory;
    for (StoreFile file : StoreFile.values()) {
      if (Findings.RECORD_FILES.contains(file) || !Files.exists(crashed.resolve(file.fileName()))) {
        continue;
      }
      directory = Stores.copyFiles(crashed, root.resolve("lost " + file));
      Files.delete(directory.resolve(file.fileName()));
      assertThat(Check.run(directory, Progress.NONE).damage())
          .singleElement()
          .asString()
          .startsWith(file.fileName() + ": the file is missing");
      assertRepairedTo(contents);

      directory = Stores.copyFiles(crashed, root.resolve("damaged " + file));
      Stores.flipByte(directory.resolve(file.fileName()), 2 * Page.SIZE - 1);
      assertRepairedTo(contents);
    }
  }

  @Test
  void aDamagedCopyOfTheControlFileIsRepaired() throws IOException {
    Stores.flipByte(Stores.copyFiles(sound, directory).resolve("stride.meta"), 100);

    assertRepairedTo(contents);
  }

  @Test
  void aDamagedPageOfRecordsIsNamedWithTheRecordsOnIt() throws IOException {
    Stores.flipByte(Stores.copyFiles(sound, directory).resolve("edges.db"), 2 * Page.SIZE + 50);

    CheckReport report = assertNotRepaired();
    assertThat(report.damage())
        .singleElement()
        .asString()
        .contains("edges.db, page 2", "records 85 to 169");
    assertThat(report.skippedChecks()).contains("edges", "edge chains");
  }

  @Test
  void damageThatStopsTheDatabaseFromOpeningIsReported() throws IOException {
    Stores.copyFiles(crashed, directory);
    Files.write(directory.resolve("vertices.db"), new byte[100]);
    assertThat(assertNotRepaired().damage()).singleElement().asString().startsWith("vertices.db");

    Files.delete(directory.resolve("log-0.wal"));
    assertThat(assertNotRepaired().damage())
        .extracting(Damage::file)
        .containsExactly("vertices.db", "log-0.wal");

    Files.write(directory.resolve("stride.meta"), new byte[2 * Page.SIZE]);
    assertThat(assertNotRepaired().damage())
        .extracting(Damage::file)
        .containsExactly("stride.meta");

    Files.delete(directory.resolve("stride.meta"));
    assertThat(assertNotRepaired().damage())
        .singleElement()
        .asString()
        .startsWith("stride.meta: the file is missing");
  }

  @Test
  void aSoundDatabaseIsLeftAsItIsAndAnOpenOneIsRefused() throws IOException {
    Map<String, String> before = Stores.fileContents(Stores.copyFiles(crashed, directory));
    assertThat(Check.repair(directory, Progress.NONE).isSound()).isTrue();
    assertThat(Stores.fileContents(directory)).isEqualTo(before);

    try (StrideGraph unused = StrideGraph.open(directory)) {
      assertThatThrownBy(() -> Check.repair(directory, Progress.NONE))
          .isInstanceOf(StoreLockedException.class);
    }
  }

  private static void assertFound(Tampering tampering, CheckReport report) {
    assertThat(report.damage())
        .filteredOn(damage -> damage.check().equals(tampering.check()))
        .anySatisfy(damage -> assertThat(damage.toString()).contains(tampering.finding()));
  }

  private void assertRepairedTo(List<String> expected) {
    CheckReport found = Check.repair(directory, Progress.NONE);
    assertThat(found.isSound()).isFalse();
    assertThat(found.repairable()).as("%s is repairable", found).isTrue();
    assertThat(Stores.contents(directory)).isEqualTo(expected);
    try (StrideGraph graph = StrideGraph.open(directory)) {
      graph.transact(g -> g.V("p5", "p6").drop());
      graph.transact(g -> g.addV().property("text", "new ".repeat(200)).addE("next"));
      assertThat(Check.run(graph, Progress.NONE).damage()).isEmpty();
    }
  }

  private CheckReport assertNotRepaired() throws IOException {
    Map<String, String> before = Stores.fileContents(directory);
    CheckReport report = Check.repair(directory, Progress.NONE);
    assertThat(report.repairable()).isFalse();
    assertThat(report).isEqualTo(Check.run(directory, Progress.NONE));
    assertThat(Stores.fileContents(directory)).isEqualTo(before);
    return report;
  }
}
