package io.stridegraph.benchmarks.social;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.stridegraph.benchmarks.harness.Bench;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A small write to a preallocated file and a sync: the most that one thread could commit. */
final class BareSync {
  private static final String CASE = "bare-sync";
  private static final int FILE_BYTES = 4 << 20;
  private static final int BLOCK_BYTES = 4096;
  private static final int RECORD_BYTES = 256;

  private BareSync() {}

  static void measure(Bench bench) throws IOException {
    try (FileChannel log = FileChannel.open(bench.scratch().resolve(CASE), CREATE_NEW, WRITE)) {
      while (log.position() < FILE_BYTES) {
        log.write(ByteBuffer.allocate(BLOCK_BYTES));
      }
      log.force(true);
      ByteBuffer record = ByteBuffer.allocateDirect(RECORD_BYTES);
      long[] written = {0};
      bench.rate(
          CASE,
          1,
          () -> {
            try {
              written[0] += log.write(record.clear(), written[0] % FILE_BYTES);
              log.force(false);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }
}
