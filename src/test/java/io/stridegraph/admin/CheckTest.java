package io.stridegraph.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.page.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
  @TempDir Path folder;

  @Test
  void aSoundDatabaseIsSoundOpenClosedAndCrashedAndNoFileChanges() throws IOException {
    Path crashed = folder.resolve("crashed");
    try (StrideGraph graph = StrideGraph.open(folder.resolve("db"))) {
      assertThat(Check.run(graph, Progress.NONE).damage()).isEmpty();
      Stores.fill(graph);
      assertThat(Check.run(graph, Progress.NONE).damage()).isEmpty();
      Stores.copyFiles(folder.resolve("db"), crashed);
    }
    for (Path directory : new Path[] {folder.resolve("db"), crashed}) {
      Map<String, String> before = Stores.fileContents(directory);
      CheckReport report = Check.run(directory, Progress.NONE);
      assertThat(report.damage()).isEmpty();
      assertThat(report.skippedChecks()).isEmpty();
      assertThat(report.vertices()).isEqualTo(Stores.PEOPLE + 1);
      assertThat(report.edges()).isEqualTo(2 * Stores.PEOPLE);
      assertThat(Stores.fileContents(directory)).isEqualTo(before);
    }
  }

  @Test
  void infoCountsTheRoomThatRemovedRecordsLeave() {
    Map<String, Object> info = Info.of(Stores.create(folder));

    assertThat(info.get("freeBytes"))
        .asInstanceOf(InstanceOfAssertFactories.MAP)
        .containsEntry("vertices.db", 48L)
        .containsEntry("edges.db", 48L)
        .containsEntry("groups.db", 29L)
        .containsEntry("properties.db", 2 * 64L)
        .containsEntry("dynamic.db", 4 * 136L);
  }

  @Test
  void aFlippedByteInAnyPageOfAnyFileIsFoundAndNamed() throws IOException {
    Path directory = Stores.create(folder);
    for (String name : Stores.fileContents(directory).keySet()) {
      Path file = directory.resolve(name);
      for (long page = 0; page < Files.size(file) / Page.SIZE; page++) {
        long position = page * Page.SIZE + page * 997 % Page.SIZE;
        Stores.flipByte(file, position);
        assertThat(Check.run(directory, Progress.NONE).damage())
            .singleElement()
            .asString()
            .contains(name, "page " + page);
        Stores.flipByte(file, position);
      }
    }
  }
}
