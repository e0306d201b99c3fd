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
import org.junit.jupiter.params.provider.ValueSource;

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
            "<graphml><key id='n' attr.type='int'/>\n<node id='1'><data key='n'>x</data></node></graphml>")
        .hasMessageContaining("data.csv:2: n \"x\" is not a number");
    assertRefused("<?xml version='1.0'?><gexf/>").hasMessageContaining("is not GraphML");
    assertRefused("{\"id\":1,\"label\":\"a\"}\n{\"id\":").hasMessageContaining("data.csv:2");
    assertRefused("{\"colour\":1}").hasMessageContaining("no column names an id or two ends");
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

  @Test
  void apocsGraphMlHasLabelsInItsTagsAndListsAsJson() throws IOException {
    assertThat(
            read(
                """
        <graphml><key id="l" for="node" attr.name="l" attr.type="string" attr.list="long"/><graph>
        <node id="n0" labels=":A:B"><data key="labels">:A:B</data><data key="l">[1,2]</data></node>
        <edge id="e0" source="n0" target="n0" label="T"><data key="label">T</data></edge>
        </graph></graphml>"""))
        .containsExactly("'n0':A::B l=[1, 2]", "'n0'->'n0' 'e0':T");
  }

  @Test
  void descriptionsAndTheCaptionsOfYedAreKept() throws IOException {
    assertThat(
            read(
                """
        <graphml xmlns:y="urn:y"><key id="g"><desc>of the key</desc></key><graph>
        <node id="a"><desc>first</desc><data key="g"><y:ShapeNode><y:NodeLabel>Oak<y:LabelModel>x</y:LabelModel>
        </y:NodeLabel></y:ShapeNode></data></node>
        <node id="b"><data key="g"><y:GroupNode><y:NodeLabel>Open</y:NodeLabel></y:GroupNode>
        <y:GroupNode><y:NodeLabel>Folder 1</y:NodeLabel></y:GroupNode></data></node>
        </graph></graphml>"""))
        .containsExactly("'a' desc='first' caption='Oak'", "'b' caption='Open'");
  }

  @Test
  void networkXsMultigraphsAndNumPyNumbersLoseNothing() throws IOException {
    options.labelColumn = "kind";
    assertThat(
            read(
                """
        <graphml><key id="w" for="edge" attr.type="float"/><key id="d1" for="edge" attr.name="kind"/><graph>
        <edge id="0" source="1" target="2"><data key="w">0.123456789012</data><data key="d1">T</data></edge>
        <edge id="0" source="2" target="1"/></graph></graphml>"""))
        .containsExactly("1L->2L :T w=0.123456789012 key=0L", "2L->1L key=0L");
  }

  @Test
  void janusGraphsOwnTypesBecomeStandardOnes() throws IOException {
    String id = "{'@type':'janusgraph:RelationIdentifier','@value':{'relationId':'r-%d'}}";
    String place =
        "{'@type':'janusgraph:Geoshape','@value':{'coordinates':[{'@type':'g:Double','@value':1.5}]}}";
    String time = "{'@type':'gx:Instant','@value':'2020-01-02T03:04:05Z'}";
    assertThat(
            readJson(
                "{'id':8,'label':'a','outE':{'e':[{'id':%s,'inV':8,'properties':{'t':%s}}]},'properties':{'at':[{'id':%s,'value':%s}]}}"
                    .formatted(id.formatted(1), time, id.formatted(2), place)))
        .containsExactly("8:a at={coordinates=[1.5]}", "8->8 'r-1':e t=2020-01-02T03:04:05Z");
  }

  @Test
  void jsonLinesAreVerticesOrEdgesWithOneTypeOfNumberForAKey() throws IOException {
    assertThat(
            readJson(
                "{'id':1,'label':'a','x':1,'dc:date':'d','no':null}\n{'id':'b','x':0.5,'l':[1]}\n{'id':9,'label':'e','source':1.0,'target':'b'}"))
        .containsExactly("1L:a x=1.0 dc:date='d'", "'b' x=0.5 l=[1]", "1L->'b' 9L:e");
    assertThat(readJson("[{'src':1,'dst':2}]")).containsExactly("1L->2L ");
    assertRefused("{\"src\":1,\"dst\":2}\n{\"src\":1}")
        .hasMessageContaining("data.csv:2: dst is blank");
    assertRefused("{\"id\":1,\"id\":2}").hasMessageContaining("two values");
    assertRefused("{\"source\":{\"0\":1},\"target\":{\"0\":2}}")
        .hasMessageContaining("orient='records'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s\n%s",
        "[%s,%s]",
        "{'nodes':[%s],'rels':[%s]}",
        "{'nodes':{'0':%s},'rels':{'0':%s}}"
      })
  void everyLayoutOfApocsJsonGivesTheSameRows(String layout) throws IOException {
    assertThat(
            readJson(
                layout.formatted(
                    "{'type':'node','id':'0','labels':['A','B'],'properties':{'id':5,'source':'s'}}",
                    "{'id':'0','type':'relationship','label':'T','start':{'id':'0'},'end':{'id':'0','labels':['A']}}")))
        .containsExactly("0L:A::B id=5L source='s'", "0L->0L 0L:T");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'directed':true,'graph':{},'nodes':[{'id':0,'name':'a'}],'links':[{'source':0,'target':0,'key':0}]}",
        "{'edges':[{'source':0,'target':0,'key':0}],'nodes':[{'id':0,'name':'a'}]}",
        "{'nodes':[{'name':'a'}],'links':[{'source':0,'target':0,'key':0}]}",
        "{'elements':{'nodes':[{'data':{'id':'0','name':'a'}}],'edges':[{'data':{'source':'0','target':'0','key':0}}]}}"
      })
  void nodeLinkDocumentsGiveTheSameRows(String json) throws IOException {
    assertThat(readJson(json)).containsExactly("0L name='a'", "0L->0L key=0");
  }

  private List<String> readJson(String text) throws IOException {
    return read(text.replace('\'', '"'));
  }

  @Test
  void jsonMayFollowACommentButNotAFence() throws IOException {
    assertThat(readJson("// today\n{'id':1}\n# done")).containsExactly("1L");
    assertRefused("```json\n{}\n```").hasMessageContaining("Markdown fence");
  }
}
