package io.stridegraph.server.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.server.config.ServerSettings;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ParametersTest {
  private static final String HOSTILE = "x'\").drop(); \\u0027 \\n ${y} \n \uD83D\uDE00 \\";
  private static final Query.Boundary NO_TRANSACTIONS =
      new Query.Boundary() {
        @Override
        public void beginStatement() {}

        @Override
        public void commit() {}

        @Override
        public void rollback() {}
      };

  private final QueryCompiler compiler = new QueryCompiler(new ServerSettings(Map.of()));

  static Stream<Arguments> places() {
    OffsetDateTime noon = OffsetDateTime.parse("2024-02-29T12:00+01:00");
    return Stream.of(
        place("g.inject(p, [p], {p}, [k: p])", "7L", 7L),
        place("g.inject(p).unfold()", "[1, [a: 2.5]]", List.of(1, Map.of("a", 2.5))),
        place("g.inject(p)", "null", null),
        place("g.inject([(p): 1])", "'k'", "k"),
        place("g.V(1).repeat(both()).times(p).count()", "3", 3L),
        place("g.V().id().limit(p)", "2", 2),
        place("g.V().id().next(p)", "2", 2),
        place("g.inject(1..p)", "3", 3),
        place("g.V().coin(p).count()", "1.0", 1),
        place("g.withBulk(p).V().both().count()", "false", false),
        place("g.inject(datetime(p))", "'2024-02-29'", "2024-02-29"),
        place("g.inject(datetime(p))", "'2024-02-29T12:00:00+01:00'", noon),
        place(
            "g.inject(datetime('2025-01-01')).dateDiff(p)",
            "datetime('2024-02-29T12:00:00+01:00')",
            noon),
        place("g.inject(datetime('2025-01-01')).dateAdd(DT.day, p)", "2", 2),
        place("g.inject(UUID(p))", "'00000000-0000-0001-0000-000000000002'", new UUID(1, 2)),
        place("g.V().has(p).order().by(p).project(p).by(values(p))", "'age'", "age"),
        place("g.V().values('name', p)", "null", null),
        place("g.V().hasLabel(p).as(p).select(p).label()", "'person'", "person"),
        place("g.addV(p).property(p, p).property(single, p, 2).valueMap(p)", "'k'", "k"),
        place("g.addV().property(p).valueMap()", "[a: 1]", Map.of("a", 1)),
        place("g.mergeV([name: p]).option(onMatch, [was: p], single).valueMap()", "'josh'", "josh"),
        place("g.mergeV(p).id()", "[name: 'josh']", Map.of("name", "josh")),
        place("g.V().has('name', within(p)).id()", "['josh', 'lop']", List.of("josh", "lop")),
        place("g.V().choose(values('age')).option(p, constant(p)).count()", "29", 29),
        place("g.withSideEffect('a', p).V().id().aggregate('a').cap('a')", "[0]", List.of(0)),
        place(
            "g.withStrategies(new PartitionStrategy(partitionKey: p, readPartitions: ['java'])).V()",
            "'lang'",
            "lang"),
        place("g.inject('abcdef').substring(p)", "2", 2));
  }

  private static Arguments place(String script, String literal, Object value) {
    return Arguments.of(script, literal, value);
  }

  @ParameterizedTest
  @MethodSource("places")
  void aParameterDoesWhatItsLiteralDoes(String script, String literal, Object value) {
    assertThat(run(script, Collections.singletonMap("p", value)))
        .isNotEmpty()
        .isEqualTo(run(script.replaceAll("\\bp\\b", literal), Map.of()));
  }

  @Test
  void textStaysText() {
    assertThat(run("g.inject(p).project(p).by(concat(p))", Map.of("p", HOSTILE)))
        .containsExactly(Map.of(HOSTILE, HOSTILE + HOSTILE));
  }

  @Test
  void otherValuesNeedNoOtherParse() {
    assertThat(run("g.inject([p])", Map.of("p", 1))).containsExactly(List.of(1));
    ScriptQuery parsed = compiler.parse("g.inject([p])", Set.of("p"));

    assertThat(run("g.inject([p])", Map.of("p", "one", "q", 2))).containsExactly(List.of("one"));
    assertThat(compiler.parse("g.inject([p])", Set.of("p", "q"))).isSameAs(parsed);
  }

  @Test
  void aValueOfTheWrongTypeIsNamed() {
    assertThatThrownBy(() -> run("g.V().repeat(out()).times(n)", Map.of("n", "2).drop(")))
        .hasMessageContaining(
            "The parameter n is of type String, but at line 1, column 27 it must be a whole number");
    assertThatThrownBy(() -> run("g.V().values(k)", Map.of("k", 1)))
        .hasMessageContaining("must be text");
    assertThatThrownBy(() -> run("g.V().values(k)", Map.of()))
        .hasMessageContaining("k is not a parameter");
  }

  @Test
  void aParameterMayBeNamedLikeAWordOfGremlinWhereThatIsClear() {
    assertThat(
            run(
                "g.V(id).hasLabel(label).has(key, value).limit(limit).project('l').by(T.label)",
                Map.of("id", 1, "label", "person", "key", "age", "value", 29, "limit", 1)))
        .containsExactly(Map.of("l", "person"));
    assertThatThrownBy(() -> run("g.addV().property(id, id)", Map.of("id", "x")))
        .hasMessageContaining("another name");
  }

  @Test
  void theGuardsSeeTheValues() {
    ScriptQuery call = compiler.parse("g.with(k, v).call(s)", Set.of());

    Traits traits =
        call.with(Map.of("s", "stride.index.drop", "k", "evaluationTimeout", "v", 5)).traits();

    assertThat(traits.adminService()).isEqualTo("stride.index.drop");
    assertThat(traits.options()).isEqualTo(Map.of("evaluationTimeout", 5));
    assertThat(call.with(Map.of("s", "stride.info", "k", "a", "v", 5)).traits().adminService())
        .isNull();
    assertThatThrownBy(
            () ->
                run(
                    "g.withStrategies(new PartitionStrategy(partitionKey: 'k', readPartitions: [p])).V()",
                    Map.of("p", "${sys:user.home}")))
        .hasMessageContaining("is refused");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          g.V().none()                                  | g.V().discard()
          g.V().store('a').cap('a')                     | g.V().local(aggregate('a')).cap('a')
          g.V().aggregate(Scope.local, 'a').select('a').count(local) | g.V().local(aggregate('a')).select('a').count(local)
          g.V().aggregate(global, 'a').select('a').count(local) | g.V().aggregate('a').select('a').count(local)
          g.V().has('age', __.is(gt(30))).id()          | g.inject(4, 6)
          g.V().has('age', not(is(gt(30)))).id()        | g.inject(1, 2)
          g.V().has('age', not(gt(30))).id()            | g.inject(1, 2)
          g.V().has(T.label, is('software')).id()       | g.inject(3, 5)
          """)
  void stepsOfOlderReleasesMeanWhatTheyDid(String older, String newer) {
    assertThat(run(older, Map.of())).isEqualTo(run(newer, Map.of()));
  }

  private List<Object> run(String script, Map<String, Object> parameters) {
    List<Object> results = new ArrayList<>();
    compiler
        .parse(script, parameters.keySet())
        .with(parameters)
        .run(TinkerFactory.createModern().traversal(), parameters, NO_TRANSACTIONS)
        .forEachRemaining(results::add);
    return results;
  }
}
