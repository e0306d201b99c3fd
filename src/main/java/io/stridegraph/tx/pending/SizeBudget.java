package io.stridegraph.tx.pending;

import io.stridegraph.config.ByteSize;
import io.stridegraph.error.TransactionTooLargeException;
import io.stridegraph.record.PropertyValue;
import java.util.List;

/** Estimates the heap that a transaction's changes take, up to and including their commit. */
public final class SizeBudget {
  public static final int NEW_VERTEX_BYTES = 400;
  public static final int NEW_EDGE_BYTES = 560;
  public static final int CHANGED_KEY_BYTES = 320;

  /** A ref and a fingerprint in the change set. */
  public static final int REMOVAL_BYTES = 2 * Long.BYTES + 4;

  private static final int PROPERTY_BYTES = 180;
  private static final int INDEXED_ELEMENT_BYTES = 120;
  private static final int INDEX_ENTRY_BYTES = 56;

  private final long limitBytes;
  private long usedBytes;

  public SizeBudget(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /** Refuses a change that does not fit, before it is made. */
  public void spend(long bytes) {
    if (bytes > 0 && usedBytes + bytes > limitBytes) {
      throw new TransactionTooLargeException(ByteSize.format(limitBytes));
    }
    usedBytes += bytes;
  }

  public long usedBytes() {
    return usedBytes;
  }

  /** Counts what was already taken, so that the next change is refused if need be. */
  public void add(long bytes) {
    usedBytes += bytes;
  }

  /** For one element's entries in a pending index. */
  public static long bytesOfEntries(List<byte[]> entries) {
    long bytes = INDEXED_ELEMENT_BYTES;
    for (byte[] entry : entries) {
      bytes += INDEX_ENTRY_BYTES + entry.length;
    }
    return bytes;
  }

  public static long bytesOf(List<PropertyValue> properties) {
    long bytes = 0;
    for (PropertyValue property : properties) {
      bytes += PROPERTY_BYTES + property.encoded().length + bytesOf(property.meta());
    }
    return bytes;
  }
}
