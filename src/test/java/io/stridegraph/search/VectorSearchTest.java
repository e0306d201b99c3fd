package io.stridegraph.search;

import static io.stridegraph.search.Searches.VECTOR;
import static io.stridegraph.search.Searches.catchUp;
import static io.stridegraph.search.Searches.createVector;
import static io.stridegraph.search.Searches.found;
import static io.stridegraph.search.Searches.gaussian;
import static io.stridegraph.search.Searches.ids;
import static io.stridegraph.search.Searches.near;
import static io.stridegraph.search.Searches.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConstraintException;
import io.stridegraph.search.Searches.Found;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorSearchTest {
  private StrideGraph graph;
  private GraphTraversalSource g;

  @BeforeEach
  void open(@TempDir Path directory) {
    graph = StrideGraph.open(directory);
    g = graph.traversal();
  }

  @AfterEach
  void close() {
    graph.close();
  }

  private Vertex add(Object id, Object embedding) {
    return graph.addVertex(T.label, "doc", T.id, id, "embedding", embedding);
  }

  @Test
  void anyListOrArrayOfNumbersIsAVector() {
    createVector(graph, 2);
    add("floats", new float[] {1, 0});
    add("doubles", new double[] {1, 1});
    add("mixed", List.of(0, 1.0));
    add("decimals", List.of(new BigDecimal("-1"), 1L));
    graph.addVertex(T.label, "doc", T.id, "none");
    graph.tx().commit();
    assertThat(ids(vector(g, List.of(3, 0))))
        .containsExactly("floats", "doubles", "mixed", "decimals");
    assertThat(vector(g, new float[] {3, 0}).get(1).score())
        .isCloseTo(Math.sqrt(0.5), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cosine", "dot", "euclidean"})
  void theLongestVectorsAreIndexed(String metric) {
    Random random = new Random(2);
    for (int i = 0; i < 20; i++) {
      add(i, gaussian(random, 4096));
    }
    createVector(graph, 4096, "metric", metric);
    float[] target = gaussian(random, 4096);
    BruteForce.assertBest(
        vector(g, target), BruteForce.vectorScores(g.V().toList(), metric, target), 10);
  }

  @Test
  void theNearestAreToldApartHoweverCloseTheyLie() {
    for (int i = 0; i < 200; i++) {
      add(i, new float[] {1, 1e-6f * (200 - i), 0});
    }
    createVector(graph, 3);
    assertThat(ids(vector(g, List.of(1, 0, 0), "limit", 2))).containsExactly(199, 198);
  }

  @Test
  void aValueThatDoesNotFitIsRefusedAtTheWriteWithTheNameOfTheIndex() {
    createVector(graph, 2);
    Vertex good = add("good", List.of(1, 2));
    Map<Object, String> faults =
        Map.of(
            List.of(1, 2, 3),
            "has 3 numbers",
            List.of(),
            "has 0 numbers",
            List.of(1, Double.NaN),
            "holds NaN",
            List.of(1, 1e300),
            "infinity",
            List.of(0, 0),
            "all zeros",
            List.of(1, "2"),
            "not a list of numbers",
            "1,2",
            "not a list of numbers");
    faults.forEach(
        (value, fault) -> {
          for (Runnable write :
              List.<Runnable>of(
                  () -> add("bad", value),
                  () -> good.property("embedding", value),
                  () -> g.addV("doc").property("embedding", value).iterate(),
                  () -> g.mergeV(Map.of(T.label, "doc", "embedding", value)).iterate())) {
            assertThatThrownBy(write::run)
                .isInstanceOf(ConstraintException.class)
                .hasMessageContainingAll("'near'", fault);
          }
        });
    assertThatThrownBy(
            () -> good.property(VertexProperty.Cardinality.list, "embedding", List.of(2, 1)))
        .hasMessageContaining("has 2 values");
    graph.addVertex(T.label, "note", "embedding", "anything");
    graph.tx().commit();
    assertThat(g.V().hasLabel("doc").values("embedding").toList()).containsExactly(List.of(1, 2));
  }

  @Test
  void aWriteThatBeganBeforeTheIndexIsRefusedAtItsCommit() {
    add("early", List.of(1, 2, 3));
    CompletableFuture.runAsync(() -> createVector(graph, 2)).join();
    assertThatThrownBy(graph.tx()::commit)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("'near'");
    assertThat(g.V().count().next()).isZero();
  }

  @Test
  void dataThatDoesNotFitLeavesNoIndex() {
    add("short", List.of(1));
    assertThatThrownBy(() -> createVector(graph, 2))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll("'near'", "vertex short", "has 1 number");
    assertThat(g.call("stride.index.list").toList()).isEmpty();
  }

  @Test
  void aWalkGoesOnFromWhatIsNearlyAsNearAsItsLastResult() {
    Beam crowded = new Beam(1, 2, 100, 0);
    Beam spread = new Beam(1, 2, 100, 0);
    Beam ofProducts = new Beam(1, 2, 100, 150);
    for (int i = 0; i < 3; i++) {
      crowded.collect(i, -100 - i);
      spread.collect(i, -100 - 50 * i);
      ofProducts.collect(i, 50 - i);
    }
    assertThat(crowded.minCompetitiveSimilarity()).isEqualTo(-112);
    assertThat(spread.minCompetitiveSimilarity()).isEqualTo(-150);
    assertThat(ofProducts.minCompetitiveSimilarity()).isEqualTo(38);
  }

  /** The graph is large enough that a search walks it, and compares only some of the vectors. */
  @ParameterizedTest
  @ValueSource(strings = {"cosine", "dot", "euclidean"})
  void recallHoldsAfterReplacementsAndUnderEveryFilter(String metric) throws InterruptedException {
    int count = 12_000;
    Random random = new Random(3);
    List<float[]> centres = Stream.generate(() -> gaussian(random, 8)).limit(50).toList();
    Supplier<float[]> clustered =
        () -> {
          float[] vector = gaussian(random, 8);
          float[] centre = centres.get(random.nextInt(centres.size()));
          for (int i = 0; i < vector.length; i++) {
            vector[i] = centre[i] + vector[i] / 2;
          }
          return vector;
        };
    float[][] vectors = new float[count][];
    for (int id = 0; id < count; id++) {
      vectors[id] = clustered.get();
      add(id, vectors[id]).property("percentile", id % 100);
    }
    createVector(graph, 8, "metric", metric);
    for (int id = 0; id < count; id += 3) {
      vectors[id] = clustered.get();
      g.V(id).next().property("embedding", vectors[id]);
    }
    graph.tx().commit();
    catchUp(graph);
    for (int percent : new int[] {100, 50, 1}) {
      int hits = 0;
      for (int round = 0; round < 10; round++) {
        float[] target = clustered.get();
        double[] scores =
            Arrays.stream(vectors)
                .mapToDouble(vector -> -BruteForce.score(metric, target, vector))
                .toArray();
        List<Integer> best =
            IntStream.range(0, count)
                .filter(id -> id % 100 < percent)
                .boxed()
                .sorted(Comparator.comparingDouble(id -> scores[id]))
                .limit(10)
                .toList();
        List<Found> results =
            percent == 100
                ? vector(g, target)
                : found(g.V().has("percentile", P.lt(percent)).call(VECTOR, near(target)));
        hits += (int) ids(results).stream().filter(best::contains).count();
      }
      assertThat(hits)
          .as("of 100, under a filter that passes %d%%", percent)
          .isGreaterThanOrEqualTo(percent == 1 ? 100 : 95);
    }
  }
}
