package io.stridegraph.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The writing half of {@link Values}. */
final class ValueEncoder {
  /** From this magnitude on, a zigzag number would take more than eight bytes. */
  private static final long WIDE = 1L << 55;

  private static final int MAX_LATIN1 = 0xFF;

  private ValueEncoder() {}

  static void write(ByteWriter out, @Nullable Object value, int depth) {
    if (value == null) {
      out.writeByte(Tag.NULL);
    } else if (value instanceof String text) {
      writeString(out, text);
    } else if (value instanceof Number number) {
      writeNumber(out, number);
    } else if (value instanceof Boolean flag) {
      out.writeByte(flag ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof Character character) {
      out.writeByte(Tag.CHARACTER);
      out.writeVarLong(character);
    } else if (value instanceof UUID uuid) {
      out.writeByte(Tag.UUID);
      out.writeLong(uuid.getMostSignificantBits());
      out.writeLong(uuid.getLeastSignificantBits());
    } else if (value instanceof OffsetDateTime time) {
      writeWhole(out, Tag.DATE_TIME, time.toLocalDateTime().toEpochSecond(ZoneOffset.UTC));
      out.writeVarLong(time.getNano());
      out.writeZigZag(time.getOffset().getTotalSeconds());
    } else if (value.getClass() == Date.class) {
      // Subclasses such as Timestamp hold more than a Date, and would come back without it.
      writeWhole(out, Tag.DATE, ((Date) value).getTime());
    } else if (value instanceof Duration duration) {
      writeWhole(out, Tag.DURATION, duration.getSeconds());
      out.writeVarLong(duration.getNano());
    } else if (value instanceof byte[] bytes) {
      writeCounted(out, Tag.BYTE_ARRAY, bytes);
    } else if (value instanceof ByteBuffer buffer) { // How every driver sends binary data.
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      writeCounted(out, Tag.BYTE_BUFFER, bytes);
    } else {
      writeContainer(out, value, depth + 1);
    }
    requireFits(out.size());
  }

  /** The commonest kind of value, in an array of just its size. */
  static byte[] encodeInteger(int number) {
    int zigZagBits =
        Integer.SIZE - Integer.numberOfLeadingZeros(((number << 1) ^ (number >> 31)) | 1);
    ByteWriter out = new ByteWriter(1 + (zigZagBits + 6) / 7);
    writeWhole(out, Tag.INT, number);
    return out.array();
  }

  private static void writeNumber(ByteWriter out, Number number) {
    if (number instanceof Integer) {
      writeWhole(out, Tag.INT, number.intValue());
    } else if (number instanceof Long) {
      long value = number.longValue();
      if (value >= -WIDE && value < WIDE) {
        writeWhole(out, Tag.LONG, value);
      } else {
        out.writeByte(Tag.WIDE_LONG);
        out.writeLong(value);
      }
    } else if (number instanceof Double) {
      out.writeByte(Tag.DOUBLE);
      out.writeLong(Double.doubleToRawLongBits(number.doubleValue()));
    } else if (number instanceof Float) {
      out.writeByte(Tag.FLOAT);
      out.writeInt(Float.floatToRawIntBits(number.floatValue()));
    } else if (number instanceof Short) {
      writeWhole(out, Tag.SHORT, number.shortValue());
    } else if (number instanceof Byte) {
      out.writeByte(Tag.BYTE);
      out.writeByte(number.byteValue());
    } else if (number instanceof BigInteger whole) {
      writeCounted(out, Tag.BIG_INTEGER, whole.toByteArray());
    } else if (number instanceof BigDecimal decimal) {
      writeCounted(out, Tag.BIG_DECIMAL, decimal.unscaledValue().toByteArray());
      out.writeZigZag(decimal.scale());
    } else {
      throw unsupported(number);
    }
  }

  private static void writeString(ByteWriter out, String text) {
    requireFits(text.length());
    if (isLatin1(text)) {
      byte[] bytes = text.getBytes(ISO_8859_1);
      if (bytes.length <= Tag.MAX_SHORT_STRING) {
        out.writeByte(Tag.SHORT_STRING + bytes.length);
        out.writeBytes(bytes);
      } else {
        writeCounted(out, Tag.LATIN1_STRING, bytes);
      }
    } else if (hasUnpairedSurrogate(text)) {
      // UTF-8 would turn it into a question mark.
      out.writeByte(Tag.CHAR_STRING);
      out.writeVarLong(text.length());
      text.chars().forEach(out::writeVarLong);
    } else {
      writeCounted(out, Tag.UTF8_STRING, text.getBytes(UTF_8));
    }
  }

  private static boolean isLatin1(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > MAX_LATIN1) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasUnpairedSurrogate(String text) {
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        return true;
      }
      i += Character.charCount(codePoint);
    }
    return false;
  }

  private static void writeContainer(ByteWriter out, Object value, int depth) {
    if (depth > Values.MAX_DEPTH) {
      throw new IllegalArgumentException(
          "A property value is nested more than "
              + Values.MAX_DEPTH
              + " levels deep, or contains itself. Flatten it, or store its parts as vertices.");
    }
    if (PackedNumbers.write(out, value)) {
      return;
    }
    if (value instanceof List || value instanceof Set) {
      Collection<?> items = (Collection<?>) value;
      // What aggregate() makes is a set by its class, but counts its items, and a set would lose
      // those.
      boolean isSet = value instanceof Set && new HashSet<>(items).size() == items.size();
      out.writeByte(isSet ? Tag.SET : Tag.LIST);
      out.writeVarLong(items.size());
      for (Object item : items) {
        write(out, item, depth);
      }
    } else if (value instanceof Map<?, ?> map) {
      out.writeByte(Tag.MAP);
      out.writeVarLong(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(out, entry.getKey(), depth);
        write(out, entry.getValue(), depth);
      }
    } else if (value.getClass().isArray()) {
      writeArray(out, value, depth);
    } else {
      throw unsupported(value);
    }
  }

  private static void writeArray(ByteWriter out, Object array, int depth) {
    int componentType = Tag.COMPONENT_TYPES.indexOf(array.getClass().getComponentType());
    if (componentType < 0) {
      throw unsupported(array);
    }
    int length = Array.getLength(array);
    requireFits(length);
    out.writeByte(Tag.ARRAY);
    out.writeByte(componentType);
    out.writeVarLong(length);
    for (int i = 0; i < length; i++) {
      write(out, Array.get(array, i), depth);
    }
  }

  private static void writeWhole(ByteWriter out, int tag, long value) {
    out.writeByte(tag);
    out.writeZigZag(value);
  }

  private static void writeCounted(ByteWriter out, int tag, byte[] bytes) {
    requireFits(bytes.length);
    out.writeByte(tag);
    out.writeVarLong(bytes.length);
    out.writeBytes(bytes);
  }

  static void requireFits(int sizeBytes) {
    if (sizeBytes > Values.MAX_BYTES) {
      throw new IllegalArgumentException(
          "A property value takes more than "
              + (Values.MAX_BYTES >> 20)
              + " MiB. Split it, or keep it in a file and store the file's name.");
    }
  }

  private static IllegalArgumentException unsupported(Object value) {
    return new IllegalArgumentException(
        "A property value of type "
            + value.getClass().getTypeName()
            + " is not supported. Convert it to a boolean, number, character, string, UUID,"
            + " OffsetDateTime, Date or Duration, or to an array, list, set or map of those.");
  }
}
