package io.stridegraph.search;

import static io.stridegraph.search.Searches.catchUp;
import static io.stridegraph.search.Searches.createText;
import static io.stridegraph.search.Searches.ids;
import static io.stridegraph.search.Searches.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.model.Graphs;
import io.stridegraph.search.Searches.Found;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextSearchTest {
  private final StrideGraph graph = Graphs.inMemory();
  private final GraphTraversalSource g = graph.traversal();

  @AfterEach
  void close() {
    graph.close();
  }

  private void add(String id, Object title, Object body) {
    graph.addVertex(T.label, "doc", T.id, id, "title", title, "body", body);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      baked CAFE          | cafe baker
      café                | cafe
      loaves -cafe        | rye
      +rye +bread         | rye
      +rye bread          | rye cafe
      "rye bread"         | rye
      "bread rye"         |
      "rye bread          | rye
      “baked rye”         | cafe
      "cafe fresh"        |
      "at the cafe"       | cafe
      baki*               | cafe
      sourd*              | baker
      s*                  |
      sourdogh~           | baker
      sordogh~1           |
      sourdogh            |
      -rye                |
      +e-mail             | mail
      title:mail AND (    | mail
      C++ 1998            | mail
      second              | tags
      42                  |
      ''                  |
      """)
  void aQueryFindsItsDocumentsBestFirst(String query, String expected) {
    add("cafe", "Baking rye loaves at the Café", "Fresh each day");
    add("rye", "Rye bread", "Dark loaves of rye");
    add("baker", "The baker", "She bakes sourdough");
    add("mail", "E-mail", "C++ since 1998");
    add("tags", List.of("first tag", "second tag"), 42);
    graph.addVertex(T.label, "note", "title", "Rye bread at the café");
    createText(graph);
    assertThat(ids(text(g, query)))
        .isEqualTo(expected == null ? List.of() : List.of(expected.split(" ")));
  }

  @ParameterizedTest
  @CsvSource({
    "english, The dog's running, dogs runs",
    "english, Cafe\u0301, CAFÉ",
    "german, Die Häuser an der Straße, haus STRASSE",
    "french, L'été des chevaux, ete cheval",
    "french, Les portes sont fermées, fermer porte",
    "french, Les portes sont fermées, fermees",
    "french, Les portes sont fermees, sont-fermées",
    "spanish, Las canciones, canción",
    "spanish, Una información nacional, informaciones",
    "italian, Dell'isola fredda, isole freddo",
    "russian, Красивые КНИГИ, книга красивый",
    "greek, Οι άνθρωποι, ΑΝΘΡΩΠΟΣ",
    "turkish, İstanbul'da kitaplar, istanbul kitap",
    "none, 東京の地図, 東京"
  })
  void formsOfAWordFindEachOther(String language, String title, String query) {
    add("it", title, "");
    createText(graph, "language", language);
    assertThat(ids(text(g, "+" + query.replace(" ", " +")))).containsExactly("it");
  }

  @Test
  void everyLanguageThatIsOfferedHasAStemmer() {
    for (String language : SearchOptions.Text.LANGUAGES) {
      assertThat(Words.of(new SearchOptions.Text(language)).newStemmer().apply("7"))
          .containsExactly("7");
    }
  }

  @Test
  void nothingThatIsTypedIsAnError() {
    for (int i = 0; i < 200; i++) {
      add("d" + i, "word" + i + " ab" + i, "ab ab ab " + "x".repeat(i * 3));
    }
    createText(graph);
    List<String> pieces =
        List.of(
            "ab",
            "word",
            "word1",
            " ",
            " ",
            "\"",
            "+",
            "-",
            "*",
            "~",
            "~9",
            "~٣",
            "(",
            ":",
            "\\",
            "/",
            "^",
            "AND",
            "\0",
            "\ud83d",
            "😀",
            "é",
            "中",
            "x".repeat(300));
    Random random = new Random(1);
    for (int round = 0; round < 1000; round++) {
      String query =
          random
              .ints(random.nextInt(12), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      assertThat(text(g, query)).as(query).hasSizeLessThanOrEqualTo(10);
    }
    for (String many : List.of("word%d ", "word%d* ", "word%d~ ", "\"ab word%d\" ab ", "ab-%d-")) {
      String query =
          IntStream.range(0, 20_000).mapToObj(many::formatted).collect(Collectors.joining());
      assertThat(text(g, query)).as(many).hasSize(10);
    }
  }

  @Test
  void aPrefixFindsAllItsWordsHoweverMany() {
    for (int i = 0; i < 300; i++) {
      add("d" + i, "part" + i, "");
    }
    createText(graph);
    assertThat(text(g, "part*", "limit", 1000)).hasSize(300);
  }

  @Test
  void scoresDoNotDependOnWhatTheIndexOnceHeld() throws InterruptedException {
    add("a", "rye bread", "");
    add("b", "wheat bread and rye rolls", "");
    createText(graph);
    List<String> queries = List.of("rye bread", "\"rye bread\"", "br*", "bred~");
    List<List<Found>> before = queries.stream().map(query -> text(g, query)).toList();
    for (int i = 0; i < 40; i++) {
      add("gone" + i, "rye bread bra" + i, "breed");
    }
    graph.tx().commit();
    catchUp(graph);
    g.V().has("body", "breed").drop().iterate();
    assertThat(queries.stream().map(query -> text(g, query))).containsExactlyElementsOf(before);
    graph.tx().commit();
    catchUp(graph);
    assertThat(queries.stream().map(query -> text(g, query))).containsExactlyElementsOf(before);
  }
}
