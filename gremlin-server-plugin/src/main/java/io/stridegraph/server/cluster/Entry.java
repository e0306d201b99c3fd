package io.stridegraph.server.cluster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;

/**
 * An entry of the log: a {@link Batch}, or one part of a change set. Only batches come between the
 * parts of a change set.
 *
 * @param term the term in which the transaction began to write
 */
record Entry(long term, int part, int parts, ByteString bytes) {
  static final int MAX_PART_BYTES = 1 << 20;
  private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES + Integer.BYTES;

  static List<Entry> split(byte[] changeSet, long term) {
    int parts = (changeSet.length - 1) / MAX_PART_BYTES + 1;
    List<Entry> entries = new ArrayList<>(parts);
    for (int part = 0; part < parts; part++) {
      int from = part * MAX_PART_BYTES;
      int length = Math.min(MAX_PART_BYTES, changeSet.length - from);
      entries.add(
          new Entry(term, part, parts, UnsafeByteOperations.unsafeWrap(changeSet, from, length)));
    }
    return entries;
  }

  static Entry decode(ByteString data) {
    ByteBuffer header = data.substring(0, HEADER_BYTES).asReadOnlyByteBuffer();
    return new Entry(
        header.getLong(), header.getInt(), header.getInt(), data.substring(HEADER_BYTES));
  }

  ByteString encode() {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).putLong(term).putInt(part).putInt(parts);
    return UnsafeByteOperations.unsafeWrap(header.array()).concat(bytes);
  }

  boolean isLast() {
    return part == parts - 1;
  }
}
