package io.stridegraph.value;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into short keys whose byte order follows Gremlin's order. No key is a prefix of
 * another, so keys can be joined.
 *
 * <p>A key may lose detail, and Gremlin's own comparison of numbers does too. So a key finds
 * candidates, which the caller tests against the real predicate. {@link KeyRanges} says where to
 * look.
 */
public final class SortKeys {
  // The first byte. These numbers are stored, and are in Gremlin's order of types.
  static final int MISSING = 0;
  static final int NULL = 1;
  static final int BOOLEAN = 2;
  static final int NUMBER = 3;
  static final int NAN = 4;
  static final int DATE_TIME = 5;
  static final int STRING = 6;
  static final int UUID_TYPE = 7;
  static final int SET = 8;
  static final int LIST = 9;
  static final int MAP = 10;
  static final int CHARACTER = 11;
  static final int BYTE_BUFFER = 12;
  static final int DURATION = 13;
  static final int DATE = 14;

  /** A string's key stops taking characters at this size, and ends in a hash. */
  private static final int MAX_TEXT_BYTES = 100;

  private static final int END_OF_TEXT = 0;
  private static final int MORE_TEXT = 1;
  private static final int FIRST_CHAR = 2;
  private static final int TWO_BYTE_LEAD = 0x80;
  private static final int THREE_BYTE_LEAD = 0xC0;
  private static final int TWO_BYTE_CHARS = (THREE_BYTE_LEAD - TWO_BYTE_LEAD) << Byte.SIZE;

  private static final int OFFSET_BYTES = 3;

  private SortKeys() {}

  /** Returns the key of a value that {@link Values} can store. */
  public static byte[] of(@Nullable Object value) {
    ByteWriter out = new ByteWriter();
    write(out, value);
    return out.toByteArray();
  }

  /** Returns the key that stands for no value at all, which sorts first. */
  public static byte[] missing() {
    return new byte[] {MISSING};
  }

  /**
   * Tells whether all values with this one's key equal it, and all others sort as their keys do.
   */
  public static boolean isExact(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length() <= MAX_TEXT_BYTES / 3 || writeText(new ByteWriter(), text);
    }
    if (value instanceof Number number) {
      return NumberKeys.isExact(number);
    }
    return !isContainer(value);
  }

  static boolean isContainer(@Nullable Object value) {
    return value instanceof List
        || value instanceof Set
        || value instanceof Map
        || value instanceof ByteBuffer
        || (value != null && value.getClass().isArray());
  }

  /** Returns what the keys of all strings that start with a prefix have in common. */
  static byte[] ofPrefix(String prefix) {
    ByteWriter out = new ByteWriter();
    writeText(out, prefix);
    return out.toByteArray();
  }

  private static void write(ByteWriter out, @Nullable Object value) {
    if (value == null) {
      out.writeByte(NULL);
    } else if (value instanceof String text) {
      if (writeText(out, text)) {
        out.writeByte(END_OF_TEXT);
      } else {
        out.writeByte(MORE_TEXT);
        out.writeLong(Fingerprints.ofText(text));
      }
    } else if (value instanceof Number number) {
      NumberKeys.write(out, number);
    } else if (value instanceof Boolean flag) {
      out.writeByte(BOOLEAN);
      out.writeByte(flag ? 1 : 0);
    } else if (value instanceof OffsetDateTime time) {
      writeSeconds(out, DATE_TIME, time.toEpochSecond(), time.getNano());
      writeSigned(out, time.getOffset().getTotalSeconds(), OFFSET_BYTES);
    } else if (value instanceof UUID uuid) {
      out.writeByte(UUID_TYPE);
      writeSigned(out, uuid.getMostSignificantBits(), Long.BYTES);
      writeSigned(out, uuid.getLeastSignificantBits(), Long.BYTES);
    } else if (value instanceof Character character) {
      out.writeByte(CHARACTER);
      out.writeBigEndian(character, Character.BYTES);
    } else if (value instanceof Duration duration) {
      writeSeconds(out, DURATION, duration.getSeconds(), duration.getNano());
    } else if (value instanceof Date date) {
      out.writeByte(DATE);
      writeSigned(out, date.getTime(), Long.BYTES);
    } else if (value instanceof ByteBuffer) {
      out.writeByte(BYTE_BUFFER);
      out.writeLong(Fingerprints.of(value));
    } else if (isContainer(value)) {
      out.writeByte(value instanceof Set ? SET : value instanceof Map ? MAP : LIST);
      out.writeLong(Fingerprints.of(value));
    } else {
      throw new IllegalArgumentException(value.getClass().getTypeName() + " has no sort key");
    }
  }

  /** Writes the type and the start of a string, and tells whether that was all of it. */
  private static boolean writeText(ByteWriter out, String text) {
    out.writeByte(STRING);
    int i = 0;
    for (; i < text.length() && out.size() <= MAX_TEXT_BYTES; i++) {
      char c = text.charAt(i);
      if (c + FIRST_CHAR < TWO_BYTE_LEAD) {
        out.writeByte(c + FIRST_CHAR);
      } else if (c < TWO_BYTE_CHARS) {
        out.writeBigEndian((TWO_BYTE_LEAD << Byte.SIZE) + c, Character.BYTES);
      } else {
        out.writeByte(THREE_BYTE_LEAD);
        out.writeBigEndian(c, Character.BYTES);
      }
    }
    return i == text.length();
  }

  private static void writeSeconds(ByteWriter out, int type, long seconds, int nanos) {
    out.writeByte(type);
    writeSigned(out, seconds, Long.BYTES);
    out.writeBigEndian(nanos, Integer.BYTES);
  }

  /** Flips the sign bit, so that negative numbers sort first. */
  static void writeSigned(ByteWriter out, long value, int width) {
    out.writeBigEndian(value ^ (1L << (width * Byte.SIZE - 1)), width);
  }
}
