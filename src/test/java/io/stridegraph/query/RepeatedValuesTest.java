package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values from the dictionaries of many ranges, which a query numbers instead of decoding them. */
class RepeatedValuesTest {
  private static final List<String> KEYS = List.of("few", "tooMany", "mixed", "whole");
  private static final List<String> QUERIES =
      List.of(
          "g.V().values('KEY')",
          "g.V().groupCount().by('KEY')",
          "g.V().values('KEY').dedup()",
          "g.V().project('a','b').by('KEY').by('few').dedup().count()",
          "g.V().out().group().by('KEY').by(__.values('few').max())",
          "g.V().union(__.values('KEY'), __.values('whole')).groupCount()");

  @Test
  void theAnswersAreThoseOfTheStandardSteps(@TempDir Path directory) {
    Random random = new Random(1);
    try (TestGraph graph = new TestGraph(directory)) {
      Vertex[] all = new Vertex[27_000];
      for (int i = 0; i < all.length; i++) {
        int small = random.nextInt(60);
        all[i] =
            graph
                .graph()
                .addVertex(
                    "tooMany", "value " + i / 3,
                    "mixed", i < 9000 || small < 20 ? (Object) small : (Object) ("m" + small),
                    "whole", i < 13_000 ? (Object) (small - 30) : (Object) (small - 30L));
        if (i < 6000 || small > 0) {
          all[i].property("few", (small % 4 == 0 ? "a value that is rather long " : "f") + small);
        }
        all[i].addEdge("to", all[random.nextInt(i + 1)]);
      }
      graph.commit();
      graph.run("g.call('stride.columns.refresh')");
      for (int i = 4000; i < 20_000; i += 701) {
        for (String key : KEYS) {
          all[i].property(
              key, i % 3 == 0 && !key.equals("few") ? (Object) 7 : (Object) ("f" + i % 9));
        }
      }
      graph.commit();

      GraphTraversalSource standard = graph.g().with("stride.compiler", false);
      for (String key : KEYS) {
        for (String query : QUERIES) {
          String gremlin = query.replace("KEY", key);
          assertThat(Answers.of(QuickParser.parse(graph.g(), gremlin), false))
              .as(gremlin)
              .isEqualTo(Answers.of(QuickParser.parse(standard, gremlin), false));
        }
      }
    }
  }
}
