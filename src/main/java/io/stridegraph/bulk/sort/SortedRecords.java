package io.stridegraph.bulk.sort;

import io.stridegraph.page.Bytes;
import io.stridegraph.value.ByteReader;
import java.util.Arrays;

/**
 * A cursor over sorted records. A record is stored as the lengths of its key bytes and its payload,
 * then both. Its number is the whole key, or the first eight key bytes.
 */
public abstract class SortedRecords {
  static final int KEY_LENGTH = 0;
  static final int PAYLOAD_LENGTH = KEY_LENGTH + Short.BYTES;
  static final int HEADER_BYTES = PAYLOAD_LENGTH + Integer.BYTES;

  long number;
  byte[] bytes = {};
  int offset;

  /** Moves to the next record, and tells whether there is one. */
  public abstract boolean next();

  /** The key of a record that was added under a number. */
  public final long number() {
    return number;
  }

  /** The key of a record that was added under bytes. */
  public final byte[] key() {
    return Arrays.copyOfRange(bytes, offset + HEADER_BYTES, keyEnd(bytes, offset));
  }

  /** Valid until the next move. */
  public final ByteReader payload() {
    return new ByteReader(bytes, keyEnd(bytes, offset), offset + size(bytes, offset));
  }

  static int size(byte[] bytes, int offset) {
    return keyEnd(bytes, offset) - offset + Bytes.getInt(bytes, offset + PAYLOAD_LENGTH);
  }

  static int compareKeys(byte[] left, int leftOffset, byte[] right, int rightOffset) {
    if (Bytes.get16(left, leftOffset + KEY_LENGTH) + Bytes.get16(right, rightOffset + KEY_LENGTH)
        == 0) {
      return 0; // Records under numbers, of which many are equal.
    }
    return Arrays.compareUnsigned(
        left,
        leftOffset + HEADER_BYTES,
        keyEnd(left, leftOffset),
        right,
        rightOffset + HEADER_BYTES,
        keyEnd(right, rightOffset));
  }

  private static int keyEnd(byte[] bytes, int offset) {
    return offset + HEADER_BYTES + Bytes.get16(bytes, offset + KEY_LENGTH);
  }
}
