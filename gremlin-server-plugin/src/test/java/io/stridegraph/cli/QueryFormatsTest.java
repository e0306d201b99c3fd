package io.stridegraph.cli;

import static io.stridegraph.cli.CommandLineTest.stride;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryFormatsTest {
  @TempDir private Path directory;

  @BeforeEach
  void createDatabase() {
    StrideGraph.open(directory).close();
  }

  private Outcome query(String script, String... options) {
    return stride(
        Stream.concat(Stream.of("query", directory.toString(), script), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void jsonIsOneArrayOfPlainValues() {
    query(
            "g.addV('a').property(T.id, 1).property('id', 'mine').as('a').addE('e').to('a').property(T.id, 2).property('w', 0.5d)")
        .lines();

    assertThat(
            query(
                    "g.V(); g.E(); g.V().elementMap(); g.inject(null, NaN, datetime('2024-02-29')); g.V().values().path().by(label).by()",
                    "--format",
                    "json")
                .lines())
        .containsExactly(
            "[",
            "  {\"id\":1,\"label\":\"a\",\"properties\":{\"id\":\"mine\"}},",
            "  {\"id\":2,\"label\":\"e\",\"OUT\":1,\"IN\":1,\"properties\":{\"w\":0.5}},",
            "  {\"~id\":1,\"label\":\"a\",\"id\":\"mine\"},",
            "  null,",
            "  \"NaN\",",
            "  \"2024-02-29T00:00:00Z\",",
            "  [\"a\",\"mine\"]",
            "]");
    assertThat(query("g.V().limit(0)", "--format", "json").lines()).containsExactly("[]");
  }

  @Test
  void anElementThatTheScriptHasDroppedIsStillPrinted() {
    query(
            "g.addV('a').property(T.id, 1).property('k', 1).as('a').addE('e').to('a').property(T.id, 2)")
        .lines();

    assertThat(
            query("g.E().sideEffect(drop()); g.V().sideEffect(drop())", "--format", "csv").lines())
        .containsExactly("id,label,OUT,IN", "2,e,1,1", "1,a,,");
  }

  @Test
  void csvHasEveryColumnAndKeepsFormulasAsText() {
    assertThat(
            query(
                    "g.inject(['=k': '=1+1', n: -5], [n: [1, 'a'], t: 'x\\ny'], [t: ''], '@a')",
                    "--format",
                    "csv")
                .out())
        .isEqualTo("'=k,n,t,value\n'=1+1,-5,,\n,\"[1,\"\"a\"\"]\",\"x\ny\",\n,,\"\",\n,,,'@a\n");
  }

  @Test
  void aTableIsAlignedAndCannotDriveTheTerminal() {
    assertThat(
            query(
                    "g.inject([name: '東京都', n: 1], [name: t, n: 22])",
                    "--format",
                    "table",
                    "--param",
                    "t=\u001b")
                .lines())
        .containsExactly("name    n", "------  --", "東京都  1", "\\u001b  22");
  }

  @Test
  void jsonParametersKeepTheirTypes() {
    assertThat(
            query(
                    "g.inject(1).constant(list).unfold().limit(limit).sum(); g.inject(m).select('k')",
                    "--param-json",
                    "list=[1, 2.5, 9]",
                    "--param-json",
                    "limit=2",
                    "--param-json",
                    "m={\"k\": [true, null]}")
                .lines())
        .containsExactly("3.5", "[true, null]");
    for (String bad : List.of("x=word", "x=", "x=1 2", "x={\"a\":1,\"a\":2}")) {
      Outcome outcome = query("g.inject(x)", "--param-json", bad);
      assertThat(outcome.status()).as(bad).isEqualTo(2);
      assertThat(outcome.err()).contains("--param-json x is not JSON");
    }
  }

  @Test
  void aMisspeltStepIsShownWithItsPlaceAndTheNearestName() {
    query("g.V().\n  haslabel('a')")
        .assertFailedWith("line 2, column 3", "Did you mean hasLabel()?");
    query("g.V().cuont()").assertFailedWith("line 1, column 7", "Did you mean count()?");
    query("g.v()").assertFailedWith("column 3", "Did you mean V()?");
    query("g.V().where(outt('a'))").assertFailedWith("column 13", "Did you mean out()?");
    query("g.V().has('a', withn(1))").assertFailedWith("column 16", "Did you mean within()?");
    query("g.V().has('a', P.betwen(1, 2))").assertFailedWith("Did you mean between()?");
    query("g.V().count().nxt()").assertFailedWith("Did you mean next()?");
    query("g.V().has('a'").assertFailedWith("ends too early", "line 1");
    assertThat(query("g.V().somethingElseEntirely()").err())
        .contains("column 7")
        .doesNotContain("Did you mean");
  }

  @Test
  void theSchemaIsAnOutline() {
    query(
            "g.addV('a').property('k', 1).as('x').addV('a').property('k', 'one').property('z', true).addE('e').to('x')")
        .lines();

    assertThat(stride("schema", directory.toString()).lines())
        .containsExactly(
            "vertices:",
            "  a: 2",
            "    k: Integer or String, 100%",
            "    z: Boolean, 50%",
            "edges:",
            "  e: 1",
            "    (a)->(a), 100%",
            "indexes: none");
  }
}
