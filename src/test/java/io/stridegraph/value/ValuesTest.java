package io.stridegraph.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.error.CorruptStoreException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ValuesTest {
  private static void assertSurvives(Object value) {
    ByteWriter out = new ByteWriter(0);
    out.writeByte(7);
    out.writeBytes(Values.encode(value));
    out.writeByte(9);
    ByteReader in = new ByteReader(out.toByteArray(), 1, out.size());
    assertThat(Values.read(in)).isEqualTo(value).hasSameClassAs(value);
    assertThat(in.readByte()).isEqualTo(9);
    assertThat(Values.decode(out.toByteArray(), 1)).isEqualTo(value);
  }

  @Test
  void everyTypeComesBackExactly() {
    List.of(
            true,
            false,
            (byte) -3,
            Short.MIN_VALUE,
            Integer.MIN_VALUE,
            0,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            -0.0f,
            Float.NaN,
            -0.0,
            Double.NaN,
            Double.MIN_VALUE,
            BigInteger.TEN.pow(40).negate(),
            new BigDecimal("1.500"),
            new BigDecimal("1E+99"),
            '語',
            "",
            "é",
            "x".repeat(127),
            "x".repeat(128),
            "日本語😀",
            "a\uD800b",
            "\uDC00",
            new UUID(-1, 5),
            OffsetDateTime.MIN,
            OffsetDateTime.MAX,
            OffsetDateTime.parse("2024-02-29T01:02:03.000000004+05:45"),
            new Date(-5),
            Duration.ofNanos(-1),
            new byte[] {1, -1},
            new boolean[] {true},
            new short[] {-2},
            new int[0],
            new long[] {Long.MIN_VALUE},
            new float[] {1},
            new double[] {2},
            new char[] {'a'},
            new String[] {"a", null},
            new Integer[] {1, null},
            new Object[] {1, "a"},
            new ArrayList<>(Arrays.asList(1, null, List.of(2L))),
            new LinkedHashSet<>(List.of(3, 1, 2)),
            new LinkedHashMap<>(Map.of(1, Map.of("a", 2.0f))))
        .forEach(ValuesTest::assertSurvives);
    assertThat(Values.decode(Values.encode(null), 0)).isNull();
  }

  @Test
  void noLongTakesMoreThanNineBytes() {
    for (int bit = 0; bit < Long.SIZE; bit++) {
      for (long value : new long[] {1L << bit, (1L << bit) - 1, -(1L << bit), -(1L << bit) - 1}) {
        assertSurvives(value);
        assertThat(Values.encode(value)).hasSizeLessThanOrEqualTo(9);
      }
    }
  }

  @Test
  void smallValuesTakeFewBytes() {
    assertThat(Values.encode(42)).hasSize(2);
    assertThat(Values.encode("café")).hasSize(5);
    assertThat(Values.encode(new UUID(1, 2))).hasSize(17);
  }

  @Test
  void anySequenceOfCharsSurvives() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      int[] chars = random.ints(random.nextInt(6), 0, 1 << (7 + random.nextInt(10))).toArray();
      assertSurvives(new String(chars, 0, chars.length));
    }
  }

  @Test
  void anUnsupportedTypeIsNamed() {
    for (Object value :
        List.of(LocalDate.EPOCH, new AtomicLong(), new Timestamp(1), new int[0][])) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Values.encode(List.of(value)))
          .withMessageContainingAll(value.getClass().getTypeName(), "Convert it");
    }
  }

  @Test
  void nestingStopsAtTheLimit() {
    List<Object> value = new ArrayList<>(List.of(true));
    for (int depth = 1; depth < Values.MAX_DEPTH; depth++) {
      value = new ArrayList<>(List.of(value));
    }
    assertSurvives(value);
    List<Object> tooDeep = List.of(value);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Values.encode(tooDeep))
        .withMessageContaining("64 levels");
  }

  @Test
  void aHugeValueIsRefusedBeforeItIsAllWritten() {
    Object terabytes = Collections.nCopies(1 << 30, "x".repeat(4096));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Values.encode(terabytes))
        .withMessageContaining("16 MiB");
  }

  @Test
  void damagedBytesAllocateNothingLarge() {
    byte[] hugeCount = {Tag.BYTE_ARRAY, -1, -1, -1, -1, 7};
    assertThatThrownBy(() -> Values.decode(hugeCount, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Values.decode(new byte[] {99}, 0))
        .isInstanceOf(CorruptStoreException.class);
  }
}
