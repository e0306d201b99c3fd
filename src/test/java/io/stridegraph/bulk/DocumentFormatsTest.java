package io.stridegraph.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONVersion;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONWriter;
import org.apache.tinkerpop.gremlin.structure.io.graphson.TypeInfo;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV2;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentFormatsTest extends ReaderFixture {
  @Test
  void graphMlHasDefaultsNestedGraphsAndEdgesBeforeTheirNodes() throws IOException {
    assertThat(
            read(
                """

                <?xml version="1.0" encoding="UTF-8"?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                  <key id="d0" for="node" attr.name="color"><default>red</default></key>
                  <key id="d1" for="edge" attr.name="w" attr.type="float"/>
                  <key id="d2" for="node" attr.name="labelV"/>
                  <graph edgedefault="undirected">
                    <edge source="007" target="2"><data key="d1"> 1.500 </data></edge>
                    <node id="007"><data key="d2">spy</data>
                      <graph><node id="2"><data key="d0"><![CDATA[<b>]]> &amp;</data></node></graph>
                    </node>
                    <hyperedge><endpoint node="2"/></hyperedge>
                  </graph>
                </graphml>
                """))
        .containsExactly("2L color='<b> &'", "'007':spy color='red'", "'007'->2L w=1.5f");
    assertThat(notes.toString()).contains("undirected", "hyperedges");
  }

  @Test
  void anExternalEntityIsNeverRead() throws IOException {
    Path secret = file("secret", "hidden");
    assertRefused(
            """
            <!DOCTYPE graphml [<!ENTITY x SYSTEM "%s">]>
            <graphml><graph><node id="1"><data key="k">&x;</data></node></graph></graphml>
            """
                .formatted(secret.toUri()))
        .hasMessageContainingAll("data.csv:2", "not well-formed")
        .hasMessageNotContaining("hidden");
  }

  @Test
  void faultsInDocumentsNameTheirLine() {
    assertRefused(
            "<graphml><key id='n' attr.type='int'/>\n<node id='1'><data key='n'>x</data></node>")
        .hasMessageContaining("data.csv:2: n \"x\" is not a number");
    assertRefused("<?xml version='1.0'?><gexf/>").hasMessageContaining("is not GraphML");
    assertRefused("{\"id\":1,\"label\":\"a\"}\n{\"id\":").hasMessageContaining("data.csv:2");
    assertRefused("{\"nodes\":[]}").hasMessageContaining("not GraphSON");
  }

  @ParameterizedTest
  @CsvSource({
    "V1_0,lines",
    "V2_0,lines",
    "V3_0,lines",
    "V2_0,wrapped",
    "V3_0,wrapped",
    "V3_0,incoming",
    "V2_0,graph",
    "V3_0,graph"
  })
  void everyLayoutOfGraphSonGivesTheSameRows(GraphSONVersion version, String layout)
      throws IOException {
    GraphSONMapper.Builder mapper = GraphSONMapper.build().version(version);
    switch (version) {
      case V1_0 -> mapper.typeInfo(TypeInfo.NO_TYPES);
      case V2_0 -> mapper.addRegistry(TinkerIoRegistryV2.instance());
      case V3_0 -> mapper.addRegistry(TinkerIoRegistryV3.instance());
    }
    GraphSONWriter writer =
        GraphSONWriter.build()
            .mapper(mapper.create())
            .wrapAdjacencyList(layout.equals("wrapped"))
            .create();
    Graph modern = TinkerFactory.createModern();
    Path file = directory.resolve("modern");
    try (OutputStream out = Files.newOutputStream(file)) {
      switch (layout) {
        case "graph" -> writer.writeObject(out, modern);
        case "incoming" -> writer.writeVertices(out, modern.vertices(), Direction.IN);
        default -> writer.writeGraph(out, modern);
      }
    }
    List<String> rows = read(file);
    assertThat(rows)
        .hasSize(12)
        .contains("1:person name='marko' age=29", "1->2 7:knows weight=0.5");
  }
}
