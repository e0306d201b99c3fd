package io.stridegraph.value;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stored 64-bit hashes that are the same for any two values that Gremlin finds equal. */
public final class Fingerprints {
  private static final long SEED = 0xCBF29CE484222325L;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** Smaller numbers hash as zero: that covers -0.0, and floats whose text rounds differently. */
  private static final float TINY = 1e-20f;

  private Fingerprints() {}

  static long ofText(String text) {
    long hash = SEED;
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash, text.charAt(i));
    }
    return hash;
  }

  public static long of(@Nullable Object value) {
    long hash = SEED;
    if (value instanceof Number number) {
      // A float is the coarsest type that a comparison promotes to.
      float coarse = (float) number.doubleValue();
      hash = mix(hash, Math.abs(coarse) < TINY ? 0 : Float.floatToIntBits(coarse));
    } else if (value instanceof List<?> list) {
      for (Object item : list) {
        hash = mix(hash, of(item));
      }
    } else if (value instanceof Set<?> set) {
      for (Object item : set) {
        hash += of(item);
      }
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        hash += mix(mix(SEED, of(entry.getKey())), of(entry.getValue()));
      }
    } else if (value instanceof ByteBuffer buffer) {
      for (int i = buffer.position(); i < buffer.limit(); i++) {
        hash = mix(hash, buffer.get(i));
      }
    } else if (value != null && value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        hash = mix(hash, of(Array.get(value, i)));
      }
    } else {
      for (byte part : SortKeys.of(value)) {
        hash = mix(hash, Byte.toUnsignedInt(part));
      }
    }
    return hash;
  }

  private static long mix(long hash, long part) {
    return Long.rotateLeft((hash ^ part) * MULTIPLIER, Integer.SIZE);
  }
}
