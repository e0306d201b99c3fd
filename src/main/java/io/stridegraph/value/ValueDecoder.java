package io.stridegraph.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.stridegraph.error.CorruptStoreException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The reading half of {@link Values}. */
final class ValueDecoder {
  private ValueDecoder() {}

  // Kept small, so that the compiler inlines the common types into the caller.
  static @Nullable Object read(ByteReader in, int depth) {
    int tag = in.readByte();
    if (tag >= Tag.SHORT_STRING) {
      return in.readString(tag - Tag.SHORT_STRING, ISO_8859_1);
    }
    return switch (tag) {
      case Tag.INT -> (int) in.readZigZag();
      case Tag.LONG -> in.readZigZag();
      case Tag.DOUBLE -> Double.longBitsToDouble(in.readLong());
      default -> readOther(in, tag, depth);
    };
  }

  private static @Nullable Object readOther(ByteReader in, int tag, int depth) {
    if (depth > Values.MAX_DEPTH) {
      throw damaged("it is nested more than " + Values.MAX_DEPTH + " levels deep");
    }
    return switch (tag) {
      case Tag.NULL -> null;
      case Tag.FALSE -> false;
      case Tag.TRUE -> true;
      case Tag.BYTE -> (byte) in.readByte();
      case Tag.SHORT -> (short) in.readZigZag();
      case Tag.WIDE_LONG -> in.readLong();
      case Tag.FLOAT -> Float.intBitsToFloat(in.readInt());
      case Tag.BIG_INTEGER -> readBigInteger(in);
      case Tag.BIG_DECIMAL -> new BigDecimal(readBigInteger(in), (int) in.readZigZag());
      case Tag.CHARACTER -> (char) in.readVarInt();
      case Tag.LATIN1_STRING -> in.readString(in.readCount(), ISO_8859_1);
      case Tag.UTF8_STRING -> in.readString(in.readCount(), UTF_8);
      case Tag.CHAR_STRING -> readChars(in);
      case Tag.UUID -> new UUID(in.readLong(), in.readLong());
      case Tag.DATE_TIME -> readDateTime(in);
      case Tag.DATE -> new Date(in.readZigZag());
      case Tag.DURATION -> Duration.ofSeconds(in.readZigZag(), in.readVarLong());
      case Tag.LIST -> readItems(in, new ArrayList<>(), depth + 1);
      case Tag.SET -> readItems(in, new LinkedHashSet<>(), depth + 1);
      case Tag.MAP -> readMap(in, depth + 1);
      case Tag.BYTE_ARRAY -> in.readBytes(in.readCount());
      case Tag.BYTE_BUFFER -> ByteBuffer.wrap(in.readBytes(in.readCount()));
      case Tag.PACKED_NUMBERS -> PackedNumbers.read(in);
      case Tag.ARRAY -> readArray(in, depth + 1);
      default -> throw damaged("it has the unknown type tag " + tag);
    };
  }

  private static BigInteger readBigInteger(ByteReader in) {
    return new BigInteger(in.readBytes(in.readCount()));
  }

  private static String readChars(ByteReader in) {
    char[] chars = new char[in.readCount()];
    for (int i = 0; i < chars.length; i++) {
      chars[i] = (char) in.readVarInt();
    }
    return new String(chars);
  }

  private static OffsetDateTime readDateTime(ByteReader in) {
    return LocalDateTime.ofEpochSecond(in.readZigZag(), in.readVarInt(), ZoneOffset.UTC)
        .atOffset(ZoneOffset.ofTotalSeconds((int) in.readZigZag()));
  }

  private static Object readItems(ByteReader in, Collection<@Nullable Object> items, int depth) {
    for (int left = in.readCount(); left > 0; left--) {
      items.add(read(in, depth));
    }
    return items;
  }

  private static Object readMap(ByteReader in, int depth) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int left = in.readCount(); left > 0; left--) {
      map.put(read(in, depth), read(in, depth));
    }
    return map;
  }

  private static Object readArray(ByteReader in, int depth) {
    Class<?> componentType = Tag.COMPONENT_TYPES.get(in.readByte());
    int length = in.readCount();
    Object array = Array.newInstance(componentType, length);
    for (int i = 0; i < length; i++) {
      Array.set(array, i, read(in, depth));
    }
    return array;
  }

  static CorruptStoreException damaged(String finding) {
    return new CorruptStoreException("A stored value", finding);
  }
}
