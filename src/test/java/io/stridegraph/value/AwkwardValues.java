package io.stridegraph.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Values that sit where equality and order are easy to get wrong. */
public final class AwkwardValues {
  private AwkwardValues() {}

  /** Numbers of every type around the points where a promotion loses precision. */
  public static List<Object> numbers() {
    List<Object> numbers = new ArrayList<>();
    for (long base :
        new long[] {0, 20, 1 << 24, Integer.MAX_VALUE, 1L << 53, 1L << 62, Long.MAX_VALUE}) {
      for (long whole : new long[] {base - 1, base, base + 1, -base - 1}) {
        Collections.addAll(
            numbers,
            (int) whole,
            whole,
            (float) whole,
            (double) whole,
            BigInteger.valueOf(whole),
            BigDecimal.valueOf(whole).add(new BigDecimal("1e-30")));
      }
    }
    Collections.addAll(
        numbers,
        (byte) 20,
        (short) 20,
        new BigDecimal("20.00"),
        -0.0,
        -0.0f,
        0.1,
        0.1f,
        (double) 0.1f,
        new BigDecimal("0.1"),
        new BigDecimal("0.100000001"),
        BigDecimal.valueOf(0x1p62),
        new BigDecimal("1e400"),
        new BigDecimal("-1e-400"),
        Double.NaN,
        Float.NaN,
        Double.POSITIVE_INFINITY,
        Float.NEGATIVE_INFINITY,
        Double.MAX_VALUE,
        Float.MAX_VALUE,
        Double.MIN_VALUE);
    return numbers;
  }

  /** Strings across the key's character widths and its cut, and where UTF-16 order is special. */
  public static List<Object> strings() {
    List<Object> strings = new ArrayList<>();
    for (String stem :
        List.of("", "a", "a".repeat(99), "a".repeat(100), "語".repeat(33), "é".repeat(900))) {
      for (String end :
          List.of(
              "", "\0", "a", "ab", "}", "~", "é", "\u3FFF", "\u4000", "😀", "\uD800", "\uFFFF")) {
        strings.add(stem + end);
      }
    }
    return strings;
  }

  public static List<Object> others() {
    return List.of(
        true,
        false,
        'a',
        '語',
        new UUID(-1, 1),
        new UUID(1, -1),
        new UUID(1, 1),
        new Date(-1),
        new Date(1),
        Duration.ofNanos(-1),
        Duration.ZERO,
        ByteBuffer.wrap(new byte[] {1}),
        ByteBuffer.wrap(new byte[] {-1}),
        OffsetDateTime.parse("2020-01-01T12:00Z"),
        OffsetDateTime.parse("2020-01-01T13:00+01:00"),
        OffsetDateTime.parse("2020-01-01T11:00-01:00"),
        OffsetDateTime.parse("1960-01-01T00:00:00.5Z"),
        List.of(),
        List.of(1, "a"),
        List.of(1.0, "a"),
        List.of(2),
        List.of(0.1f),
        List.of(new BigDecimal("0.1")),
        Set.of(1, 2),
        Set.of(2L, 1L),
        Map.of("a", 1),
        Map.of("a", 1.0f));
  }

  public static List<Object> all() {
    List<Object> all = new ArrayList<>(numbers());
    all.addAll(strings());
    all.addAll(others());
    return all;
  }
}
