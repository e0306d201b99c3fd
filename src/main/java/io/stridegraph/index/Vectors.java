package io.stridegraph.index;

import io.stridegraph.error.ConstraintException;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.value.Values;
import java.lang.reflect.Array;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What counts as a vector of an index. */
public final class Vectors {
  /** Up to this squared length, no distance between two vectors overflows a float. */
  private static final double MAX_SQUARED_LENGTH = 1e36;

  private Vectors() {}

  /** The items of a list or an array of numbers, as floats. Any other value gives null. */
  public static float @Nullable [] floats(@Nullable Object value) {
    if (value instanceof float[] floats) {
      return floats;
    }
    Object array = value instanceof List<?> list ? list.toArray() : value;
    if (array == null || !array.getClass().isArray()) {
      return null;
    }
    float[] floats = new float[Array.getLength(array)];
    for (int i = 0; i < floats.length; i++) {
      Object item = array instanceof Object[] boxed ? boxed[i] : Array.get(array, i);
      if (!(item instanceof Number number)) {
        return null;
      }
      floats[i] = number.floatValue();
    }
    return floats;
  }

  /** Why an index cannot take what {@link #floats} gave, in words that follow "it", or null. */
  public static @Nullable String fault(SearchOptions.Vector options, float @Nullable [] vector) {
    if (vector == null) {
      return "is not a list of numbers";
    }
    if (vector.length != options.dimensions()) {
      return "has " + vector.length + (vector.length == 1 ? " number" : " numbers");
    }
    double squaredLength = dot(vector, vector);
    if (Double.isNaN(squaredLength)) {
      return "holds NaN";
    }
    if (squaredLength > MAX_SQUARED_LENGTH) {
      return "holds an infinity or a number too large to compare";
    }
    return squaredLength == 0 && options.metric() == SearchOptions.Metric.COSINE
        ? "is all zeros, and so has no direction for the cosine to compare"
        : null;
  }

  /** The vector among an element's values for the index's key, or null if it has no valid one. */
  public static float @Nullable [] of(SearchOptions.Vector options, List<PropertyValue> values) {
    float[] vector = values.size() == 1 ? floats(decode(values.get(0))) : null;
    return fault(options, vector) == null ? vector : null;
  }

  /** Why an element cannot have these values for the index's key, or null if it can. */
  public static @Nullable String fault(SearchOptions.Vector options, List<PropertyValue> values) {
    if (values.size() > 1) {
      return "has " + values.size() + " values, where a vector is one value that is a list";
    }
    Object value = values.isEmpty() ? null : decode(values.get(0));
    return value == null ? null : fault(options, floats(value));
  }

  private static @Nullable Object decode(PropertyValue property) {
    return Values.decodeAsVector(property.encoded());
  }

  /** Throws unless an index allows these values for its key. Only a vector index refuses any. */
  public static void require(
      StoredIndex index, List<PropertyValue> values, Supplier<String> element) {
    if (index.definition().search() instanceof SearchOptions.Vector options) {
      String fault = fault(options, values);
      if (fault != null) {
        throw new ConstraintException(
            "The index '%s' takes vectors of %d finite numbers, but '%s' of %s %s. Give it such a vector, or none."
                .formatted(
                    index.name(),
                    options.dimensions(),
                    index.definition().keys().get(0),
                    element.get(),
                    fault));
      }
    }
  }

  /** How near two vectors are by a metric. Higher is nearer. */
  public static double score(SearchOptions.Metric metric, float[] a, float[] b) {
    double product = 0;
    double squaredA = 0;
    double squaredB = 0;
    double squaredDistance = 0;
    for (int i = 0; i < a.length; i++) {
      double x = a[i];
      double y = b[i];
      product += x * y;
      squaredA += x * x;
      squaredB += y * y;
      squaredDistance += (x - y) * (x - y);
    }
    return switch (metric) {
      case COSINE -> Math.max(-1, Math.min(1, product / Math.sqrt(squaredA * squaredB)));
      case DOT -> product;
      case EUCLIDEAN -> 1 / (1 + Math.sqrt(squaredDistance));
    };
  }

  public static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }
}
