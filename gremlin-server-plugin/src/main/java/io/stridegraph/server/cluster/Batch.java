package io.stridegraph.server.cluster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.jspecify.annotations.Nullable;

/**
 * Small change sets that share one entry of the log, and so one round of messages and syncs.
 *
 * @param amidParts whether they are passing a large change set, whose remaining parts will follow
 */
record Batch(List<ByteString> changeSets, boolean amidParts) {

  /**
   * Stands where a change set has its version. So a member of release 0.1.0 stops at a batch, and
   * asks to be upgraded.
   */
  private static final byte MARK = 100;

  private static final int HEADER_BYTES = Byte.BYTES + Byte.BYTES;

  /** The room that a change set takes in a batch. */
  static int bytesFor(byte[] changeSet) {
    return Integer.BYTES + changeSet.length;
  }

  /** Returns null for an entry that holds a change set, or a part of one. */
  static @Nullable Batch in(Entry entry) {
    ByteString bytes = entry.bytes();
    if (entry.parts() != 1 || bytes.byteAt(0) != MARK) {
      return null;
    }
    ByteBuffer lengths = bytes.asReadOnlyByteBuffer().slice();
    List<ByteString> changeSets = new ArrayList<>();
    for (int at = HEADER_BYTES; at < bytes.size(); ) {
      int from = at + Integer.BYTES;
      at = from + lengths.getInt(at);
      changeSets.add(bytes.substring(from, at));
    }
    return new Batch(changeSets, bytes.byteAt(1) != 0);
  }

  Entry toEntry(long term) {
    int size = HEADER_BYTES;
    for (ByteString changeSet : changeSets) {
      size += Integer.BYTES + changeSet.size();
    }
    ByteBuffer bytes = ByteBuffer.allocate(size).put(MARK).put((byte) (amidParts ? 1 : 0));
    changeSets.forEach(changeSet -> changeSet.copyTo(bytes.putInt(changeSet.size())));
    return new Entry(term, 0, 1, UnsafeByteOperations.unsafeWrap(bytes.array()));
  }
}
