package io.stridegraph.value;

import io.stridegraph.page.Bytes;
import java.util.Arrays;

/** A growing byte array. Fixed-width numbers are little-endian unless the method says otherwise. */
public final class ByteWriter {
  private static final int DEFAULT_CAPACITY = 32;
  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;

  private byte[] bytes;
  private int size;

  public ByteWriter() {
    this(DEFAULT_CAPACITY);
  }

  public ByteWriter(int capacity) {
    bytes = new byte[capacity];
  }

  public void writeByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void writeBytes(byte[] source) {
    writeBytes(source, 0, source.length);
  }

  public void writeBytes(byte[] source, int offset, int length) {
    reserve(length);
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  /**
   * Writes unsigned LEB128: seven bits a byte, lowest first, the top bit set on all but the last.
   */
  public void writeVarLong(long value) {
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      writeByte((int) rest | 0x80);
      rest >>>= 7;
    }
    writeByte((int) rest);
  }

  /** Writes a signed number so that small magnitudes take few bytes. */
  public void writeZigZag(long value) {
    writeVarLong((value << 1) ^ (value >> (Long.SIZE - 1)));
  }

  public void writeInt(int value) {
    reserve(Integer.BYTES);
    Bytes.putInt(bytes, size, value);
    size += Integer.BYTES;
  }

  public void writeLong(long value) {
    reserve(Long.BYTES);
    Bytes.putLong(bytes, size, value);
    size += Long.BYTES;
  }

  /** Writes the low {@code width} bytes, highest first, so that the bytes sort like the number. */
  public void writeBigEndian(long value, int width) {
    reserve(width);
    for (int shift = (width - 1) * Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      bytes[size++] = (byte) (value >>> shift);
    }
  }

  public int size() {
    return size;
  }

  /** The bytes so far, and room after them. Valid until the next write. */
  public byte[] array() {
    return bytes;
  }

  /** Starts again, and keeps the array. */
  public void clear() {
    size = 0;
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int length) {
    if (length > bytes.length - size) {
      int doubled = (int) Math.min(2L * bytes.length, MAX_CAPACITY);
      bytes = Arrays.copyOf(bytes, Math.max(doubled, Math.addExact(size, length)));
    }
  }
}
