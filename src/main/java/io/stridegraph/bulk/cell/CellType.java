package io.stridegraph.bulk.cell;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The types that a column can declare. Those up to {@link #DATETIME} are Amazon Neptune's. */
public enum CellType {
  BOOLEAN(Boolean.class, "Bool", "boolean"),
  BYTE(Byte.class, "Byte"),
  SHORT(Short.class, "Short"),
  INT(Integer.class, "Int", "integer"),
  LONG(Long.class, "Long"),
  FLOAT(Float.class, "Float"),
  DOUBLE(Double.class, "Double"),
  // A time of day has no type in TinkerPop.
  STRING(String.class, "String", "text", "time", "localtime", "zonedtime"),
  DATETIME(OffsetDateTime.class, "Datetime", "date", "localdate", "localdatetime", "zoneddatetime"),
  CHAR(Character.class, "Char"),
  UUID(java.util.UUID.class, "UUID"),
  BIG_INTEGER(BigInteger.class, "BigInteger"),
  BIG_DECIMAL(BigDecimal.class, "BigDecimal"),
  DURATION(Duration.class, "Duration"),
  TIMESTAMP(Date.class, "Timestamp"),
  POINT(Void.class, "Point"),
  /** A spreadsheet's date: the days since 30 December 1899. */
  SERIAL_DATE(Void.class, "SerialDate"),
  /** A list or a map, as JSON or as Python prints it. */
  JSON(Void.class, "JSON"),
  /** An embedding, which becomes one list of floats. */
  VECTOR(Void.class, "Vector"),
  /** Any other value, as typed GraphSON. */
  GRAPHSON(Object.class, "GraphSON");

  private static final Map<String, CellType> BY_NAME = new HashMap<>();
  private static final Map<Class<?>, CellType> BY_CLASS = new HashMap<>();

  static {
    for (CellType type : values()) {
      BY_CLASS.put(type.javaType, type);
      for (String name : type.names.split(" ")) {
        BY_NAME.put(name.toLowerCase(Locale.ROOT), type);
      }
    }
  }

  private final Class<?> javaType;
  private final String names;

  CellType(Class<?> javaType, String... names) {
    this.javaType = javaType;
    this.names = String.join(" ", names);
  }

  public static @Nullable CellType named(String name) {
    return BY_NAME.get(name.toLowerCase(Locale.ROOT));
  }

  public static CellType of(@Nullable Object value) {
    return value == null ? GRAPHSON : BY_CLASS.getOrDefault(value.getClass(), GRAPHSON);
  }

  public static String allNames() {
    return Arrays.stream(values()).map(CellType::toString).collect(Collectors.joining(", "));
  }

  public boolean isNeptuneType() {
    return compareTo(DATETIME) <= 0;
  }

  public boolean isWhole() {
    return this == BYTE || this == SHORT || this == INT || this == LONG || this == BIG_INTEGER;
  }

  public boolean isNumber() {
    return isWhole() || this == FLOAT || this == DOUBLE || this == BIG_DECIMAL;
  }

  /** The text that {@link CellParser} reads back as the same value. */
  public String format(@Nullable Object value) {
    if (this == GRAPHSON || value == null) {
      return GraphSonValues.write(value);
    } else if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof Date date) {
      return date.toInstant().toString();
    }
    return value.toString();
  }

  /** The name in a header. */
  @Override
  public String toString() {
    return names.split(" ")[0];
  }
}
