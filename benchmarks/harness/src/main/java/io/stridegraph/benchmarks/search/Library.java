package io.stridegraph.benchmarks.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded texts whose words follow Zipf's law, and unit vectors that lie in clusters. */
final class Library {
  static final int DIMENSIONS = 384;

  private static final int DOCUMENTS_AT_SCALE_ONE = 100_000;
  private static final int DOCUMENTS_PER_CLUSTER = 500;
  private static final int WORDS = 50_000;

  /** So many of the commonest words are in nearly every text, and nobody searches for them. */
  private static final int STOP_WORDS = 30;

  private static final String[] ENDINGS = {"", "", "s", "ed", "ing"};

  private final Random random = new Random(42);
  private final String[] words = Stream.generate(this::newWord).limit(WORDS).toArray(String[]::new);
  private final float[][] centres;
  private final float[][] vectors;

  Library(double scale) {
    vectors = new float[(int) Math.round(DOCUMENTS_AT_SCALE_ONE * scale)][];
    centres = new float[1 + vectors.length / DOCUMENTS_PER_CLUSTER][DIMENSIONS];
    for (float[] centre : centres) {
      for (int i = 0; i < DIMENSIONS; i++) {
        centre[i] = (float) random.nextGaussian();
      }
    }
  }

  int size() {
    return vectors.length;
  }

  private String newWord() {
    StringBuilder word = new StringBuilder();
    for (int left = 2 + random.nextInt(2); left > 0; left--) {
      word.append("bcdfghklmnprstvz".charAt(random.nextInt(16)))
          .append("aeiou".charAt(random.nextInt(5)));
    }
    return word.append("dklmnprt".charAt(random.nextInt(8))).toString();
  }

  private String text(int count, int leastRank) {
    return IntStream.range(0, count)
        .map(i -> (int) (leastRank * Math.pow((double) WORDS / leastRank, random.nextDouble())))
        .mapToObj(rank -> words[rank - 1] + ENDINGS[random.nextInt(ENDINGS.length)])
        .collect(Collectors.joining(" "));
  }

  String nextText() {
    return text(50 + random.nextInt(101), 1);
  }

  String nextQuery() {
    return text(1 + random.nextInt(3), STOP_WORDS);
  }

  /** A centre, with as much noise again in every dimension. */
  float[] nextVector() {
    float[] vector = centres[random.nextInt(centres.length)].clone();
    for (int i = 0; i < DIMENSIONS; i++) {
      vector[i] += (float) random.nextGaussian();
    }
    float length = (float) Math.sqrt(dot(vector, vector));
    for (int i = 0; i < DIMENSIONS; i++) {
      vector[i] /= length;
    }
    return vector;
  }

  /** Gives a document its first vector, or another. */
  float[] assignVector(int document) {
    vectors[document] = nextVector();
    return vectors[document];
  }

  /** The nearest of the documents that pass a filter, by comparing them all. */
  Set<Integer> nearest(float[] target, int count, IntPredicate filter) {
    double[] scores = new double[vectors.length];
    Arrays.parallelSetAll(scores, i -> filter.test(i) ? dot(target, vectors[i]) : 0);
    PriorityQueue<Integer> best = new PriorityQueue<>(Comparator.comparingDouble(i -> scores[i]));
    for (int document : IntStream.range(0, vectors.length).filter(filter).toArray()) {
      if (best.size() < count || scores[document] > scores[best.element()]) {
        best.add(document);
      }
      if (best.size() > count) {
        best.remove();
      }
    }
    return Set.copyOf(best);
  }

  private static float dot(float[] a, float[] b) {
    float sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
