package io.stridegraph.bulk.sort;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.disk.LocalDisk;
import io.stridegraph.value.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SorterTest {
  @TempDir Path directory;
  private final Random random = new Random(5);

  @ParameterizedTest
  @ValueSource(ints = {1 << 15, 1 << 26})
  void numbersSortUnsignedAndEqualOnesKeepTheirOrder(int memoryBytes) throws IOException {
    long[] numbers = random.longs(20_000).map(n -> n >> random.nextInt(64)).toArray();
    try (Scratch scratch = new Scratch(LocalDisk.INSTANCE, directory, memoryBytes)) {
      Sorter sorter = scratch.newSorter();
      for (int i = 0; i < numbers.length; i++) {
        sorter.add(numbers[i], Values.encode(i));
      }
      assertThat(payloads(sorter))
          .isEqualTo(order(numbers.length, (a, b) -> Long.compareUnsigned(numbers[a], numbers[b])));
    }
    assertThat(directory).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(ints = {1 << 15, 1 << 26})
  void keysSortByAllTheirBytesAndEqualOnesKeepTheirOrder(int memoryBytes) throws IOException {
    byte[][] keys = new byte[20_000][];
    try (Scratch scratch = new Scratch(LocalDisk.INSTANCE, directory, memoryBytes)) {
      Sorter sorter = scratch.newSorter();
      for (int i = 0; i < keys.length; i++) {
        keys[i] = new byte[i % 1000 == 0 ? 9000 : random.nextInt(14)];
        for (int j = 0; j < keys[i].length; j++) {
          keys[i][j] = (byte) -random.nextInt(2);
        }
        sorter.add(keys[i], Values.encode(i));
      }
      assertThat(payloads(sorter))
          .isEqualTo(order(keys.length, (a, b) -> Arrays.compareUnsigned(keys[a], keys[b])));
    }
  }

  @Test
  void anArrayLargerThanItsMemoryKeepsEveryValue() throws IOException {
    long[] model = new long[50_000];
    try (Scratch scratch = new Scratch(LocalDisk.INSTANCE, directory, 1 << 14)) {
      LongArray array = scratch.newArray();
      for (int i = 0; i < 20_000; i++) {
        int index = random.nextInt(model.length);
        long value = random.nextLong();
        assertThat(array.getAndSet(index, value)).isEqualTo(model[index]);
        model[index] = value;
      }
      assertThat(IntStream.range(0, model.length).mapToLong(array::get).toArray()).isEqualTo(model);
    }
  }

  private static List<Integer> order(int count, Comparator<Integer> comparator) {
    return IntStream.range(0, count).boxed().sorted(comparator).toList();
  }

  private static List<Object> payloads(Sorter sorter) {
    List<Object> payloads = new ArrayList<>();
    for (SortedRecords records = sorter.sorted(); records.next(); ) {
      payloads.add(Values.read(records.payload()));
    }
    return payloads;
  }

  @Test
  void runsThatAHelperWritesAndMergesLoseNothing() throws IOException {
    long[] numbers = random.longs(300_000, 0, 1000).toArray();
    try (Scratch scratch = new Scratch(LocalDisk.INSTANCE, directory, 1 << 23)) {
      Sorter sorter = scratch.newSorter();
      for (int i = 0; i < numbers.length; i++) {
        sorter.add(numbers[i], Values.encode(i));
      }
      assertThat(
              payloads(sorter)
                  .equals(order(numbers.length, Comparator.comparingLong(i -> numbers[i]))))
          .isTrue();
    }
  }
}
