package io.stridegraph.bulk.sort;

import io.stridegraph.page.Bytes;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets a helper copy the next block of records while the caller works on this one. */
final class ReadAhead extends SortedRecords {
  /** Records, each behind its number. An empty block is the end. */
  private record Block(byte[] bytes, int length) {}

  private final SortedRecords source;
  private final Helpers helper;
  private final int blockBytes;
  private final Runnable onEnd;
  private @Nullable Supplier<Block> coming;
  private int position;
  private int length;

  ReadAhead(SortedRecords source, Helpers helper, int blockBytes, Runnable onEnd) {
    this.source = source;
    this.helper = helper;
    this.blockBytes = blockBytes;
    this.onEnd = onEnd;
    coming = helper.start(() -> fill(new byte[0]));
  }

  private Block fill(byte[] spare) {
    byte[] block = spare;
    int used = 0;
    while (used < blockBytes && source.next()) {
      int size = size(source.bytes, source.offset);
      if (used + Long.BYTES + size > block.length) {
        block = Arrays.copyOf(block, blockBytes + Long.BYTES + size);
      }
      Bytes.putLong(block, used, source.number);
      System.arraycopy(source.bytes, source.offset, block, used + Long.BYTES, size);
      used += Long.BYTES + size;
    }
    return new Block(block, used);
  }

  @Override
  public boolean next() {
    if (position == length && !nextBlock()) {
      return false;
    }
    number = Bytes.getLong(bytes, position);
    offset = position + Long.BYTES;
    position = offset + size(bytes, offset);
    return true;
  }

  private boolean nextBlock() {
    if (coming == null) {
      return false;
    }
    Block block = coming.get();
    if (block.length() == 0) {
      coming = null;
      onEnd.run();
      return false;
    }
    byte[] spare = bytes;
    bytes = block.bytes();
    position = 0;
    length = block.length();
    coming = helper.start(() -> fill(spare));
    return true;
  }
}
