package io.stridegraph.bulk.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.io.api.Binary;

/**
 * What the stored values of a column stand for.
 *
 * @param decoder takes a Boolean, a number or a {@link Binary}
 */
record LeafType(String name, UnaryOperator<Object> decoder) {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int MOST_DECIMAL_SCALE = 1_000;

  static LeafType of(SchemaNode leaf) {
    SchemaElement element = leaf.element();
    LogicalType logical = leaf.logical();
    if (logical.isSetTIMESTAMP()) {
      return timestamp(unit(logical.getTIMESTAMP().getUnit()));
    } else if (logical.isSetTIME()) {
      return time(unit(logical.getTIME().getUnit()));
    } else if (logical.isSetDECIMAL()) {
      return decimal(logical.getDECIMAL().getScale());
    } else if (logical.isSetINTEGER()) {
      return whole(logical.getINTEGER().getBitWidth(), logical.getINTEGER().isIsSigned());
    } else if (logical.isSetUUID()) {
      return new LeafType(
          "UUID",
          raw -> {
            ByteBuffer bytes = bytes(raw);
            return new UUID(bytes.getLong(), bytes.getLong());
          });
    } else if (logical.isSetFLOAT16()) {
      return new LeafType("Float", raw -> halfFloat(littleEndian(raw).getShort()));
    }
    // Files name the other types in this older way too.
    ConvertedType converted =
        logical.isSetSTRING()
            ? ConvertedType.UTF8
            : logical.isSetDATE() ? ConvertedType.DATE : element.getConverted_type();
    return converted == null
        ? plain(element)
        : switch (converted) {
          case UTF8, ENUM, JSON -> new LeafType("String", LeafType::text);
          case DECIMAL -> decimal(element.getScale());
          case DATE ->
              new LeafType(
                  "Datetime",
                  raw -> LocalDate.ofEpochDay(number(raw)).atStartOfDay().atOffset(ZoneOffset.UTC));
          case TIME_MILLIS -> time(ChronoUnit.MILLIS);
          case TIME_MICROS -> time(ChronoUnit.MICROS);
          case TIMESTAMP_MILLIS -> timestamp(ChronoUnit.MILLIS);
          case TIMESTAMP_MICROS -> timestamp(ChronoUnit.MICROS);
          case INT_8, INT_16, INT_32, INT_64, UINT_8, UINT_16, UINT_32, UINT_64 ->
              whole(
                  Integer.parseInt(converted.name().replaceAll("\\D", "")),
                  converted.name().startsWith("INT"));
          case INTERVAL -> new LeafType("Duration", LeafType::interval);
          default -> plain(element);
        };
  }

  private static LeafType plain(SchemaElement element) {
    return switch (element.getType()) {
      case BOOLEAN -> new LeafType("Bool", raw -> raw);
      case INT32 -> new LeafType("Int", raw -> raw);
      case INT64 -> new LeafType("Long", raw -> raw);
      case FLOAT -> new LeafType("Float", raw -> raw);
      case DOUBLE -> new LeafType("Double", raw -> raw);
      case INT96 -> new LeafType("Datetime", LeafType::sparkTimestamp);
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          new LeafType("Bytes", raw -> ByteBuffer.wrap(((Binary) raw).getBytes()));
    };
  }

  private static LeafType whole(int bits, boolean signed) {
    if (bits == Long.SIZE && !signed) {
      return new LeafType(
          "Long or BigInteger",
          raw -> number(raw) >= 0 ? raw : new BigInteger(Long.toUnsignedString(number(raw))));
    } else if (bits == Integer.SIZE && !signed) {
      return new LeafType("Long", raw -> Integer.toUnsignedLong((int) number(raw)));
    } else if (bits == Byte.SIZE && signed) {
      return new LeafType("Byte", raw -> (byte) number(raw));
    } else if (bits == Short.SIZE && signed) {
      return new LeafType("Short", raw -> (short) number(raw));
    }
    return new LeafType(bits == Long.SIZE ? "Long" : "Int", raw -> raw);
  }

  private static LeafType decimal(int scale) {
    if (scale < 0 || scale > MOST_DECIMAL_SCALE) {
      throw new IllegalArgumentException("a decimal has the scale " + scale);
    }
    return new LeafType(
        "BigDecimal",
        raw ->
            raw instanceof Binary bytes
                ? new BigDecimal(new BigInteger(bytes.getBytes()), scale)
                : BigDecimal.valueOf(number(raw), scale));
  }

  private static LeafType timestamp(ChronoUnit unit) {
    return new LeafType(
        "Datetime", raw -> Instant.EPOCH.plus(number(raw), unit).atOffset(ZoneOffset.UTC));
  }

  private static LeafType time(ChronoUnit unit) {
    return new LeafType(
        "String",
        raw -> DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(number(raw), unit)));
  }

  private static ChronoUnit unit(TimeUnit unit) {
    return unit.isSetMILLIS()
        ? ChronoUnit.MILLIS
        : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
  }

  /** The nanoseconds of the day, then its Julian number. */
  private static Object sparkTimestamp(Object raw) {
    ByteBuffer bytes = littleEndian(raw);
    long nanos = bytes.getLong();
    return LocalDate.ofEpochDay(bytes.getInt() - JULIAN_DAY_OF_1970)
        .atStartOfDay()
        .plusNanos(nanos)
        .atOffset(ZoneOffset.UTC);
  }

  /** Months, days and milliseconds. With months it has no fixed length, and becomes text. */
  private static Object interval(Object raw) {
    ByteBuffer bytes = littleEndian(raw);
    long months = Integer.toUnsignedLong(bytes.getInt());
    long days = Integer.toUnsignedLong(bytes.getInt());
    Duration time = Duration.ofMillis(Integer.toUnsignedLong(bytes.getInt()));
    return months == 0
        ? time.plusDays(days)
        : "P" + months + "M" + days + "D" + time.toString().substring(1);
  }

  /** A sign, five bits of exponent and ten of fraction. */
  private static float halfFloat(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    float size =
        exponent == 0x1F
            ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
            : Math.scalb(
                (float) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }

  private static Object text(Object raw) {
    byte[] bytes = ((Binary) raw).getBytesUnsafe();
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
      throw new IllegalArgumentException("a string is not UTF-8");
    }
    return text;
  }

  private static long number(Object raw) {
    return ((Number) raw).longValue();
  }

  private static ByteBuffer bytes(Object raw) {
    return ByteBuffer.wrap(((Binary) raw).getBytes());
  }

  private static ByteBuffer littleEndian(Object raw) {
    return bytes(raw).order(ByteOrder.LITTLE_ENDIAN);
  }
}
