package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which way a query takes, and that it asks for few pages: any scan here asks for thousands. */
class AccessPathTest {
  private static final int PEOPLE = 5_000;
  private static final int FEW_READS = 400;

  private static TestGraph graph;

  @BeforeAll
  static void load(@TempDir Path directory) {
    graph = new TestGraph(directory);
    for (String index :
        new String[] {
          "vertex person name",
          "vertex person even",
          "vertex person city,age",
          "vertex robot name",
          "vertex - code",
          "edge follows since",
          "adjacency follows since",
          "adjacency follows region,since"
        }) {
      graph.createIndex(index);
    }
    Vertex hub = graph.graph().addVertex(T.id, "hub", T.label, "robot", "name", "p7", "code", 1);
    for (int i = 0; i < PEOPLE; i++) {
      Vertex person =
          graph
              .graph()
              .addVertex(
                  T.id,
                  i,
                  T.label,
                  i == 9 ? "person::admin" : "person",
                  "name",
                  "p" + i,
                  "even",
                  i % 2 == 0,
                  "city",
                  i % 5,
                  "age",
                  i,
                  "code",
                  i == 3 ? 0 : 1);
      person.addEdge("follows", hub, "since", i, "region", i % 4);
      if (i == PEOPLE / 2) {
        person.addEdge("owns", hub);
      }
    }
    graph.commit();
  }

  @AfterEach
  void rollBack() {
    graph.graph().tx().rollback();
  }

  @AfterAll
  static void close() {
    graph.close();
  }

  private static void assertCheap(String query, String answer) {
    assertThat(graph.reads(() -> assertThat(graph.run(query)).isEqualTo(answer)))
        .as(query)
        .isLessThan(FEW_READS);
  }

  private static String profile(String query) {
    return ((TraversalMetrics) TestGraph.parse(graph.g(), query + ".profile()").next()).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      g.V().has('person','name','p7').id()                                   | [7]          | index vertex_person_name
      g.V().has('person','name',within('p7','p8')).id()                      | [7, 8]       | index vertex_person_name
      g.V().has('person','name',startingWith('p499')).count()                | [11]         | index vertex_person_name
      g.V().has('person','even',true).has('name','p8').id()                  | [8]          | index vertex_person_name
      g.V().has('person','name',gt('p')).has('city',1).has('age',lt(9)).id() | [1, 6]       | index vertex_person_city_age
      g.V().has('person','city',1).has('age',gt(9)).has('age',lt(20)).id()   | [11, 16]     | index vertex_person_city_age
      g.V().has('person','even',true).limit(2).count()                       | [2]          | index vertex_person_even
      g.V().hasLabel('person','robot').has('name','p7').id()                 | [7, hub]     | index vertex_person_name + index vertex_robot_name
      g.V().has('person','name','p9').label()                                | [person::admin] | index vertex_person_name
      g.V().has('name','p7').id()                                            | [7, hub]     | index vertex_person_name + index vertex_robot_name
      g.V().has('city',1).has('age',6).id()                                  | [6]          | index vertex_person_city_age + label scan
      g.V().has('code',0).id()                                               | [3]          | index vertex_code
      g.V().has('robot','code',1).id()                                       | [hub]        | label scan
      g.V().hasLabel('admin').id()                                           | [9]          | label scan
      g.V().hasId('7').id()                                                  | [7]          | id lookup
      g.V(1).V().has('person','name','p7').id()                              | [7]          | index vertex_person_name
      g.inject(1).union(__.V().has('person','name','p7')).id()               | [7]          | index vertex_person_name
      g.V().hasLabel('person').order().by('name',desc).limit(1).id()         | [999]        | index vertex_person_name
      g.V().hasLabel('person').order().by('even').limit(2).count()           | [2]          | index vertex_person_even
      g.V().has('person','city',within(1,2)).order().by('age').limit(3).id() | [1, 2, 6]    | index vertex_person_city_age
      g.V().has('person','name','p7').order().by('even').limit(1).id()       | [7]          | index vertex_person_name
      g.E().has('follows','since',7).outV().id()                             | [7]          | index edge_follows_since
      g.V().count()                                                          | [5001]       | label counts
      g.V().hasLabel('person').count()                                       | [5000]       | label counts
      g.E().groupCount().by(label).select('follows')                         | [5000]       | label counts
      g.V('hub').in().count()                                                | [5001]       | degree
      g.V('hub').inE('follows').has('since',between(3,5)).outV().id()        | [3, 4]       | index adjacency_follows_since
      g.V('hub').bothE('follows').order().by('since',desc).limit(1).outV().id() | [4999]    | index adjacency_follows_since
      g.V('hub').inE('follows').has('region',1).order().by('since').limit(2).outV().id() | [1, 5] | index adjacency_follows_region_since
      """)
  void aQueryTakesTheShortestWayAndSaysSo(String query, String answer, String way) {
    assertCheap(query, answer);
    assertThat(TestGraph.parse(graph.g(), query).explain().toString()).contains(way);
    // The way is a note on a step, or the name of an operator under it.
    assertThat(profile(query)).containsPattern("(access=.*|\\n  )" + way.replace("+", "\\+"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      g.V('hub').in('owns').id()                                           | [2500]
      g.V('hub').in('follows').hasId(7).count()                            | [1]
      g.V('hub').inE('follows').where(outV().hasId(7)).count()             | [1]
      g.V('hub').bothE().filter(otherV().hasId(7,8)).count()               | [2]
      g.V('hub').inE().as('e').outV().hasId(7).select('e').label()         | [follows]
      g.V(7).as('a').V('hub').inE('follows').where(outV().as('a')).count() | [1]
      g.V(7).as('a').V('hub').in('follows').where(eq('a')).count()         | [1]
      g.V(7).out('follows').hasId('hub').count()                           | [1]
      g.V('hub').where(inE().count().is(gt(3))).count()                    | [1]
      g.V('hub').where(inE().has('region',1).count().is(gt(3))).count()    | [1]
      g.mergeV([(T.label):'person', name:'p7']).id()                       | [7]
      g.mergeE([(T.label):'follows', (Direction.OUT):7, (Direction.IN):'hub']).values('since') | [7]
      g.mergeE([(T.label):'follows', (Direction.OUT):'hub', (Direction.IN):7]).count()         | [1]
      """)
  void aFewEdgesOfAHubCostAFewReads(String query, String answer) {
    assertCheap(query, answer);
  }

  @Test
  void aScanIsCalledAScan() {
    assertThat(profile("g.V().has('age',7)")).contains("full scan");
    assertThat(profile("g.V('hub').inE('follows').has('other',7)")).contains("edge scan");
  }

  @Test
  void aHubsDegreeStaysCheapAsItsEdgesComeAndGo() {
    assertCheap("g.V(7).outE().drop()", "[]");
    assertCheap("g.V(8).addE('owns').to(__.V('hub')).count()", "[1]");
    assertCheap("g.V('hub').in('follows').count()", "[4999]");
    assertCheap("g.V('hub').in().count()", "[5001]");
  }

  @Test
  void aLookupDoesNotGrowWithThePendingChanges() {
    graph.run(
        "g.addV('robot').property(id,'new').as('new').V().hasLabel('person').property('city',9).addE('follows').to('new').property('since',__.id())");
    graph.run("g.V('new').inE('follows').has('since',0).V().has('person','city',0)");
    graph.run("g.V(7).property('city',8)");
    assertCheap("g.V().has('person','city',8).id()", "[7]");
    assertCheap("g.V('new').inE('follows').has('since',7).outV().id()", "[7]");
    assertCheap("g.V('new').in('follows').hasId(7).id()", "[7]");
  }

  @Test
  void printingATraversalOpensNoTransaction() {
    assertThat(graph.g().V().has("code", 0).explain().toString()).contains("index vertex_code");
    assertThat(graph.graph().tx().isOpen()).isFalse();
  }
}
