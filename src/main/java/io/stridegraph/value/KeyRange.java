package io.stridegraph.value;

import java.util.Arrays;

/**
 * The keys from {@code from} up to, but without, {@code to}.
 *
 * @param isPoint whether {@code from} is a whole key, and the range holds just what starts with it
 */
public record KeyRange(byte[] from, byte[] to, boolean isPoint) {
  /** No sort key, character of a string key or address starts with this byte. */
  private static final byte PAST_ALL = (byte) 0xFF;

  public static KeyRange point(byte[] key) {
    return new KeyRange(key, after(key), true);
  }

  static byte[] after(byte[] prefix) {
    byte[] end = Arrays.copyOf(prefix, prefix.length + 1);
    end[prefix.length] = PAST_ALL;
    return end;
  }

  /** Returns the same range among the keys that start with a prefix. */
  public KeyRange under(byte[] prefix) {
    return prefix.length == 0 ? this : new KeyRange(join(prefix, from), join(prefix, to), isPoint);
  }

  public static byte[] join(byte[] first, byte[] second) {
    byte[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }
}
