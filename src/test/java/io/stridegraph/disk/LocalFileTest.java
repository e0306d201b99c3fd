package io.stridegraph.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalFileTest {
  private static final int BLOCK = 16;

  /** Few positions, so that an operation often starts where the last one ended. */
  @Test
  void readsWritesAndTruncationsInAnyOrderActAtTheirPositions(@TempDir Path folder)
      throws IOException {
    Random random = new Random(1);
    byte[] expected = {};
    try (DiskFile file = LocalDisk.INSTANCE.open(folder.resolve("file"))) {
      for (int step = 0; step < 2000; step++) {
        int position = BLOCK * random.nextInt(5);
        byte[] block = new byte[BLOCK];
        switch (random.nextInt(3)) {
          case 0 -> {
            random.nextBytes(block);
            file.write(position, block, 0, BLOCK);
            expected = Arrays.copyOf(expected, Math.max(expected.length, position + BLOCK));
            System.arraycopy(block, 0, expected, position, BLOCK);
          }
          case 1 -> {
            file.truncate(position);
            expected = Arrays.copyOf(expected, Math.min(expected.length, position));
          }
          default -> {
            int count = file.read(position, block, 0, BLOCK);
            assertThat(count).isEqualTo(position < expected.length ? BLOCK : 0);
            if (count > 0) {
              assertThat(block).isEqualTo(Arrays.copyOfRange(expected, position, position + BLOCK));
            }
          }
        }
        assertThat(file.size()).isEqualTo(expected.length);
      }
    }
  }
}
