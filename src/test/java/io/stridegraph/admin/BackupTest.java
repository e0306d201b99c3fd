package io.stridegraph.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StrideException;
import io.stridegraph.page.Page;
import io.stridegraph.record.ClusterMark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  @TempDir Path folder;
  private Path database;
  private Path backup;
  private Path restored;

  @BeforeEach
  void createDatabase() {
    database = Stores.create(folder.resolve("db"));
    backup = folder.resolve("backups/today");
    restored = folder.resolve("restored");
  }

  @Test
  void aRestoredBackupHoldsTheSameGraphAndIsAsPrivateAsTheOriginal() throws IOException {
    Files.setPosixFilePermissions(database, PosixFilePermissions.fromString("rwx------"));

    BackupReport report = Backup.create(database, backup, Progress.NONE);

    assertThat(report.vertices()).isEqualTo(Stores.PEOPLE + 1);
    assertThat(Backup.restore(backup, restored, Progress.NONE)).isEqualTo(report);
    assertThat(Stores.contents(restored)).isEqualTo(Stores.contents(database));
    assertThat(Files.getPosixFilePermissions(restored))
        .isEqualTo(Files.getPosixFilePermissions(database));
  }

  @Test
  void aDatabaseThatIsEmptyOrHasALogToReplayIsBackedUpWhole() throws IOException {
    Path empty = folder.resolve("empty");
    try (StrideGraph graph = StrideGraph.open(empty)) {
      assertThat(Backup.create(graph, folder.resolve("nothing"), Progress.NONE).vertices())
          .isZero();
      Stores.fill(graph);
      Backup.create(Stores.copyFiles(empty, folder.resolve("crashed")), backup, Progress.NONE);
    }
    assertThat(Check.run(folder.resolve("nothing"), Progress.NONE).damage()).isEmpty();
    assertThat(Stores.contents(backup)).isEqualTo(Stores.contents(database));
  }

  @Test
  void backupsAndChecksSeeOneCommitWhileWritersAndCheckpointsGoOn() {
    AtomicBoolean stop = new AtomicBoolean();
    AtomicLong acknowledged = new AtomicLong();
    Map<String, Object> settings =
        Map.of(
            "stride.directory",
            database.toString(),
            "stride.cacheSize",
            "64k",
            "stride.checkpointSize",
            "16k");
    try (StrideGraph graph = StrideGraph.open(new MapConfiguration(settings))) {
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                while (!stop.get()) {
                  long count = acknowledged.get() + 1;
                  graph.transact(
                      g ->
                          g.addV("entry")
                              .property("text", "x".repeat(3000))
                              .addE("of")
                              .to(__.V("p0").property("entries", count)));
                  acknowledged.set(count);
                }
              });
      try {
        for (int round = 0; round < 4; round++) {
          long before = acknowledged.get();
          // Each report of progress waits for more commits, so they fall in the midst of the work.
          Progress slow =
              (stage, done, total) -> {
                long target = acknowledged.get() + 5;
                while (acknowledged.get() < target && !writer.isDone()) {
                  LockSupport.parkNanos(1_000_000);
                }
              };
          Path target = folder.resolve("round " + round);
          if (round % 2 == 0) {
            Backup.create(graph, target, slow);
            assertThat(Check.run(graph, slow).damage()).isEmpty();
          } else {
            Backup.create(database, target, slow);
            assertThat(Check.run(database, slow).damage()).isEmpty();
          }
          assertHoldsOneCommit(target, before);
        }
      } finally {
        stop.set(true);
        writer.join();
      }
    }
  }

  private static void assertHoldsOneCommit(Path copy, long leastEntries) {
    assertThat(Check.run(copy, Progress.NONE).damage()).isEmpty();
    try (StrideGraph graph = StrideGraph.open(copy)) {
      long entries = graph.traversal().V("p0").in("of").count().next();
      assertThat(entries).isGreaterThanOrEqualTo(leastEntries);
      assertThat(graph.vertices("p0").next().<Long>property("entries").orElse(0L))
          .isEqualTo(entries);
    }
  }

  @Test
  void nothingIsEverOverwritten() throws IOException {
    Backup.create(database, backup, Progress.NONE);
    Map<String, String> before = Stores.fileContents(database);
    Path notes = Files.writeString(Files.createDirectory(restored).resolve("notes.txt"), "mine");

    assertThatThrownBy(() -> Backup.restore(backup, database, Progress.NONE))
        .hasMessageContaining("never overwrites");
    assertThatThrownBy(() -> Backup.create(database, backup, Progress.NONE))
        .hasMessageContaining("never overwrites");
    assertThatThrownBy(() -> Backup.restore(backup, restored, Progress.NONE))
        .hasMessageContaining("is not empty: it holds notes.txt");
    assertThatThrownBy(() -> Backup.create(database, notes, Progress.NONE))
        .hasMessageContaining("is a file");
    assertThatThrownBy(() -> Backup.create(database, database.resolve("staging/a"), Progress.NONE))
        .hasMessageContaining("lies inside");
    assertThatThrownBy(() -> Backup.create(database, notes.resolve("below"), Progress.NONE))
        .isInstanceOf(StrideException.class)
        .hasMessageContaining("Could not copy");

    assertThat(Stores.fileContents(database)).isEqualTo(before);
    assertThat(notes).hasContent("mine");
  }

  @Test
  void aDamagedOrMissingSourceLeavesNoCopy() throws IOException {
    Stores.flipByte(database.resolve("properties.db"), Page.SIZE + 20);

    assertThatThrownBy(() -> Backup.create(database, restored, Progress.NONE))
        .isInstanceOf(CorruptStoreException.class)
        .hasMessageContaining("properties.db");
    try (StrideGraph unused = StrideGraph.open(database)) {
      assertThatThrownBy(() -> Backup.create(database, restored, Progress.NONE))
          .hasMessageContaining("properties.db is damaged");
    }
    assertThatThrownBy(() -> Backup.restore(database, restored, Progress.NONE))
        .hasMessageContainingAll("properties.db, page 1", "Nothing was restored");
    assertThatThrownBy(() -> Backup.restore(backup, restored, Progress.NONE))
        .hasMessageContaining("missing");
    assertThat(restored).doesNotExist();
  }

  @Test
  void restoreAlsoRefusesDamageThatNoChecksumShows() {
    Stores.tamper(database, Tampering.ofDerivedData().get(0).change());
    Backup.create(database, backup, Progress.NONE);

    assertThatThrownBy(() -> Backup.restore(backup, restored, Progress.NONE))
        .hasMessageContainingAll("edges-backlinks.db", "--repair");
    assertThat(restored).doesNotExist();
  }

  @Test
  void theBackupOfAClusterMemberIsADatabaseOfItsOwn() {
    Stores.tamper(database, new ClusterMark(7, 1, 20)::write);

    Backup.create(database, backup, Progress.NONE);

    try (StrideGraph graph = StrideGraph.open(backup)) {
      graph.transact(g -> g.addV("written"));
      assertThat(graph.traversal().V().hasLabel("written").label().toList())
          .isEqualTo(List.of("written"));
    }
  }
}
