package io.stridegraph.value;

import io.stridegraph.page.Bytes;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * Reads what a {@link ByteWriter} wrote. Reading past the end, or a malformed number, throws {@link
 * IndexOutOfBoundsException} before anything is allocated.
 */
public final class ByteReader {
  private final byte[] bytes;
  private final int end;
  private int position;

  public ByteReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  public ByteReader(byte[] bytes, int offset, int end) {
    this.bytes = bytes;
    this.position = offset;
    this.end = end;
  }

  /** Returns the next byte, from 0 to 255. */
  public int readByte() {
    return Bytes.get8(bytes, take(1));
  }

  public byte[] readBytes(int length) {
    int start = take(length);
    return Arrays.copyOfRange(bytes, start, start + length);
  }

  public String readString(int lengthBytes, Charset charset) {
    return new String(bytes, take(lengthBytes), lengthBytes, charset);
  }

  public long readVarLong() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = readByte();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new IndexOutOfBoundsException("A number runs past 64 bits at byte " + position);
  }

  public int readVarInt() {
    return (int) readVarLong();
  }

  /** Reads the number of items that follow, each of which takes at least one byte. */
  public int readCount() {
    long count = readVarLong();
    if (count < 0 || count > end - position) {
      throw overrun(count);
    }
    return (int) count;
  }

  public long readZigZag() {
    long folded = readVarLong();
    return (folded >>> 1) ^ -(folded & 1);
  }

  public int readInt() {
    return Bytes.getInt(bytes, take(Integer.BYTES));
  }

  public long readLong() {
    return Bytes.getLong(bytes, take(Long.BYTES));
  }

  public void skip(int length) {
    take(length);
  }

  /** Returns the offset of the next byte in the array. */
  public int position() {
    return position;
  }

  /** The array that {@link #position} points into. */
  public byte[] array() {
    return bytes;
  }

  public int remaining() {
    return end - position;
  }

  public boolean hasRemaining() {
    return position < end;
  }

  private int take(int length) {
    if (length < 0 || length > end - position) {
      throw overrun(length);
    }
    int start = position;
    position += length;
    return start;
  }

  private IndexOutOfBoundsException overrun(long length) {
    return new IndexOutOfBoundsException(
        length + " bytes are needed at byte " + position + ", but the data ends at " + end);
  }
}
