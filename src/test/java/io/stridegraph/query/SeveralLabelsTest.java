package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SeveralLabelsTest extends GraphFixture {
  private static final List<String> STARTS =
      List.of("g.V()", "g.V().fold().unfold()", "g.V().out()", "g.V().has('n',1)");

  private void assertMatches(String filter, String ids) {
    for (String start : STARTS) {
      assertThat(graph.run(start + "." + filter + ".id()")).as(start + "." + filter).isEqualTo(ids);
      assertThat(graph.run(start + "." + filter + ".count()"))
          .isEqualTo("[" + ids.split(",").length + "]");
    }
  }

  private void assertAllMatch() {
    assertMatches("hasLabel('a')", "[1, 2]");
    assertMatches("hasLabel('b')", "[2, 3]");
    assertMatches("hasLabel('a','b')", "[1, 2, 3]");
    assertMatches("hasLabel('a').hasLabel('b')", "[2]");
    assertMatches("hasLabel('b::a')", "[2]");
    assertMatches("hasLabel(neq('a'))", "[3, 4]");
    assertMatches("not(hasLabel('a'))", "[3, 4]");
    assertMatches("hasLabel(startingWith('b'))", "[2, 3]");
    assertMatches("hasLabel(notStartingWith('b'))", "[1, 4]");
    assertMatches("where(out().hasLabel('b'))", "[2, 3]");
    assertThat(graph.run("g.E().hasLabel('x').count()")).isEqualTo("[0]");
    assertThat(graph.run("g.mergeV([(T.label):'a::b', n:1]).label()")).isEqualTo("[a::b]");
  }

  @Test
  void aVertexMatchesEachOfItsLabelsAnywhere() {
    graph.createIndex("vertex a n");
    graph.createIndex("vertex b n");
    graph.run(
        "g.addV('a').property(id,1).addV('a::b').property(id,2).addV('b').property(id,3).addV('ab').property(id,4)");
    graph.run("g.V().property('n',1).as('v').addE('x::y').to('v')");
    assertAllMatch();
    graph.commit();
    assertAllMatch();
  }

  @Test
  void aGraphComputerMatchesThemToo() {
    graph.run("g.addV('a::b').property(id,'7')");
    graph.commit();
    assertThat(graph.g().withComputer().V().hasLabel("b").hasId(7).count().next()).isEqualTo(1);
  }
}
