package io.stridegraph.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.bulk.BulkWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaServiceTest {
  @TempDir private Path directory;

  private static Object at(Object tree, String... keys) {
    for (String key : keys) {
      tree = ((Map<?, ?>) tree).get(key);
    }
    return tree;
  }

  @Test
  void aSmallGraphIsReadWholeWithTheTransactionsOwnChanges() {
    try (StrideGraph graph = StrideGraph.open(directory)) {
      GraphTraversalSource g = graph.traversal();
      g.call("stride.index.create", Map.of("on", "vertex", "keys", List.of("k"))).iterate();
      Vertex first = graph.addVertex(T.label, "a", "k", 1);
      Vertex gone = graph.addVertex("gone");
      graph.tx().commit();
      gone.remove();
      first.property(VertexProperty.Cardinality.list, "k", List.of("x"));
      first.addEdge("e", graph.addVertex("a"), "w", 0.5);

      Object schema = g.call("stride.schema").next();

      assertThat(at(schema, "sampled")).isEqualTo(false);
      Object usage =
          Map.of("types", List.of("Integer", "List"), "count", 1L, "share", 0.5, "multiple", true);
      assertThat(at(schema, "vertices"))
          .isEqualTo(Map.of("a", Map.of("count", 2L, "examined", 2L, "keys", Map.of("k", usage))));
      assertThat(at(schema, "edges", "e", "joins"))
          .isEqualTo(List.of(Map.of("from", "a", "to", "a", "count", 1L, "share", 1.0)));
      assertThat(at(schema, "edges", "e", "keys", "w", "types")).isEqualTo(List.of("Double"));
      assertThat(at(schema, "indexes")).isEqualTo(g.call("stride.index.list").toList());
    }
  }

  @Test
  void aLargeGraphIsSampledAllOverAndSaysSo() {
    int count = 120_000;
    try (BulkWriter writer = BulkWriter.into(directory)) {
      for (int i = 0; i < count; i++) {
        writer.addVertex(
            i, "many", Map.of(i % 2 == 0 ? "even" : i > count / 2 ? "late" : "early", i));
      }
      writer.addVertex("only", "rare", Map.of("k", "v"));
      writer.finish();
    }
    try (StrideGraph graph = StrideGraph.open(directory)) {
      Object schema = graph.traversal().call("stride.schema").next();
      Object exact = graph.traversal().call("stride.schema", Map.of("exact", true)).next();

      assertThat(at(schema, "sampled")).isEqualTo(true);
      assertThat(at(schema, "vertices", "many", "count")).isEqualTo((long) count);
      assertThat((Long) at(schema, "vertices", "many", "examined")).isLessThan(count / 10);
      assertThat((Double) at(schema, "vertices", "many", "keys", "even", "share"))
          .isBetween(0.45, 0.55);
      assertThat((Double) at(schema, "vertices", "many", "keys", "late", "share"))
          .isBetween(0.2, 0.3);
      assertThat(at(schema, "vertices", "rare")).isEqualTo(at(exact, "vertices", "rare"));
      assertThat(at(exact, "sampled")).isEqualTo(false);
      assertThat(at(exact, "vertices", "many", "keys", "late", "count")).isEqualTo(count / 4L);
    }
  }
}
