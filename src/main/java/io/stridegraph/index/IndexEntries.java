package io.stridegraph.index;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.Side;
import io.stridegraph.record.VertexRecord;
import io.stridegraph.value.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Layout of an index's entries: a prefix, the sort keys, the element's address, and no value. The
 * prefix is empty, except in an adjacency index, where it is a vertex and a side.
 *
 * <p>An adjacency index leaves out the vertices that are not dense. Their chains are about as quick
 * to walk as a tree, and in most graphs they hold most of the edges.
 */
public final class IndexEntries {
  public static final byte[] NO_PREFIX = new byte[0];

  static final byte[] NO_VALUE = new byte[0];

  private static final Side[] SIDES = Side.values();

  private IndexEntries() {}

  public static byte[] prefix(long vertex, Side side) {
    ByteWriter out = new ByteWriter(Address.BYTES + Byte.BYTES);
    out.writeBigEndian(vertex, Address.BYTES);
    out.writeByte(side.ordinal());
    return out.toByteArray();
  }

  public static List<byte[]> of(List<byte[]> prefixes, IndexedValues values, long address) {
    List<byte[]> entries = new ArrayList<>(prefixes.size());
    for (byte[] sortKeys : values.sortKeys()) {
      for (byte[] prefix : prefixes) {
        ByteWriter out = new ByteWriter(prefix.length + sortKeys.length + Address.BYTES);
        out.writeBytes(prefix);
        out.writeBytes(sortKeys);
        out.writeBigEndian(address, Address.BYTES);
        entries.add(out.toByteArray());
      }
    }
    return entries;
  }

  /** Returns the entries that a stored element of a covered label should have. */
  static List<byte[]> ofStored(PageReader pages, StoredIndex index, long address) {
    List<byte[]> prefixes = prefixes(pages, index, address);
    return prefixes.isEmpty() ? List.of() : of(prefixes, index.values(pages, address), address);
  }

  static List<byte[]> prefixes(PageReader pages, StoredIndex index, long address) {
    if (index.definition().kind() != IndexKind.ADJACENCY) {
      return List.of(NO_PREFIX);
    }
    List<byte[]> prefixes = new ArrayList<>(SIDES.length);
    for (Side side : SIDES) {
      long vertex = EdgeChains.vertex(pages, address, side);
      if (VertexRecord.isDense(pages, vertex)) {
        prefixes.add(prefix(vertex, side));
      }
    }
    return prefixes;
  }

  /** Reads the address from the entry that ends at an offset. */
  public static long address(byte[] bytes, int end) {
    long address = 0;
    for (int i = end - Address.BYTES; i < end; i++) {
      address = (address << Byte.SIZE) | Byte.toUnsignedInt(bytes[i]);
    }
    return address;
  }
}
