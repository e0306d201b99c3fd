package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConflictException;
import io.stridegraph.model.Graphs;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.commit.ChangeSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SerializableTest {
  private static final int CROWD = ReadSet.MAX_READS + 500;

  /** Each reads in its own way: by id, scan, index, edge, count or service. */
  private static final List<String> READS =
      List.of(
          "g.V('p1').values('age')",
          "g.V('p1').valueMap()",
          "g.V('p1').id()",
          "g.V('new').id()",
          "g.E('e1').values('w')",
          "g.V().count()",
          "g.E().count()",
          "g.V().hasLabel('person').count()",
          "g.V().hasLabel('robot').count()",
          "g.V().hasLabel(startingWith('rob')).id()",
          "g.V().label().groupCount()",
          "g.V().has('city','Oslo').id()",
          "g.V().hasLabel('person').values('age').sum()",
          "g.V().has('nick').id()",
          "g.V().has('person','age',3).id()",
          "g.V().has('person','age',500).id()",
          "g.V().has('person','age',between(2,5)).count()",
          "g.V().hasLabel('person').order().by('age',desc).limit(1).id()",
          "g.V().hasLabel('person').order().by('age').limit(2).id()",
          "g.V('p1').out().id()",
          "g.V('p1').out('likes').id()",
          "g.V('p2').in('knows').count()",
          "g.V('p1').out().out().values('age')",
          "g.V('p1').outE('knows').has('w',gt(0)).id()",
          "g.V('hub').outE('knows').has('w',gt(97)).id()",
          "g.V('hub').out('knows').count()",
          "g.V('hub').outE().values('w').sum()",
          "g.V('hub').out().has('city','Oslo').count()",
          "g.V('hub').outE('knows').where(inV().hasId('p3')).id()",
          "g.V('hub').out().groupCount().by('city')",
          "g.V('hub').outE('knows').order().by('w',desc).limit(1).id()",
          "g.E().has('w',1).id()",
          "g.V('p1').repeat(out()).times(3).id()",
          "g.V().where(out('likes')).id()",
          "g.V().hasLabel('person').project('a','d').by('age').by(outE().count())",
          "g.V('p1').properties('age').valueMap()",
          "g.mergeV([(T.label):'person','city':'Rome']).id()",
          "g.call('stride.connectedComponents').count()",
          "g.V('hub').call('stride.path',['to':'p3','weight':'w','label':'knows']).select('cost')");

  private static final List<String> WRITES =
      List.of(
          "g.V('p1').property('age',500)",
          "g.V('p3').property('age',-1)",
          "g.V('p3').property('city','Oslo')",
          "g.V('p3').property('city','Rome')",
          "g.V('p7').property('city','Lima')",
          "g.V('p1').property('nick','x')",
          "g.V('p1').properties('age').property('sure',true)",
          "g.V('p1').drop()",
          "g.V('p3').drop()",
          "g.V('p99').drop()",
          "g.E('e1').drop()",
          "g.E('e1').property('w',0)",
          "g.E('h3').property('w',200)",
          "g.addV('robot')",
          "g.addV('robot::person').property('age',3)",
          "g.addV('person').property(T.id,'new').property('age',4)",
          "g.V('p1').addE('likes').to(V('p5'))",
          "g.V('p1').addE('knows').to(V('p2')).property('w',1)",
          "g.V('hub').addE('knows').to(V('p3')).property('w',99)",
          "g.V('hub').addE('knows').to(V('p4')).property('w',3).E('h3').drop()");

  private static List<?> run(GraphTraversalSource g, String gremlin) {
    return ((Traversal<?, ?>) GremlinQueryParser.parse(gremlin, new GremlinAntlrToJava(g)))
        .toList();
  }

  private static StrideGraph people(String... settings) {
    StrideGraph graph = Graphs.inMemory(settings);
    Vertex hub = graph.addVertex(T.id, "hub", T.label, "hub");
    Vertex previous = hub;
    for (int i = 0; i < 100; i++) {
      Vertex person =
          graph.addVertex(
              T.id,
              "p" + i,
              T.label,
              "person",
              "age",
              i,
              "city",
              i == 50 ? "Rome" : i % 7 == 0 ? "Oslo" : "Pune");
      hub.addEdge("knows", person, T.id, "h" + i, "w", i);
      previous.addEdge("knows", person, T.id, "e" + (i - 1), "w", Math.abs(i - 1));
      previous = person;
    }
    graph.tx().commit();
    run(
        graph.traversal(),
        "g.call('stride.index.create',['on':'vertex','label':'person','keys':['age']])");
    run(
        graph.traversal(),
        "g.call('stride.index.create',['on':'adjacency','label':'knows','keys':['w']])");
    graph.tx().commit();
    return graph;
  }

  private static boolean commits(StrideGraph graph) {
    try {
      graph.tx().commit();
      return true;
    } catch (ConflictException conflict) {
      return false;
    }
  }

  static Stream<Arguments> writesWithAndWithoutColumns() {
    return WRITES.stream()
        .flatMap(write -> Stream.of(Arguments.of(write, false), Arguments.of(write, true)));
  }

  @ParameterizedTest
  @MethodSource("writesWithAndWithoutColumns")
  void aWriteThatChangesAnAnswerConflictsWithItsReader(String write, boolean columns) {
    try (StrideGraph graph = people("isolation=serializable")) {
      if (columns) {
        Graphs.database(graph).columns().refresh(range -> {});
      }
      GraphTraversalSource g = graph.traversal();
      Map<String, List<?>> before = new HashMap<>();
      Map<String, ChangeSet> changeSets = new HashMap<>();
      for (String read : READS) {
        before.put(read, run(g, read));
        graph.variables().set(read, true);
        changeSets.put(
            read, ChangeSet.fromBytes(GraphContext.of(graph).current().toChangeSet().toBytes()));
        graph.tx().rollback();
      }
      run(g, write);
      graph.tx().commit();

      int changed = 0;
      for (String read : READS) {
        boolean differs = !run(g, read).equals(before.get(read));
        graph.tx().rollback();
        if (differs) {
          changed++;
          assertThatThrownBy(() -> Graphs.database(graph).commit(changeSets.get(read)), read)
              .isInstanceOf(ConflictException.class);
        }
      }
      assertThat(changed).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "g.V('p1').values('age') | g.V('p2').property('age',0)",
        "g.V('p1').values('age') | g.V('p1').property('city','Lima')",
        "g.V('p1').values('age') | g.V('p2').drop()",
        "g.V('absent') | g.addV().property(T.id,'other')",
        "g.V().has('person','age',500) | g.addV('person').property('age',501)",
        "g.V().has('person','age',between(2,5)) | g.V('p9').property('age',5)",
        "g.V().hasLabel('person').order().by('age').limit(2) | g.V('p90').property('age',80)",
        "g.V().hasLabel('person').count() | g.addV('robot')",
        "g.V().hasLabel('cat').count() | g.addV('dog')",
        "g.V('p1').out() | g.V('p2').addE('knows').to(V('p1'))",
        "g.V('hub').out('knows').count() | g.V('hub').addE('likes').to(V('p1'))",
        "g.mergeV([(T.label):'person','city':'Rome']) | g.addV('person').property('city','Lima')",
        "g.mergeV([(T.label):'person','city':'Quito']) | g.mergeV([(T.label):'person','city':'Lima'])",
        "g.mergeE([(T.label):'likes',(from):'hub',(to):'p1']) | g.mergeE([(T.label):'likes',(from):'hub',(to):'p2'])"
      })
  void aWriteOfSomethingElseDoesNotConflict(String read, String write) {
    try (StrideGraph graph = people("isolation=serializable")) {
      run(graph.traversal(), read);
      graph.addVertex("note");
      Graphs.commitElsewhere(graph, g -> run(g, write));
      assertThat(commits(graph)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "snapshot,,true",
    "serializable,,false",
    "snapshot,serializable,false",
    "serializable,snapshot,true"
  })
  void theOptionOverridesTheSetting(String setting, String option, boolean skews) {
    try (StrideGraph graph = people("isolation=" + setting)) {
      GraphTraversalSource g =
          option == null ? graph.traversal() : graph.traversal().with("stride.isolation", option);
      run(g, "g.V('p1').where(V('p2').has('age',2)).property('age',0)");
      Graphs.commitElsewhere(
          graph, other -> run(other, "g.V('p2').where(V('p1').has('age',1)).property('age',0)"));
      assertThat(commits(graph)).isEqualTo(skews);
    }
  }

  @Test
  void theOptionHoldsAfterACommitInTheMiddleOfItsTraversal() {
    try (StrideGraph graph = people()) {
      Iterator<Vertex> all = graph.traversal().with("stride.isolation", "serializable").V();
      all.next();
      graph.tx().commit();
      Vertex next = all.next();
      next.property("double", 2 * next.<Integer>value("age"));
      Graphs.commitElsewhere(graph, g -> g.V(next.id()).property("age", 7).iterate());
      assertThat(commits(graph)).isFalse();
    }
  }

  @Test
  void theOptionWorksWithProfileAndRefusesAnUnknownLevel() {
    try (StrideGraph graph = people()) {
      assertThat(
              graph
                  .traversal()
                  .with("stride.isolation", "serializable")
                  .V()
                  .profile()
                  .next()
                  .getMetrics())
          .isNotEmpty();
      assertThatThrownBy(() -> graph.traversal().with("stride.isolation", "strict").V().next())
          .hasMessage("stride.isolation cannot be \"strict\". Use snapshot or serializable.");
    }
  }

  @Test
  void aVariableThatWasReadConflicts() {
    try (StrideGraph graph = people("isolation=serializable")) {
      assertThat(graph.variables().get("closed")).isEmpty();
      graph.addVertex();
      Graphs.commitElsewhere(graph, g -> graph.variables().set("closed", true));
      assertThat(commits(graph)).isFalse();
    }
  }

  @Test
  void aTransactionThatOnlyReadsNeverFails() {
    try (StrideGraph graph = people("isolation=serializable")) {
      READS.forEach(read -> run(graph.traversal(), read));
      Graphs.commitElsewhere(graph, g -> g.V().drop().iterate());
      assertThat(commits(graph)).isTrue();
    }
  }

  static Stream<Arguments> largeReads() {
    return Stream.of(
        large(i -> __.V(i).values("age"), "g.V(5).property('age',-1)"),
        large(i -> __.V(i).id(), "g.V(5).drop()"),
        large(i -> __.V(i + CROWD), "g.addV().property(T.id," + (CROWD + 5) + ")"),
        large(i -> __.V(i).out("likes"), "g.V(5).addE('likes')"),
        large(i -> __.V().has("person", "age", -i - 1), "g.addV('person').property('age',-5)"),
        large(i -> __.V().has("person", "age", -i - 1), "g.V(5).property('age',-5)"),
        large(i -> __.V(0).values("key" + i), "g.V(0).property('key5',1)"));
  }

  private static Arguments large(IntFunction<Traversal<?, ?>> read, String write) {
    return Arguments.of(read, write);
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("largeReads")
  void readsPastTheBoundStaySmallAndStillConflict(IntFunction<Traversal<?, ?>> read, String write) {
    try (StrideGraph graph = people("isolation=serializable")) {
      for (int i = 0; i < CROWD; i++) {
        graph.addVertex(T.id, i, T.label, "person", "age", i);
      }
      graph.tx().commit();
      for (int i = 0; i < CROWD; i++) {
        graph.traversal().inject(1).flatMap(read.apply(i)).toList();
      }
      graph.addVertex("note");
      assertThat(GraphContext.of(graph).current().toChangeSet().toBytes().length)
          .isLessThan(32 * ReadSet.MAX_READS);
      Graphs.commitElsewhere(graph, g -> run(g, write));
      assertThat(commits(graph)).isFalse();
    }
  }
}
