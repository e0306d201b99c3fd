package io.stridegraph.search;

import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.Vectors;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.BooleanSupplier;
import org.apache.lucene.codecs.hnsw.FlatVectorsScorer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;
import org.apache.lucene.util.hnsw.RandomAccessVectorValues;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.apache.lucene.util.hnsw.RandomVectorScorerSupplier;

/**
 * Vectors as Lucene holds and compares them. Its scores only order the candidates; those that a
 * search returns come from the records.
 *
 * <p>For the cosine, a vector is scaled to a fixed length and rounded to 16 bits an item. That
 * halves the files, and Java 17 sums integers with SIMD instructions, which it does not do for
 * floats. Other metrics keep the floats, since there the scale of the data is not known.
 */
final class VectorCodes implements FlatVectorsScorer {
  /** The squared distance between two vectors of this length fits an int, rounding included. */
  private static final double LENGTH = 23_000;

  private static final VarHandle PAIRS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final BooleanSupplier abandoned;

  /** Once {@code abandoned} is true, the building of a graph stops. */
  VectorCodes(BooleanSupplier abandoned) {
    this.abandoned = abandoned;
  }

  static Field field(SearchOptions.Metric metric, float[] vector) {
    return switch (metric) {
      case COSINE ->
          new KnnByteVectorField(
              Documents.VECTOR, code(vector), VectorSimilarityFunction.EUCLIDEAN);
      case DOT ->
          new KnnFloatVectorField(
              Documents.VECTOR, vector, VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT);
      case EUCLIDEAN ->
          new KnnFloatVectorField(Documents.VECTOR, vector, VectorSimilarityFunction.EUCLIDEAN);
    };
  }

  /** The form of a vector for the cosine: little-endian shorts, an even number of them. */
  static byte[] code(float[] vector) {
    double scale = LENGTH / Math.sqrt(Vectors.dot(vector, vector));
    byte[] code = new byte[(vector.length + 1) / 2 * Integer.BYTES];
    for (int i = 0; i < vector.length; i++) {
      int item = (int) Math.rint(vector[i] * scale);
      code[2 * i] = (byte) item;
      code[2 * i + 1] = (byte) (item >> Byte.SIZE);
    }
    return code;
  }

  /**
   * How far rounding may have moved two scores of codes against each other. It moves a distance by
   * about 0.4, of which this allows ten times as much, and adds a sixth for each item to its
   * square.
   */
  static double codeError(double score, int dimensions) {
    return 8 * Math.sqrt(-score) + dimensions / 2.0 + 4;
  }

  /** The same for a sum of floats. */
  static double floatError(double score) {
    return 1e-5 * Math.abs(score);
  }

  /** Reads two items at a time, in the form that the JIT compiler vectorises. */
  private static int squaredDistance(byte[] a, byte[] b) {
    int sum = 0;
    for (int i = 0; i < a.length - 3; i += Integer.BYTES) {
      int x = (int) PAIRS.get(a, i);
      int y = (int) PAIRS.get(b, i);
      int low = (x << Short.SIZE >> Short.SIZE) - (y << Short.SIZE >> Short.SIZE);
      int high = (x >> Short.SIZE) - (y >> Short.SIZE);
      sum += low * low + high * high;
    }
    return sum;
  }

  @Override
  public RandomVectorScorer getRandomVectorScorer(
      VectorSimilarityFunction similarity, RandomAccessVectorValues vectors, byte[] target) {
    RandomAccessVectorValues.Bytes codes = (RandomAccessVectorValues.Bytes) vectors;
    return new RandomVectorScorer.AbstractRandomVectorScorer(vectors) {
      @Override
      public float score(int node) throws IOException {
        return -(float) squaredDistance(target, codes.vectorValue(node));
      }
    };
  }

  @Override
  public RandomVectorScorer getRandomVectorScorer(
      VectorSimilarityFunction similarity, RandomAccessVectorValues vectors, float[] target) {
    RandomAccessVectorValues.Floats floats = (RandomAccessVectorValues.Floats) vectors;
    return new RandomVectorScorer.AbstractRandomVectorScorer(vectors) {
      @Override
      public float score(int node) throws IOException {
        return similarity == VectorSimilarityFunction.EUCLIDEAN
            ? -VectorUtil.squareDistance(target, floats.vectorValue(node))
            : VectorUtil.dotProduct(target, floats.vectorValue(node));
      }
    };
  }

  @Override
  public RandomVectorScorerSupplier getRandomVectorScorerSupplier(
      VectorSimilarityFunction similarity, RandomAccessVectorValues vectors) throws IOException {
    RandomAccessVectorValues others = vectors.copy();
    RandomAccessVectorValues targets = vectors.copy();
    return new RandomVectorScorerSupplier() {
      @Override
      public RandomVectorScorer scorer(int ordinal) throws IOException {
        if (abandoned.getAsBoolean()) {
          throw new MergePolicy.MergeAbortedException();
        }
        return targets instanceof RandomAccessVectorValues.Bytes codes
            ? getRandomVectorScorer(similarity, others, codes.vectorValue(ordinal).clone())
            : getRandomVectorScorer(
                similarity,
                others,
                ((RandomAccessVectorValues.Floats) targets).vectorValue(ordinal).clone());
      }

      @Override
      public RandomVectorScorerSupplier copy() throws IOException {
        return getRandomVectorScorerSupplier(similarity, vectors);
      }
    };
  }
}
