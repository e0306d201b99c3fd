package io.stridegraph.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BulkWriterTest {
  @TempDir Path directory;

  @Test
  void elementsInAnyOrderReachANewDatabaseAndThenOneWithVertices() {
    Path database = directory.resolve("db");
    Graph model = TinkerGraph.open();
    Vertex hub = model.addVertex(T.id, new UUID(1, 2), T.label, "hub");
    for (int start : List.of(0, 3000)) {
      try (BulkWriter writer = BulkWriter.into(database)) {
        for (int i = start; i < start + 3000; i++) {
          String text = "t".repeat(i % 300);
          writer.addEdge("e" + i, i, "at", hub.id(), Map.of("n", i));
          writer.addVertex(i, "v", Map.of("text", text));
          model
              .addVertex(T.id, i, T.label, "v", "text", text)
              .addEdge("at", hub, T.id, "e" + i, "n", i);
        }
        if (start == 0) {
          writer.addVertex(hub.id(), "hub", Collections.singletonMap("absent", null));
        }
        assertThat(writer.finish().edges()).isEqualTo(3000);
        assertThatThrownBy(writer::finish).isInstanceOf(IllegalStateException.class);
      }
      assertThat(GraphText.of(database)).isEqualTo(GraphText.of(model));
    }
  }

  @Test
  void nothingIsStoredUntilAFinishSucceeds() {
    Path database = directory.resolve("db");
    try (BulkWriter writer = BulkWriter.into(database)) {
      writer.addVertex(1, "v", Map.of("text", "t".repeat(1 << 19)));
    }
    try (BulkWriter writer = BulkWriter.into(database)) {
      writer.addVertex(1, "v", Map.of());
      writer.addEdge(1, "e", 2, Map.of());
      assertThatThrownBy(() -> writer.addVertex(2, "v", Map.of("x", new Object())))
          .isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> writer.addVertex(0.5, "v", Map.of()))
          .isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(writer::finish)
          .hasMessageStartingWith("added edges:1: target \"2\" is not a vertex");
      assertThat(directory).isEmptyDirectory();
      writer.addVertex(2, "v", Map.of());
      assertThat(writer.finish().vertices()).isEqualTo(2);
    }
  }
}
