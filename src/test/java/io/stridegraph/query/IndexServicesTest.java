package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.error.ConstraintException;
import io.stridegraph.structure.GraphContext;
import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexServicesTest extends GraphFixture {
  private static final String LIST = "g.call('stride.index.list')";

  @Test
  void anIndexIsCreatedOnceListedAndDropped() {
    String create =
        "g.call('stride.index.create', ['on':'vertex', label:'person', 'keys':['name'], 'unique':true])";
    String described =
        "[{name=vertex_person_name_unique, on=vertex, label=person, keys=[name], unique=true, state=ready}]";
    assertThat(graph.run(create)).isEqualTo(described);
    assertThat(graph.run(create)).isEqualTo(described);
    graph.reopen();
    assertThat(graph.run(LIST)).isEqualTo(described);
    assertThat(graph.run("g.call('stride.info').select('indexes').unfold()")).isEqualTo(described);
    graph.run("g.call('stride.index.drop').with('name', 'vertex_person_name_unique')");
    assertThat(graph.run(LIST)).isEqualTo("[]");
    assertStoreIsSound();
  }

  @Test
  void madeUpNamesNeverCollideOrOverflow() {
    graph.createIndex("vertex a_b c");
    graph.createIndex("vertex a b_c");
    graph.createIndex("edge - " + "語".repeat(4000));
    assertThat(graph.run(LIST + ".select('name').substring(0, 14)"))
        .isEqualTo("[edge_語語語語語語語語語, vertex_a_b_c, vertex_a_b_c_2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      create', ['on':'vertex', 'key':['a']]                            | The nearest is 'keys'
      create', ['on':'vertx', 'keys':['a']]                            | The nearest is 'vertex'
      create', ['keys':['a']]                                          | needs the argument 'on'
      create', ['on':'edge']                                           | needs the argument 'keys'
      create', ['on':'edge', 'keys':[]]                                | 1 to 8 keys
      create', ['on':'edge', 'keys':['a', 1]]                          | a list of strings
      create', ['on':'edge', 'keys':['a', 'a']]                        | Name each key once
      create', ['on':'edge', 'keys':['~id']]                           | always indexed
      create', ['on':'edge', 'keys':'a', 'unique':'yes']               | true or false
      create', ['on':'edge', 'keys':'a', 'name':'']                    | 1 to 256 characters
      create', ['on':'edge', 'keys':'a', 'name':'vertex_tree_age']     | already named
      create', ['on':'vertex', 'label':'a::b', 'keys':'a']             | several labels
      create', ['on':'adjacency', 'keys':'a']                          | for one edge label
      create', ['on':'adjacency', 'label':'x', 'keys':'a', 'unique':true] | cannot be unique
      drop', ['name':'vertex_tree_ag']                                 | The nearest name is 'vertex_tree_age'
      list', ['name':'x']                                              | It takes none
      """)
  void aMistakeIsNamedAndChangesNothing(String call, String message) {
    graph.createIndex("vertex tree age");
    assertThatThrownBy(() -> graph.run("g.call('stride.index." + call + ")"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
    assertThat(graph.run(LIST + ".select('name')")).isEqualTo("[vertex_tree_age]");
  }

  @Test
  void aReadOnlyTraversalOrTransactionCannotAdminister() {
    String create = ".call('stride.index.create', ['on':'edge', 'keys':['a']])";
    assertThatThrownBy(() -> graph.run("g.withStrategies(ReadOnlyStrategy)" + create))
        .hasMessageContaining("read-only");
    GraphContext.of(graph.graph()).tx().forbidWrites("Not here.");
    assertThatThrownBy(() -> graph.run("g" + create)).hasMessage("Not here.");
    assertThat(graph.run(LIST)).isEqualTo("[]");
  }

  @Test
  void aReadingTransactionUsesItsNewIndexAtOnce() {
    graph.g().V().count().next();
    graph.createIndex("vertex tree age");
    assertThat(graph.g().V().has("tree", "age", 1).explain().toString())
        .contains("index vertex_tree_age");
  }

  @Test
  void changesPendingAtCreationAreKeptAndIndexedAtCommit() {
    graph.run("g.addV('tree').property('age', 1)");
    graph.createIndex("vertex tree age");
    assertThat(graph.run("g.V().has('tree', 'age', 1).count()")).isEqualTo("[1]");
    graph.commit();
    assertThat(graph.run("g.V().has('tree', 'age', 1).count()")).isEqualTo("[1]");
    graph.assertIndexesMatchRecords();
  }

  @Test
  void tooManyCombinationsOfMultiPropertiesAreRefused() {
    Vertex vertex = graph.graph().addVertex(T.label, "tree");
    for (int i = 0; i < 101; i++) {
      vertex.property(Cardinality.list, "a", i);
      vertex.property(Cardinality.list, "b", i);
    }
    graph.commit();
    assertThatThrownBy(() -> graph.createIndex("vertex tree a,b"))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("separately");
    assertThat(graph.run(LIST)).isEqualTo("[]");
  }

  @Test
  void eightLongStringsFitInOneIndex() {
    graph.createIndex("vertex - a,b,c,d,e,f,g,h");
    Map<Object, Object> values = new HashMap<>();
    "abcdefgh".chars().forEach(key -> values.put(Character.toString(key), "a" + "語".repeat(5000)));
    Vertex vertex = graph.g().mergeV(values).next();
    graph.commit();
    assertThat(graph.g().mergeV(values).next()).isEqualTo(vertex);
  }
}
