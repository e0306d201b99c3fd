package io.stridegraph.bulk.sort;

import io.stridegraph.disk.DiskFile;
import io.stridegraph.page.Bytes;
import io.stridegraph.value.ByteWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of records by an unsigned number or by key bytes, in bounded memory. Equal
 * records keep the order in which they were added.
 */
public final class Sorter {
  private static final byte[] NO_KEY = {};
  private static final int TRANSFER_BYTES = 1 << 18;
  private static final int LEAST_TRANSFER_BYTES = 1 << 10;

  /**
   * Runs start at a size that the processor's cache holds, which is faster than one large run in
   * fresh memory. They double after every few, so that there are never many to merge.
   */
  private static final int FIRST_RUN_BYTES = 8 << 20;

  private static final int RUNS_PER_SIZE = 16;

  private final Scratch scratch;
  private final int memoryBytes;
  private final List<Long> runEnds = new ArrayList<>();
  private SortBuffer buffer;

  /**
   * Waits for the run that the helper is writing, which owns the file meanwhile, and gives its
   * buffer.
   */
  private Supplier<SortBuffer> spare = SortBuffer::new;

  private int runBytes;
  private @Nullable DiskFile file;
  private long fileSize;
  private long count;

  Sorter(Scratch scratch, int memoryBytes) {
    this.scratch = scratch;
    this.memoryBytes = memoryBytes;
    runBytes =
        Math.min(FIRST_RUN_BYTES, memoryBytes / 2); // One run fills while another is written.
    buffer = new SortBuffer();
  }

  public void add(long number, byte[] payload) {
    add(number, NO_KEY, payload, payload.length);
  }

  /** Copies the payload and clears it, so that one writer serves all records. */
  public void add(long number, ByteWriter payload) {
    add(number, NO_KEY, payload.array(), payload.size());
    payload.clear();
  }

  /** A key has fewer than 65,536 bytes. */
  public void add(byte[] key, byte[] payload) {
    long prefix = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      prefix = prefix << Byte.SIZE | (i < key.length ? Bytes.get8(key, i) : 0);
    }
    add(prefix, key, payload, payload.length);
  }

  private void add(long number, byte[] key, byte[] payload, int payloadLength) {
    if (buffer.bytes() >= runBytes) {
      spill();
    }
    buffer.add(number, key, payload, payloadLength);
    count++;
  }

  public long count() {
    return count;
  }

  /** Hands the records over to a cursor, once. */
  public SortedRecords sorted() {
    DiskFile runFile = file;
    if (runFile != null) {
      spill();
    }
    SortBuffer last = buffer;
    buffer = new SortBuffer();
    SortBuffer unused = spare.get();
    spare = SortBuffer::new;
    if (runFile == null) {
      return last.sorted();
    }
    int share = Math.min(TRANSFER_BYTES, memoryBytes / runEnds.size());
    List<SortedRecords> runs = new ArrayList<>();
    long start = 0;
    for (long end : runEnds) {
      runs.add(new RunReader(runFile, start, end, Math.max(share, LEAST_TRANSFER_BYTES)));
      start = end;
    }
    return new ReadAhead(
        new RunMerge(runs),
        scratch.helper(),
        Math.min(TRANSFER_BYTES, memoryBytes),
        () -> scratch.discard(runFile));
  }

  private void spill() {
    SortBuffer full = buffer;
    buffer = spare.get();
    if ((runEnds.size() + 1) % RUNS_PER_SIZE == 0) {
      runBytes = Math.min(2 * runBytes, memoryBytes / 2);
    }
    try {
      DiskFile runFile = file == null ? scratch.openFile() : file;
      file = runFile;
      spare = scratch.helper().start(() -> writeRun(full, runFile));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private SortBuffer writeRun(SortBuffer run, DiskFile runFile) {
    byte[] out = new byte[Math.min(TRANSFER_BYTES, memoryBytes)];
    int used = 0;
    for (SortedRecords records = run.sorted(); records.next(); ) {
      int size = SortedRecords.size(records.bytes, records.offset);
      if (used + Long.BYTES + size > out.length) {
        append(runFile, out, used);
        used = 0;
        out = Long.BYTES + size > out.length ? new byte[Long.BYTES + size] : out;
      }
      Bytes.putLong(out, used, records.number);
      System.arraycopy(records.bytes, records.offset, out, used + Long.BYTES, size);
      used += Long.BYTES + size;
    }
    append(runFile, out, used);
    runEnds.add(fileSize);
    run.clear();
    return run;
  }

  private void append(DiskFile runFile, byte[] bytes, int length) {
    try {
      runFile.write(fileSize, bytes, 0, length);
      fileSize += length;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
