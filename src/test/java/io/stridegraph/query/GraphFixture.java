package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.admin.Progress;
import io.stridegraph.admin.check.StoreCheck;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty graph. */
public abstract class GraphFixture {
  @TempDir protected Path directory;
  protected TestGraph graph;

  @BeforeEach
  void open() {
    graph = new TestGraph(directory.resolve("graph"));
  }

  @AfterEach
  void close() {
    graph.close();
  }

  protected void assertStoreIsSound() {
    graph.assertIndexesMatchRecords();
    assertThat(StoreCheck.run(graph.database(), Progress.NONE).damage()).isEmpty();
  }
}
