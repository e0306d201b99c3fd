package io.stridegraph.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedNumbersTest {
  private static final int ITEMS = 384;

  private static List<Object> items(IntFunction<Object> item) {
    return IntStream.range(0, ITEMS).mapToObj(item).toList();
  }

  @Test
  void anEmbeddingTakesFourBytesAnItemUnlessItNeedsMore() {
    assertThat(Values.encode(new float[ITEMS])).hasSize(4 + 4 * ITEMS);
    assertThat(Values.encode(items(i -> i / 7f))).hasSize(4 + 4 * ITEMS);
    assertThat(Values.encode(items(i -> (double) (i / 7f)))).hasSize(4 + 4 * ITEMS);
    assertThat(Values.encode(items(i -> i / 7.0))).hasSize(4 + 8 * ITEMS);
  }

  @Test
  void everyItemComesBackWithItsTypeAndValue() {
    for (Object value :
        List.of(
            new float[] {1, -0f, Float.NaN, Float.MIN_VALUE},
            List.of(1f, -0f, Float.NaN, Float.MAX_VALUE),
            List.of(1.0, -0.0, 0.5, Double.NEGATIVE_INFINITY),
            List.of(1.0, Double.NaN, 0.1, Double.MAX_VALUE),
            List.of(1.0, 2f, 3.0, 4.0),
            List.of(1.0, 2, 3.0, 4.0),
            Arrays.asList(1.0, null, 3.0, 4.0),
            Map.of("nested", List.of(1f, 2f, 3f, 4f)))) {
      assertThat(Values.decode(Values.encode(value), 0)).isEqualTo(value);
    }
  }
}
