package io.stridegraph.value;

import org.jspecify.annotations.Nullable;

/**
 * Turns property values into self-delimiting bytes and back. A value keeps its exact Java type,
 * except that any list, set or map comes back as an {@code ArrayList}, {@code LinkedHashSet} or
 * {@code LinkedHashMap}.
 */
public final class Values {
  /** The most bytes that one encoded value may take. */
  public static final int MAX_BYTES = 16 << 20;

  /** The most collections that may lie inside one another. */
  public static final int MAX_DEPTH = 64;

  private Values() {}

  /**
   * Encodes a value.
   *
   * @throws IllegalArgumentException if it is of an unsupported type, too large or too deep
   */
  public static byte[] encode(@Nullable Object value) {
    if (value instanceof Integer number) {
      return ValueEncoder.encodeInteger(number);
    }
    ByteWriter out = new ByteWriter();
    ValueEncoder.write(out, value, 0);
    return out.toByteArray();
  }

  /** Tells whether a value can be encoded. A string always counts, whatever its size. */
  static boolean isStorable(@Nullable Object value) {
    if (value instanceof String || value instanceof Integer || value instanceof Long) {
      return true;
    }
    try {
      encode(value);
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }

  /** Decodes the value that starts at an offset. Bytes after its end are ignored. */
  public static @Nullable Object decode(byte[] bytes, int offset) {
    return read(new ByteReader(bytes, offset, bytes.length));
  }

  /**
   * Decodes a whole value, but gives a packed list of numbers as the {@code float[]} nearest to it.
   */
  public static @Nullable Object decodeAsVector(byte[] bytes) {
    return bytes[0] == Tag.PACKED_NUMBERS
        ? PackedNumbers.readFloats(new ByteReader(bytes, 1, bytes.length))
        : decode(bytes, 0);
  }

  /**
   * The bytes that {@link #encode} gives for a stored value, which format 1 may have left unpacked.
   */
  public static byte[] upToDate(byte[] bytes) {
    return bytes[0] == Tag.LIST || bytes[0] == Tag.ARRAY ? encode(decode(bytes, 0)) : bytes;
  }

  /** Decodes the next value, and leaves the reader behind it. */
  public static @Nullable Object read(ByteReader in) {
    return ValueDecoder.read(in, 0);
  }
}
