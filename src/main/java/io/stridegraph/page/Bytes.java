package io.stridegraph.page;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Little-endian integers in byte arrays. Widths below eight bytes other than four are unsigned. */
public final class Bytes {
  private static final VarHandle SHORTS = view(short[].class);
  private static final VarHandle INTS = view(int[].class);
  private static final VarHandle LONGS = view(long[].class);

  private Bytes() {}

  private static VarHandle view(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
  }

  public static int get8(byte[] bytes, int offset) {
    return Byte.toUnsignedInt(bytes[offset]);
  }

  public static int get16(byte[] bytes, int offset) {
    return Short.toUnsignedInt((short) SHORTS.get(bytes, offset));
  }

  public static void put16(byte[] bytes, int offset, int value) {
    SHORTS.set(bytes, offset, (short) value);
  }

  public static int get24(byte[] bytes, int offset) {
    return get16(bytes, offset) | get8(bytes, offset + Short.BYTES) << Short.SIZE;
  }

  public static void put24(byte[] bytes, int offset, int value) {
    put16(bytes, offset, value);
    bytes[offset + Short.BYTES] = (byte) (value >>> Short.SIZE);
  }

  public static int getInt(byte[] bytes, int offset) {
    return (int) INTS.get(bytes, offset);
  }

  public static void putInt(byte[] bytes, int offset, int value) {
    INTS.set(bytes, offset, value);
  }

  public static long get40(byte[] bytes, int offset) {
    return Integer.toUnsignedLong(getInt(bytes, offset))
        | (long) get8(bytes, offset + Integer.BYTES) << Integer.SIZE;
  }

  public static void put40(byte[] bytes, int offset, long value) {
    putInt(bytes, offset, (int) value);
    bytes[offset + Integer.BYTES] = (byte) (value >>> Integer.SIZE);
  }

  public static long getLong(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  public static void putLong(byte[] bytes, int offset, long value) {
    LONGS.set(bytes, offset, value);
  }
}
