package io.stridegraph.index;

import io.stridegraph.btree.BTree;
import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Address;
import io.stridegraph.value.ByteWriter;
import java.util.Arrays;

/**
 * The tree of a text or a vector index: which elements have changed their indexed values, and in
 * what order. Each change takes the next <em>sequence number</em>. Only the last change of an
 * address is kept, so the log needs no trimming, and still says what has changed since any number.
 */
public record ChangeLog(BTree tree) {
  // The first byte of a key. Each change has an entry of both kinds.
  private static final int BY_ADDRESS = 0;
  private static final int BY_SEQUENCE = 1;

  private static final byte[] FIRST_BY_SEQUENCE = {BY_SEQUENCE};
  private static final int SEQUENCE_BYTES = 7;

  /** One change. */
  public interface Visitor {
    void visit(long sequence, long address);
  }

  /** The number of the last change, or 0. */
  public long last(PageReader pages) {
    BTreeCursor newest = tree.descending(pages, FIRST_BY_SEQUENCE, null);
    return newest.next() ? newest.keySuffix(SEQUENCE_BYTES) : 0;
  }

  void append(PageWriter pages, long address) {
    byte[] sequenceKey = sequenceKey(last(pages) + 1);
    byte[] addressKey = addressKey(address);
    byte[] earlier = tree.get(pages, addressKey);
    tree.put(pages, sequenceKey, addressKey);
    tree.put(pages, addressKey, sequenceKey);
    if (earlier != null) {
      tree.remove(pages, earlier);
    }
  }

  /** Visits up to a number of the changes after a sequence number, in order. */
  public void forEachAfter(PageReader pages, long sequence, long limit, Visitor visitor) {
    BTreeCursor changes = tree.ascending(pages, sequenceKey(sequence + 1), null);
    for (long count = 0; count < limit && changes.next(); count++) {
      long address = 0;
      for (int i = 1; i <= Address.BYTES; i++) {
        address = address << Byte.SIZE | Bytes.get8(changes.page(), changes.valueOffset() + i);
      }
      visitor.visit(changes.keySuffix(SEQUENCE_BYTES), address);
    }
  }

  /** Whether each entry has its counterpart. */
  boolean isSound(PageReader pages) {
    for (BTreeCursor entries = tree.ascending(pages, new byte[0], null); entries.next(); ) {
      if (!Arrays.equals(tree.get(pages, entries.value()), entries.key())) {
        return false;
      }
    }
    return true;
  }

  private static byte[] sequenceKey(long sequence) {
    return key(BY_SEQUENCE, sequence, SEQUENCE_BYTES);
  }

  private static byte[] addressKey(long address) {
    return key(BY_ADDRESS, address, Address.BYTES);
  }

  private static byte[] key(int kind, long number, int width) {
    ByteWriter key = new ByteWriter(1 + width);
    key.writeByte(kind);
    key.writeBigEndian(number, width);
    return key.array();
  }
}
