package io.stridegraph.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.stridegraph.bulk.input.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded inputs for the readers. {@code -Dfuzz.rounds} makes a longer run. */
class FuzzTest extends ReaderFixture {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 150);
  private static final List<String> PIECES =
      List.of(
          "\"", "'", ",", ";", "\t", " ", "\n", "\r", "#", "%", "\\", ":", "{", "}", "[", "]", "(",
          ")", "id", "0", "1.0", "1e9", "-", "null", "é", "😀", "~", "<", ">", "\"\"", "total",
          "P1M", "_id");
  private static final List<String> SAMPLES =
      List.of(
          "id,label,n,on\n1,a,1.5,2020-01-02\n2,b,\"2,5\",NA\n",
          "~id,~from,~to,n:Int[],d:Date\ne,1,2,1;2,2015-W30-2\n",
          ":ID(a){label:A},p:point{crs:x},d:duration,j:json,:LABEL\n1,\"{x:1}\",P1.5W,[1],A;B\n",
          "_id,_labels,l,_start,_end,_type\n0,:A,[1],,,\n,,,0,0,T\n",
          "# c\na b {'w': (1, 'x\\n'), 's': {1}}\n#b c {}\n",
          "1\t2\t3\t\"4\"\n2\t1\t0\t5\n",
          ",0,1\n0,a,\"b\\\"\"\n1,b,c\n",
          "{\"id\":1,\"labels\":[\"a\"],\"properties\":{\"x\":1}}\n{\"source\":1,\"target\":{\"id\":1}}\n",
          "{\"nodes\":[{\"name\":\"a\"}],\"links\":[{\"source\":0,\"target\":0}]}",
          "{\"id\":1,\"label\":\"a\",\"outE\":{\"e\":[{\"id\":{\"@type\":\"janusgraph:RelationIdentifier\",\"@value\":{\"relationId\":\"a\"}},\"inV\":1}]}}",
          "<graphml><key id='k' attr.type='int' attr.list='int'><default>1</default></key><graph><node id='1' labels=':A'><data key='k'>[1]</data></node><edge source='1' target='1'/></graph></graphml>");

  private static String text(Random random) {
    return random
        .ints(random.nextInt(5), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  private void assertReadOrRefused(byte[] bytes) throws IOException {
    Throwable thrown = catchThrowable(() -> read(Files.write(directory.resolve("f"), bytes)));
    if (thrown != null && !(thrown instanceof InputException)) {
      throw new AssertionError(new String(bytes, UTF_8), thrown);
    }
  }

  @Test
  void damagedTextIsReadOrRefusedWithAReason() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      for (String sample : SAMPLES) {
        StringBuilder text = new StringBuilder(sample);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
          int at = random.nextInt(text.length() + 1);
          text.replace(at, at + random.nextInt(random.nextInt(9) == 0 ? 60 : 3), text(random));
        }
        assertReadOrRefused(text.toString().getBytes(UTF_8));
      }
    }
  }

  @Test
  void damagedParquetIsReadOrRefusedWithAReason() throws IOException {
    Random random = new Random(2);
    byte[] whole =
        Files.readAllBytes(
            GraphExport.of(graph(random, 4)).to(directory.resolve("g.parquet")).files().get(0));
    for (int round = 0; round < 5 * ROUNDS; round++) {
      byte[] bytes =
          Arrays.copyOf(whole, round % 20 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      assertReadOrRefused(bytes);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyGraphComesBackFromAnExport(ExportFormat format) {
    for (int seed = 0; seed < ROUNDS / 50; seed++) {
      Graph graph = graph(new Random(seed), 300);
      Path database = directory.resolve("db" + seed);
      GraphImport.of(
              GraphExport.of(graph)
                  .format(format)
                  .to(directory.resolve("g" + seed))
                  .files()
                  .toArray(Path[]::new))
          .into(database);
      assertThat(GraphText.of(database)).as("seed %d", seed).isEqualTo(GraphText.of(graph));
    }
  }

  private static Graph graph(Random random, int size) {
    Graph graph = TinkerGraph.open();
    List<Vertex> vertices = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Vertex vertex =
          graph.addVertex(
              T.id,
              i == 2 ? "total" : i < 2 ? (Object) (long) i : text(random) + "v" + i,
              T.label,
              "l" + i % 3);
      vertices.add(vertex);
      Edge edge =
          vertex.addEdge(
              "e" + text(random) + "e", vertices.get(random.nextInt(i + 1)), T.id, (long) i);
      List<Object> values =
          List.of(
              text(random),
              random.nextLong(),
              random.nextDouble(),
              random.nextBoolean(),
              new UUID(i, i),
              Duration.ofMillis(random.nextInt()),
              BigDecimal.valueOf(random.nextLong(), 3),
              Instant.ofEpochMilli(1000L * random.nextInt()).atOffset(ZoneOffset.UTC),
              new ArrayList<>(random.ints(random.nextInt(3)).boxed().toList()),
              new LinkedHashMap<>(Map.of(text(random), i)));
      for (int key = 0; key < values.size(); key++) {
        (random.nextBoolean() ? vertex : edge)
            .property(
                List.of("id", "src", "source", "target", "label", "Name", "name").get(key % 7),
                values.get(key));
      }
      vertex.property(Cardinality.list, "many", "a" + text(random));
      vertex.property(Cardinality.list, "many", "b" + text(random));
    }
    return graph;
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aLongTableKeepsItsRowsTheirOrderAndTheirLinesWhereverItIsCut(String lineEnd)
      throws IOException {
    Random random = new Random(3);
    options.quote = '"';
    options.backslashEscapes = false;
    StringBuilder text = new StringBuilder("A \"title" + lineEnd + "~id,t" + lineEnd);
    List<String> expected = new ArrayList<>();
    for (int id = 0; id < 40_000; id++) {
      // From a quote inside a field on, one thread reads the rest.
      String value = id == 35_000 ? "5\" disk" : "x" + text(random);
      text.append(
          id + "," + (id == 35_000 ? value : '"' + value.replace("\"", "\"\"") + '"') + lineEnd);
      expected.add(id + "L t='" + value + "'");
    }
    assertThat(read(text.toString())).isEqualTo(expected);
    String above = text.substring(0, text.indexOf(lineEnd + "30000,\"x") + lineEnd.length());
    assertRefused(above + "1,2,3" + lineEnd + text.substring(above.length()))
        .hasMessageContaining("data.csv:" + (above.lines().count() + 1) + ":");
  }
}
