package io.stridegraph.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form of id, through removals and compactions, and the space that ids take. */
class SuppliedIdsTest {
  @TempDir Path directory;
  private final Random random = new Random(17);

  private static Object[] withId(@Nullable Object id, Object... rest) {
    List<Object> all = new ArrayList<>(List.of(rest));
    if (id != null) {
      all.addAll(List.of(T.id, id));
    }
    return all.toArray();
  }

  private UUID uuid() {
    return new UUID(random.nextLong(), random.nextLong());
  }

  private @Nullable Object anyId(int serial) {
    return switch (random.nextInt(24)) {
      case 0 -> uuid();
      case 1 -> uuid().toString();
      case 2 -> "ABCDEF" + uuid().toString().substring(6);
      case 3, 4 -> serial + "x".repeat(1 + random.nextInt(20));
      case 5 -> 1_000_000 + serial;
      case 6 -> (1L << Integer.SIZE) - 3000 + serial;
      case 7 -> -1L - serial;
      default -> null;
    };
  }

  private void add(
      Path where,
      int edges,
      IntFunction<@Nullable Object> vertexId,
      IntFunction<@Nullable Object> edgeId) {
    try (StrideGraph graph = StrideGraph.open(where)) {
      List<Vertex> vertices = new ArrayList<>();
      for (int i = 0; i < edges / 10; i++) {
        vertices.add(graph.addVertex(withId(vertexId.apply(i), "n", i)));
      }
      for (int i = 0; i < edges; i++) {
        vertices
            .get(random.nextInt(vertices.size()))
            .addEdge(
                "e",
                vertices.get(random.nextInt(vertices.size())),
                withId(edgeId.apply(i), "n", i));
      }
      graph.tx().commit();
    }
  }

  @Test
  void everyIdFindsItsElementAndNoOtherThroughRemovalsAndCompactions() {
    Map<Object, Object> vertices = new HashMap<>();
    Map<Object, Object> edges = new HashMap<>();
    for (int round = 0; round < 4; round++) {
      int first = 1500 * round;
      add(directory, 1500, i -> anyId(first + i), i -> anyId(first + i));
      try (StrideGraph graph = StrideGraph.open(directory)) {
        graph.vertices().forEachRemaining(v -> vertices.putIfAbsent(v.id(), v.value("n")));
        graph.edges().forEachRemaining(e -> edges.putIfAbsent(e.id(), e.value("n")));
      }
      Compaction.run(directory);
      try (StrideGraph graph = StrideGraph.open(directory)) {
        assertFound(graph, vertices, edges);
        for (Edge edge : graph.traversal().E().toList()) {
          if (random.nextInt(5) == 0) {
            edges.put(edge.id(), "removed");
            edge.remove();
          }
        }
        for (Vertex vertex : graph.traversal().V().toList()) {
          if (random.nextInt(20) == 0) {
            graph
                .traversal()
                .V(vertex)
                .bothE()
                .id()
                .forEachRemaining(id -> edges.put(id, "removed"));
            vertices.put(vertex.id(), "removed");
            vertex.remove();
          }
        }
        graph.tx().commit();
        assertFound(graph, vertices, edges);
      }
      assertThat(Check.run(directory, Progress.NONE).damage()).isEmpty();
    }
  }

  private static void assertFound(
      StrideGraph graph, Map<Object, Object> vertices, Map<Object, Object> edges) {
    vertices.forEach((id, n) -> assertFound(graph.traversal().V(id).toList(), id, n));
    edges.forEach((id, n) -> assertFound(graph.traversal().E(id).toList(), id, n));
  }

  private static void assertFound(List<? extends Element> found, Object id, Object n) {
    assertThat(found.stream().map(element -> List.of(element.id(), element.value("n"))))
        .containsExactlyElementsOf(n.equals("removed") ? List.of() : List.of(List.of(id, n)));
  }

  @Test
  void anIdComesBackAsItWasSupplied() {
    List<Object> ids = new ArrayList<>();
    add(
        directory,
        600,
        i -> null,
        i -> {
          Object id = anyId(i);
          ids.add(id == null ? "e" + i : id);
          return ids.get(i);
        });

    try (StrideGraph graph = StrideGraph.open(directory)) {
      assertThat(graph.traversal().E().order().by("n").id().toList()).isEqualTo(ids);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void uuidsTakeNoDynamicRecords(boolean asText) {
    IntFunction<@Nullable Object> ids = i -> asText ? uuid().toString() : uuid();
    add(directory.resolve("numbers"), 10_000, i -> i, i -> null);
    add(directory.resolve("uuids"), 10_000, ids, ids);

    assertThat(bytes(directory.resolve("uuids")) - bytes(directory.resolve("numbers")))
        .isLessThan(11_000 * 55);
  }

  private static long bytes(Path store) {
    return Arrays.stream(store.toFile().listFiles()).mapToLong(File::length).sum();
  }

  @Test
  void compactionDoesNotGrowAGraphWithGeneratedIds() {
    for (int round = 0; round < 3; round++) {
      add(directory, 10_000, i -> null, i -> null);
      if (round == 2) {
        try (StrideGraph graph = StrideGraph.open(directory)) {
          graph.transact(g -> g.V().limit(1).drop());
        }
      }

      CompactionReport report = Compaction.run(directory);

      assertThat(report.bytesAfter()).isLessThanOrEqualTo(report.bytesBefore());
    }
  }
}
