package io.stridegraph.bulk.parquet;

import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.cell.CellType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** One column of an export: what the first pass learns of it, and how the second writes it. */
final class ExportColumn {
  /** The most that Spark and DuckDB read. */
  private static final int MOST_DIGITS = 38;

  private static final int DECIMAL_BYTES = 16;
  private static final int NANOS_PER_MICRO = 1_000;
  private static final int MOST_YEAR = 290_000;

  /** The definition levels of a list, which say how much of it is there. */
  private static final int EMPTY_LIST = 1;

  private static final int NULL_ITEM = 2;
  private static final int ITEM = 3;

  /** The type of the values, or of the items of lists. Null stands for bytes. */
  private final @Nullable CellType type;

  private final boolean holdsLists;
  private boolean several;
  private boolean asText;
  private int scale;
  private int wholeDigits = 1;
  long count;

  ExportColumn(@Nullable CellType type, boolean holdsLists) {
    this.type = type;
    this.holdsLists = holdsLists;
  }

  /** Hears of the values of one element. */
  void survey(List<@Nullable Object> values, Consumer<String> losses) {
    count++;
    several |= values.size() > 1;
    for (Object value : items(values)) {
      if (value instanceof BigDecimal || value instanceof BigInteger) {
        BigDecimal number = new BigDecimal(value.toString());
        if (type == CellType.BIG_DECIMAL
            && (number.scale() < 0 || (count > 1 && number.scale() != scale))) {
          losses.accept("decimals come back with one scale");
        }
        scale = Math.max(scale, number.scale());
        wholeDigits = Math.max(wholeDigits, number.precision() - number.scale());
        asText |= (long) scale + wholeDigits > MOST_DIGITS;
      } else if (value instanceof OffsetDateTime time) {
        asText |= Math.abs(time.getYear()) > MOST_YEAR;
        if (!time.getOffset().equals(ZoneOffset.UTC)) {
          losses.accept("times are written in UTC, without their offsets");
        }
        if (time.getNano() % NANOS_PER_MICRO != 0) {
          losses.accept("times are cut to microseconds");
        }
      }
    }
  }

  private List<?> items(List<@Nullable Object> values) {
    return holdsLists ? (List<?>) requireNonNull(values.get(0)) : values;
  }

  private boolean isList() {
    return holdsLists || several;
  }

  /** What the import needs to know beyond Parquet's type. */
  Map<String, Object> note(String key) {
    return Map.of("key", key, "type", type == null ? "" : type.toString(), "several", several);
  }

  List<SchemaElement> schema(String name) {
    if (!isList()) {
      return List.of(leaf(name));
    }
    return List.of(
        new SchemaElement(name)
            .setRepetition_type(FieldRepetitionType.OPTIONAL)
            .setNum_children(1)
            .setConverted_type(ConvertedType.LIST)
            .setLogicalType(LogicalType.LIST(new ListType())),
        new SchemaElement("list")
            .setRepetition_type(FieldRepetitionType.REPEATED)
            .setNum_children(1),
        leaf("element"));
  }

  private SchemaElement leaf(String name) {
    SchemaElement leaf = new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
    if (type == null) {
      return leaf.setType(Type.BYTE_ARRAY);
    }
    return switch (asText ? CellType.STRING : type) {
      case BOOLEAN -> leaf.setType(Type.BOOLEAN);
      case BYTE -> leaf.setType(Type.INT32).setConverted_type(ConvertedType.INT_8);
      case SHORT -> leaf.setType(Type.INT32).setConverted_type(ConvertedType.INT_16);
      case INT -> leaf.setType(Type.INT32);
      case LONG -> leaf.setType(Type.INT64);
      case FLOAT -> leaf.setType(Type.FLOAT);
      case DOUBLE -> leaf.setType(Type.DOUBLE);
      case DATETIME ->
          timestamp(leaf, ConvertedType.TIMESTAMP_MICROS, TimeUnit.MICROS(new MicroSeconds()));
      case TIMESTAMP ->
          timestamp(leaf, ConvertedType.TIMESTAMP_MILLIS, TimeUnit.MILLIS(new MilliSeconds()));
      case BIG_DECIMAL, BIG_INTEGER ->
          leaf.setType(Type.FIXED_LEN_BYTE_ARRAY)
              .setType_length(DECIMAL_BYTES)
              .setConverted_type(ConvertedType.DECIMAL)
              .setScale(scale)
              .setPrecision(scale + wholeDigits)
              .setLogicalType(LogicalType.DECIMAL(new DecimalType(scale, scale + wholeDigits)));
      default ->
          leaf.setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
    };
  }

  private static SchemaElement timestamp(SchemaElement leaf, ConvertedType older, TimeUnit unit) {
    return leaf.setType(Type.INT64)
        .setConverted_type(older)
        .setLogicalType(LogicalType.TIMESTAMP(new TimestampType(true, unit)));
  }

  /** Writes the values of one element, which may have none. */
  void write(List<@Nullable Object> values, ColumnWriter out) {
    if (values.isEmpty()) {
      out.writeNull(0, 0);
    } else if (!isList()) {
      write(values.get(0), out, 0, 1);
    } else if (items(values).isEmpty()) {
      out.writeNull(0, EMPTY_LIST);
    } else {
      int repetition = 0;
      for (Object item : items(values)) {
        if (item == null && holdsLists) {
          out.writeNull(repetition, NULL_ITEM);
        } else {
          write(item, out, repetition, ITEM);
        }
        repetition = 1;
      }
    }
  }

  private void write(@Nullable Object value, ColumnWriter out, int repetition, int definition) {
    if (type == null) {
      out.write(
          value instanceof byte[] bytes
              ? Binary.fromConstantByteArray(bytes)
              : Binary.fromConstantByteBuffer((ByteBuffer) value),
          repetition,
          definition);
      return;
    }
    switch (asText ? CellType.STRING : type) {
      case BOOLEAN -> out.write(Boolean.TRUE.equals(value), repetition, definition);
      case BYTE, SHORT, INT -> out.write(number(value).intValue(), repetition, definition);
      case LONG -> out.write(number(value).longValue(), repetition, definition);
      case FLOAT -> out.write(number(value).floatValue(), repetition, definition);
      case DOUBLE -> out.write(number(value).doubleValue(), repetition, definition);
      case DATETIME ->
          out.write(micros((OffsetDateTime) requireNonNull(value)), repetition, definition);
      case TIMESTAMP ->
          out.write(
              ((Date) requireNonNull(value)).toInstant().toEpochMilli(), repetition, definition);
      case BIG_DECIMAL, BIG_INTEGER -> out.write(decimal(number(value)), repetition, definition);
      default -> out.write(Binary.fromString(type.format(value)), repetition, definition);
    }
  }

  private static Number number(@Nullable Object value) {
    return (Number) requireNonNull(value);
  }

  private static long micros(OffsetDateTime time) {
    return time.toEpochSecond() * 1_000_000 + time.getNano() / NANOS_PER_MICRO;
  }

  private Binary decimal(Number number) {
    byte[] digits =
        new BigDecimal(number.toString())
            .setScale(scale, RoundingMode.UNNECESSARY)
            .unscaledValue()
            .toByteArray();
    byte[] padded = new byte[DECIMAL_BYTES];
    Arrays.fill(padded, (byte) (digits[0] < 0 ? -1 : 0));
    System.arraycopy(digits, 0, padded, DECIMAL_BYTES - digits.length, digits.length);
    return Binary.fromConstantByteArray(padded);
  }
}
