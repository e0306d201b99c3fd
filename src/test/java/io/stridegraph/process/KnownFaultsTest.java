package io.stridegraph.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Kinds of query that providers get wrong when they fold steps or use an index. Each is run with
 * and without indexes, with its change pending, and after a commit and a reopen.
 */
class KnownFaultsTest {
  private static final String ORCHARD =
      """
      g.addV('tree').property(id,1L).property('name','ash').property('age',4).property('fruit','pear').as('ash')
       .addV('tree').property(id,2L).property('name','elm').property('age',8).property('fruit','plum').as('elm')
       .addV('tree').property(id,3L).property('name','fir').property('age',12).as('fir')
       .addV('well').property(id,4L).property('name','old').property('age',8).as('well')
       .addE('drinks').from('ash').to('well').property('litres',9)
       .addE('drinks').from('elm').to('well').property('litres',3)
       .addE('drinks').from('fir').to('well')
       .addE('shades').from('ash').to('ash')
       .addE('shades').from('ash').to('ash')
       .addE('shades').from('elm').to('ash')
      """;

  /** Makes the well dense, so that its adjacency index is used. */
  private static final String MANY_LOOPS =
      "g.V(4).repeat(addE('lines').to(__.V(4)).inV()).times(40)";

  private static final List<String> INDEXES =
      List.of(
          "vertex tree name",
          "vertex tree age",
          "vertex tree fruit",
          "vertex tree tag",
          "vertex - age",
          "vertex - fruit",
          "edge drinks litres",
          "adjacency drinks litres");

  private record Fault(String promise, String change, List<String> queriesAndAnswers) {
    @Override
    public String toString() {
      return promise;
    }
  }

  @TempDir Path directory;

  private static Fault reading(String promise, String... queriesAndAnswers) {
    return after(promise, "g.inject(0)", queriesAndAnswers);
  }

  private static Fault after(String promise, String change, String... queriesAndAnswers) {
    return new Fault(promise, change, List.of(queriesAndAnswers));
  }

  static Stream<Fault> faults() {
    return Stream.of(
        reading(
            "a negation needs the key",
            "g.V().has('fruit',neq('pear')).values('name') => [elm]",
            "g.V().has('tree','fruit',without('pear')).values('name') => [elm]",
            "g.V(4).inE('drinks').has('litres',not(eq(9))).count() => [1]"),
        reading(
            "each of two or() steps applies",
            "g.V().or(has('name','ash'),has('name','elm')).or(has('age',8),has('age',12)).values('name') => [elm]"),
        reading(
            "a rewritten step keeps its label",
            "g.V().hasLabel('tree').count().as('n').select('n') => [3]",
            "g.V().as('a').has('age',4).as('b').select('a','b').by('name') => [{a=ash, b=ash}]",
            "g.V(4).inE('drinks').as('e').has('litres',3).as('f').count().as('n').select('n') => [1]"),
        reading(
            "order and limit apply after ids",
            "g.V().hasId(1,2,3).order().by('age',desc).limit(2).values('name').fold() => [[fir, elm]]",
            "g.V(1,2).order().by('age',desc).limit(1).values('name') => [elm]"),
        reading(
            "order drops elements without the key",
            "g.V(4).inE('drinks').order().by('litres').outV().values('name').fold() => [[elm, ash]]",
            "g.V(4).inE('drinks').order().by('litres').limit(3).outV().values('name').fold() => [[elm, ash]]",
            "g.V().hasLabel('tree').order().by('age',desc).by('fruit').limit(1).values('name') => [elm]"),
        reading(
            "label filters intersect",
            "g.V().has('tree','age',8).hasLabel('tree','well').values('name') => [elm]",
            "g.V().hasLabel('tree').hasLabel('well').count() => [0]",
            "g.V(1).outE().hasLabel('drinks').hasLabel('drinks','shades').count() => [1]",
            "g.V(1).outE().hasLabel('drinks').hasLabel(within()).count() => [0]"),
        reading(
            "vertex and edge labels are apart",
            "g.V().hasLabel('drinks').count() => [0]",
            "g.E().hasLabel('tree').count() => [0]"),
        reading(
            "an unknown label, key or id matches nothing",
            "g.E().hasLabel('none').count() => [0]",
            "g.V(4).in('none').count() => [0]",
            "g.V().has('tree','none',1).count() => [0]",
            "g.V().hasId([]).count() => [0]"),
        after(
            "an index sees additions",
            "g.addV('tree').property('age',8).addE('drinks').to(__.V(4)).property('litres',3)",
            "g.V().has('tree','age',8).count() => [2]",
            "g.V(4).inE('drinks').has('litres',3).count() => [2]"),
        after(
            "an index sees changes and removals",
            "g.V(1).property('age',8).V(2).drop()",
            "g.V().has('tree','age',lte(8)).values('name') => [ash]",
            "g.E().has('drinks','litres',gt(0)).count() => [1]"),
        reading(
            "overlapping ranges give no duplicates",
            "g.V().has('tree','age',outside(10,6)).count() => [3]",
            "g.V().has('tree','age',within(8,8L,8.0d)).count() => [1]",
            "g.V().hasId(1,'1').count() => [1]"),
        reading(
            "a limit stays behind a filter",
            "g.V().hasLabel('tree').where(outE('drinks').has('litres',3)).limit(1).values('name') => [elm]",
            "g.V().hasLabel('tree').order().by('age').where(inE().count().is(0)).limit(1).values('name') => [elm]"),
        after(
            "not(gt) is not lte",
            "g.addV('tree').property('age',NaN).addV('tree').property('age','old')",
            "g.V().has('tree','age',not(gt(6))).count() => [3]",
            "g.V().has('tree','age',lte(6)).count() => [1]",
            "g.V().has('tree','age',gt(6)).count() => [2]"),
        reading(
            "numbers match across types",
            "g.V().has('tree','age',8.0d).values('name') => [elm]",
            "g.V().has('tree','age',within(4.0f,12m)).values('name') => [ash, fir]"),
        after(
            "an id matches in any spelling",
            "g.addV('tree').property(id,'7').addE('drinks').to(__.V(4))",
            "g.V(1).out('drinks').hasId('3','4').values('name') => [old]",
            "g.V(4).in('drinks').hasId(7,'1').count() => [2]",
            "g.V(4).in('drinks').fold().unfold().hasId(neq(7L)).count() => [3]",
            "g.V().hasId(7).id() => [7]"),
        reading(
            "a loop counts on both sides",
            "g.V(1).bothE('shades').count() => [5]",
            "g.V(1).both('shades').hasId(1).count() => [4]"),
        after(
            "a multi-property matches once",
            "g.V(1).property(list,'tag','x').property(list,'tag','x').property(list,'tag','z')",
            "g.V().has('tree','tag','x').count() => [1]",
            "g.V().has('tree','tag',gt('a')).count() => [1]",
            "g.V().has('tree','tag',lt('y')).has('tag',gt('y')).count() => [1]",
            "g.V().has('tree','tag',inside('x','z')).count() => [0]"),
        after("a scan does not see its own inserts", "g.V().addV('bush')", "g.V().count() => [8]"),
        after(
            "a lookup does not see its own inserts",
            "g.V().has('tree','age',gt(0)).addV('tree').property('age',99)",
            "g.V().hasLabel('tree').count() => [6]"),
        after(
            "a search does not see its own changes",
            "g.V().has('tree','age',4).addV('mark').V().hasLabel('tree').property('age',4)",
            "g.V().hasLabel('mark').count() => [1]"),
        reading(
            "a count is right under any bound",
            "g.V(4).where(inE('drinks').count().is(not(lte(2)))).values('name') => [old]",
            "g.V(4).where(inE('drinks').count().is(without(0,1,2))).values('name') => [old]",
            "g.V(3).where(inE().count().is(gt(-0.5d))).values('name') => [fir]",
            "g.V().count().is(gt(1)) => [4]"),
        reading(
            "counts respect bulk, and its absence",
            "g.V(1,1,2).barrier().outE('drinks').count() => [3]",
            "g.V(1,1).barrier().V().hasLabel('tree').count() => [6]",
            "g.withBulk(false).V().outE('drinks').count() => [3]",
            "g.withBulk(false).V().count() => [4]",
            "g.V().label().groupCount().unfold() => [tree=3, well=1]"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void holds(Fault fault) {
    for (String aids : List.of("none", "indexes", "columns", "indexes-columns")) {
      boolean indexed = aids.contains("indexes");
      String refresh =
          aids.contains("columns") ? "g.call('stride.columns.refresh')" : "g.inject(0)";
      try (TestGraph graph = new TestGraph(directory.resolve(aids))) {
        graph.run(ORCHARD);
        if (indexed) {
          graph.run(MANY_LOOPS);
        }
        graph.commit();
        INDEXES.stream().filter(index -> indexed).forEach(graph::createIndex);
        graph.run(refresh);
        graph.run(fault.change);
        assertAnswers(graph, fault);
        graph.commit();
        graph.reopen();
        assertAnswers(graph, fault);
        graph.run(refresh);
        assertAnswers(graph, fault);
      }
    }
  }

  private static void assertAnswers(TestGraph graph, Fault fault) {
    for (String line : fault.queriesAndAnswers) {
      String query = line.substring(0, line.indexOf(" => "));
      assertThat(query + " => " + graph.run(query)).isEqualTo(line);
    }
  }
}
