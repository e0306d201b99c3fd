package io.stridegraph.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphExportTest {
  private static final List<Object> VALUES =
      List.of(
          true,
          (byte) -1,
          (short) 2,
          3,
          Long.MIN_VALUE,
          0.1f,
          Float.NaN,
          1.234,
          -0.0,
          1e300,
          Double.NEGATIVE_INFINITY,
          new BigInteger("9".repeat(30)),
          new BigDecimal("1.500"),
          new BigDecimal("1.23456789012345678901234567890E+40"),
          '=',
          ' ',
          new UUID(1, 2),
          OffsetDateTime.parse("2025-03-04T10:30:00.123456789+05:30"),
          new Date(1234567890123L),
          Duration.ofMillis(-1500),
          ByteBuffer.wrap(new byte[] {1, 2}),
          new ArrayList<>(List.of(1, "a;b", 2L)),
          new LinkedHashSet<>(List.of("x")),
          new LinkedHashMap<>(Map.of(1, List.of(0.5f))),
          "",
          "007",
          "\0 \ud800",
          "é😀");

  @TempDir Path directory;

  private Path reimport(ExportReport report) {
    Path database = directory.resolve("db");
    GraphImport.of(report.files().toArray(Path[]::new)).into(database);
    return database;
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.csv", "folder", "g.graphml", "g.json.gz"})
  void aRoundTripKeepsEveryTypeOfValue(String name) {
    Graph graph = TinkerGraph.open();
    Vertex hub = graph.addVertex(T.id, "007", T.label, "a::b;c");
    for (Object value : VALUES) {
      graph.addVertex("value", value).addEdge("has", hub, "value", value);
    }
    ExportReport report = GraphExport.of(graph).to(directory.resolve(name));
    assertThat(report.vertices()).isEqualTo(VALUES.size() + 1);
    assertThat(report.edges()).isEqualTo(VALUES.size());
    assertThat(GraphText.of(reimport(report))).isEqualTo(GraphText.of(graph));
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.csv", "g.graphml", "g.json", "g.parquet"})
  void aRoundTripKeepsAwkwardTextInValuesIdsLabelsAndKeys(String name) {
    Random random = new Random(1);
    Graph graph = TinkerGraph.open();
    for (int i = 0; i < 300; i++) {
      String word = text(random).strip() + "x";
      Vertex vertex = graph.addVertex(T.id, text(random) + i + "v" + text(random), T.label, word);
      for (int n = random.nextInt(4); n > 0; n--) {
        vertex.property(Cardinality.set, "any", text(random));
        vertex.property(Cardinality.set, "words", text(random).strip() + "x");
      }
      vertex.addEdge(
          text(random) + "e", vertex, T.id, "-" + i + text(random) + "e", word, text(random));
    }
    ExportReport report = GraphExport.of(graph).to(directory.resolve(name));
    assertThat(GraphText.of(reimport(report))).isEqualTo(GraphText.of(graph));
  }

  private static String text(Random random) {
    String alphabet = "a1 ,;\\\"'=-@#<&|:{}\t\r\n";
    StringBuilder text = new StringBuilder();
    for (int n = random.nextInt(5); n > 0; n--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }

  @Test
  void graphSonAlsoKeepsMetaPropertiesAndTheTypesOfIds() {
    Graph crew = TinkerFactory.createTheCrew();
    ExportReport report = GraphExport.of(crew).to(directory.resolve("crew.json"));
    assertThat(GraphText.exact(reimport(report))).isEqualTo(GraphText.exact(crew));
    assertThat(report.losses()).singleElement().asString().contains("variables");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.xml", "g.json"})
  void tinkerPopReadsTheExportAndStrideReadsTinkerPops(String name) {
    Graph modern = TinkerFactory.createModern();
    Path ours = GraphExport.of(modern).to(directory.resolve(name)).files().get(0);
    Graph copy = TinkerGraph.open();
    copy.traversal().io(ours.toString()).read().iterate();
    assertThat(GraphText.of(copy)).isEqualTo(GraphText.of(modern));

    Path theirs = directory.resolve("their-" + name);
    modern.traversal().io(theirs.toString()).write().iterate();
    GraphImport.of(theirs).into(directory.resolve("db"));
    assertThat(GraphText.of(directory.resolve("db"))).isEqualTo(GraphText.of(modern));
  }

  @Test
  void whatCsvCannotHoldIsNamed() {
    Graph graph = TinkerGraph.open();
    Vertex vertex = graph.addVertex(T.id, 1, "array", new int[] {1});
    vertex.property(Cardinality.list, "twice", 1, "since", 2020);
    vertex.property(Cardinality.list, "twice", 1);
    assertThat(String.join("\n", GraphExport.of(graph).to(directory.resolve("g.csv")).losses()))
        .contains(
            "whole numbers come back as Long",
            "\"array\": GraphSON has no arrays",
            "\"twice\": meta-properties are left out",
            "\"twice\": a value that a vertex has twice comes back once");
  }

  @Test
  void aFormulaIsGuardedUnlessTheExportIsRaw() throws IOException {
    Graph graph = TinkerGraph.open();
    graph.addVertex(T.id, -1L, "f", "=1+1", "n", -2, "s", "'plain", "u", new UUID(0, 0));
    Path vertices = GraphExport.of(graph).to(directory.resolve("g.csv")).files().get(0);
    assertThat(Files.readString(vertices))
        .startsWith(
            "~id,~label,f:String{guarded},n:Int,s:String,u:UUID\n-1,vertex,'=1+1,-2,'plain,");

    ExportReport raw = GraphExport.of(graph).raw().overwrite().to(directory.resolve("g.csv"));
    assertThat(Files.readString(vertices))
        .startsWith("~id,~label,f:String,n:Int,s:String,u:String\n-1,vertex,=1+1,-2,'plain,");
    assertThat(raw.losses()).contains("\"u\": UUID values are written as String");
  }

  @Test
  void aFailedExportLeavesNoFileAndAnExistingOneIsKept() throws IOException {
    Graph graph = TinkerGraph.open();
    graph.addVertex(T.id, "\0");
    assertThatThrownBy(() -> GraphExport.of(graph).to(directory.resolve("g.graphml")))
        .hasMessageContaining("XML cannot hold");
    assertThat(directory).isEmptyDirectory();
    Path existing = Files.writeString(directory.resolve("g.json"), "mine");
    assertThatThrownBy(() -> GraphExport.of(graph).to(existing)).hasMessageContaining("--force");
    assertThat(existing).hasContent("mine");
  }

  @Test
  void commitsDuringAnExportAreNotInIt() {
    try (StrideGraph graph = StrideGraph.open(directory.resolve("live"))) {
      for (int i = 0; i < 5000; i++) {
        graph.addVertex();
      }
      graph.tx().commit();
      Runnable write = () -> graph.transact(g -> g.addV().as("v").addE("late").to("v"));
      ExportReport report =
          GraphExport.of(graph)
              .progress((stage, done, total) -> CompletableFuture.runAsync(write).join())
              .to(directory.resolve("g.csv"));
      assertThat(List.of(report.vertices(), report.edges())).containsExactly(5000L, 0L);
      assertThat(graph.tx().isOpen()).isFalse();
      assertThat(graph.traversal().E().count().next()).isEqualTo(1);
    }
  }
}
