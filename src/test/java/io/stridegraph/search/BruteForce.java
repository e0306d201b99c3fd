package io.stridegraph.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stridegraph.search.Searches.Found;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Element;

/** What a search should give, worked out from every element by the textbook's formulas. */
public final class BruteForce {
  private static final double K1 = 1.2;
  private static final double B = 0.75;

  private BruteForce() {}

  /** BM25 by id, for short texts of lower-case words without stems. */
  public static Map<Object, Double> textScores(List<? extends Element> documents, String query) {
    Map<Object, List<String>> texts = new HashMap<>();
    for (Element document : documents) {
      document
          .<String>values("title", "body")
          .forEachRemaining(
              text ->
                  texts
                      .computeIfAbsent(document.id(), id -> new ArrayList<>())
                      .addAll(List.of(text.split(" "))));
    }
    double meanLength = texts.values().stream().mapToInt(List::size).average().orElse(0);
    Map<Object, Double> scores = new HashMap<>();
    for (String word : List.of(query.split(" "))) {
      long holders = texts.values().stream().filter(text -> text.contains(word)).count();
      double rarity = Math.log(1 + (texts.size() - holders + 0.5) / (holders + 0.5));
      texts.forEach(
          (id, text) -> {
            int count = Collections.frequency(text, word);
            if (count > 0) {
              scores.merge(
                  id,
                  rarity * count / (count + K1 * (1 - B + B * text.size() / meanLength)),
                  Double::sum);
            }
          });
    }
    return scores;
  }

  /** The scores by id, of embeddings that are arrays of floats. */
  public static Map<Object, Double> vectorScores(
      List<? extends Element> documents, String metric, float[] target) {
    Map<Object, Double> scores = new HashMap<>();
    for (Element document : documents) {
      document
          .<float[]>property("embedding")
          .ifPresent(vector -> scores.put(document.id(), score(metric, target, vector)));
    }
    return scores;
  }

  static double score(String metric, float[] a, float[] b) {
    return switch (metric) {
      case "cosine" -> dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
      case "dot" -> dot(a, b);
      default -> 1 / (1 + Math.sqrt(Math.max(0, dot(a, a) - 2 * dot(a, b) + dot(b, b))));
    };
  }

  private static double dot(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> (double) a[i] * b[i]).sum();
  }

  /** The results are the best of some scores, in order. Ties may fall either way. */
  public static void assertBest(List<Found> results, Map<Object, Double> scores, int limit) {
    List<Double> best =
        scores.values().stream().sorted(Comparator.reverseOrder()).limit(limit).toList();
    assertThat(Searches.ids(results)).doesNotHaveDuplicates().hasSameSizeAs(best);
    for (int i = 0; i < best.size(); i++) {
      Found result = results.get(i);
      assertThat(result.score()).isCloseTo(best.get(i), within(1e-5));
      assertThat(scores.get(result.id())).isCloseTo(result.score(), within(1e-5));
    }
  }
}
