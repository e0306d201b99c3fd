package io.stridegraph.admin;

import static org.apache.tinkerpop.gremlin.process.traversal.P.gte;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.copy.StoreRewrite;
import io.stridegraph.bulk.GraphText;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StrideException;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.GraphView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompactionTest {
  @TempDir Path directory;
  private final Set<Object> vertexIds = new HashSet<>();
  private final Set<Object> edgeIds = new HashSet<>();

  @BeforeEach
  void scatterAGraph() {
    Random random = new Random(4);
    try (StrideGraph graph = StrideGraph.open(directory)) {
      graph.variables().set("note", "n".repeat(500));
      List<Vertex> vertices = new ArrayList<>();
      for (int i = 0; i < 400; i++) {
        Vertex vertex = i % 5 == 0 ? graph.addVertex(T.id, "v" + i) : graph.addVertex("a::b");
        vertex.property("n", random.nextInt(100));
        vertex.property(Cardinality.list, "text", "t".repeat(i), "meta", i, T.id, "p" + i);
        vertices.add(vertex);
        vertexIds.add(vertex.id());
      }
      for (int i = 0; i < 6000; i++) {
        Vertex from = vertices.get(random.nextInt(400));
        Vertex to = vertices.get(random.nextInt(1 + random.nextInt(400)));
        edgeIds.add(from.addEdge("e" + i % 2, to, "n", i).id());
      }
      graph.tx().commit();
    }
  }

  @Test
  void everythingStaysTheSameAndFreeSpaceGoesBack() throws IOException {
    try (StrideGraph graph = StrideGraph.open(directory)) {
      graph.transact(g -> g.V().has("n", gte(50)).drop());
      graph.transact(g -> g.addV("reused").as("v").addE("loop").to("v"));
    }
    Path users = Files.writeString(directory.resolve("users.txt"), "kept");
    List<String> before = GraphText.exact(directory);

    CompactionReport report = Compaction.run(directory);

    assertThat(GraphText.exact(directory)).isEqualTo(before);
    assertThat(report.vertices() + report.edges()).isEqualTo(before.size());
    assertThat(report.bytesAfter()).isLessThan(report.bytesBefore() * 2 / 3);
    assertThat(users).hasContent("kept");
    try (StrideGraph graph = StrideGraph.open(directory)) {
      assertThat(graph.variables().asMap()).isEqualTo(Map.of("note", "n".repeat(500)));
      graph
          .vertices()
          .forEachRemaining(v -> assertThat(graph.vertices(v.id()).next()).isEqualTo(v));
      graph.edges().forEachRemaining(e -> assertThat(graph.edges(e.id()).next()).isEqualTo(e));
    }
  }

  @Test
  void indexesKeepTheirDefinitionsAndTheirAnswers() {
    List<Object> before;
    try (StrideGraph graph = StrideGraph.open(directory)) {
      Map.of("vertex", "a", "edge", "e0", "adjacency", "e1")
          .forEach(
              (on, label) ->
                  graph.transact(
                      g ->
                          g.call(
                              "stride.index.create",
                              Map.of("on", on, "label", label, "keys", List.of("n")))));
      graph.transact(g -> g.V().has("n", gte(90)).drop());
      before = indexAnswers(graph.traversal());
      assertThat(before).noneMatch(answer -> ((Collection<?>) answer).isEmpty());
    }
    Compaction.run(directory);
    assertThat(Check.run(directory, Progress.NONE).damage()).isEmpty();
    try (StrideGraph graph = StrideGraph.open(directory)) {
      assertThat(indexAnswers(graph.traversal())).isEqualTo(before);
    }
  }

  private static List<Object> indexAnswers(GraphTraversalSource g) {
    return List.of(
        g.call("stride.index.list").select("name", "on", "label", "keys").fold().next(),
        g.V().has("a", "n", gte(80)).id().toSet(),
        g.E().has("e0", "n", gte(5900)).id().toSet(),
        g.V().inE("e1").has("n", gte(5000)).id().toSet());
  }

  @Test
  void noIdOfARemovedElementIsGeneratedAgain() {
    try (StrideGraph graph = StrideGraph.open(directory)) {
      graph.transact(g -> g.V().has("n", gte(10)).drop());
    }
    Compaction.run(directory);
    Compaction.run(directory);
    try (StrideGraph graph = StrideGraph.open(directory)) {
      GraphTraversalSource g = graph.traversal();
      for (int i = 0; i < 400; i++) {
        Vertex vertex = graph.addVertex("n", i);
        assertThat(vertexIds.add(vertex.id())).isTrue();
        assertThat(edgeIds.add(vertex.addEdge("e", vertex).id())).isTrue();
      }
      assertThat(g.V().properties().id().toList()).doesNotHaveDuplicates();
    }
  }

  @Test
  void theEdgesOfAVertexTakeFarFewerPages() {
    long before = pagesForTheEdgesOfOneVertex();
    List<String> graph = GraphText.exact(directory);
    CompactionReport first = Compaction.run(directory);
    assertThat(pagesForTheEdgesOfOneVertex()).isBetween(1L, 2L).isLessThan(before / 4);
    assertThat(Compaction.run(directory).bytesAfter()).isEqualTo(first.bytesAfter());
    assertThat(GraphText.exact(directory)).isEqualTo(graph);
  }

  private long pagesForTheEdgesOfOneVertex() {
    try (Database database =
            Database.open(Settings.of(directory), LocalDisk.INSTANCE, Runnable::run);
        GraphView view = database.view()) {
      Set<Integer> pages = new HashSet<>();
      ChainCursor edges = new ChainCursor(view.pages());
      edges.start(view.find(ElementKind.VERTEX, "v395"), Side.OUT, TokenSet.ALL);
      while (edges.next()) {
        pages.add(ElementKind.EDGE.page(edges.edge()));
      }
      return pages.size();
    }
  }

  @Test
  void aFailureJustBeforeTheSwapLeavesTheOldStore() {
    List<String> before = GraphText.exact(directory);
    Progress failing =
        (stage, done, total) -> {
          if (stage.equals("Syncing")) {
            throw new StrideException("stopped");
          }
        };
    assertThatThrownBy(() -> StoreRewrite.run(Settings.of(directory), LocalDisk.INSTANCE, failing))
        .hasMessage("stopped");
    assertThat(directory.resolve("staging")).doesNotExist();
    assertThat(GraphText.exact(directory)).isEqualTo(before);
  }
}
