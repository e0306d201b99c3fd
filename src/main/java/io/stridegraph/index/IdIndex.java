package io.stridegraph.index;

import io.stridegraph.btree.BTree;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.Elements;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.Ref;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Objects;

/**
 * Finds elements by id: a supplied one through a B+tree or {@link IdRuns}, a generated one by
 * arithmetic.
 */
public record IdIndex(ElementKind kind, BTree tree) {
  private static final IdIndex VERTICES = new IdIndex(ElementKind.VERTEX, BTree.fixed(0));
  private static final IdIndex EDGES = new IdIndex(ElementKind.EDGE, BTree.fixed(1));

  // The first byte of a key. A number's also holds its length, so that numbers sort by value.
  private static final int NEGATIVE = 0;
  private static final int NUMBER = 1;
  private static final int VALUE = NUMBER + Long.BYTES + 1;
  private static final int DIGEST = VALUE + 1;

  /** The keys from this one on are those of runs. */
  public static final int RUN = DIGEST + 1;

  private static final int MAX_PLAIN_BYTES = 128;

  public static IdIndex of(ElementKind kind) {
    return kind == ElementKind.VERTEX ? VERTICES : EDGES;
  }

  /** Returns the address of the element with a {@linkplain Ids#canonical canonical} id, or NONE. */
  public long find(PageReader pages, Object id) {
    long address = id instanceof Long number ? findGenerated(pages, number) : Address.NONE;
    return address == Address.NONE ? findSupplied(pages, id) : address;
  }

  /** Like {@link #find}, but returns the element's ref. */
  public long findRef(PageReader pages, Object id) {
    long address = find(pages, id);
    return address == Address.NONE ? Address.NONE : Elements.ref(pages, kind, address);
  }

  public long findSupplied(PageReader pages, Object id) {
    if (tree.isEmpty(pages)) {
      return Address.NONE;
    }
    byte[] address = tree.get(pages, key(id));
    if (address != null) {
      return Bytes.get40(address, 0);
    }
    return Ids.canonical(id) instanceof Long number
        ? IdRuns.find(pages, kind, number)
        : Address.NONE;
  }

  public long findGenerated(PageReader pages, long id) {
    if (id < 0 || id > Ref.MAX) {
      return Address.NONE;
    }
    long ref = Elements.refOfGeneratedId(id, kind.idBase().get(pages));
    long address = Ref.address(ref);
    boolean found =
        address <= kind.lastAddress().get(pages)
            && Elements.exists(pages, kind, ref)
            && !ElementRecord.hasSuppliedId(kind.peek(pages, address), kind.offset(address));
    return found ? address : Address.NONE;
  }

  public void add(PageWriter pages, Object suppliedId, long address) {
    tree.put(pages, key(suppliedId), value(address));
  }

  /** Forgets the id of an element that is about to be erased. */
  public void remove(PageWriter pages, long address) {
    Object suppliedId = IdCell.read(pages, kind, address);
    if (suppliedId != null) {
      tree.remove(pages, key(suppliedId));
      rescuePointer(pages, address);
    }
  }

  /** Gives an entry to the element that a record which is about to be erased points at. */
  public void rescuePointer(PageWriter pages, long address) {
    long target = IdRuns.target(pages, kind, address);
    if (target != Address.NONE && target != address) {
      add(pages, IdRuns.idOf(pages, kind, target), target);
    }
  }

  /** The key of an id, in any of its spellings. */
  public static byte[] key(Object id) {
    Object canonical = Objects.requireNonNull(Ids.canonical(id));
    ByteWriter key = new ByteWriter(1 + Long.BYTES);
    if (canonical instanceof Long number) {
      int width = Long.BYTES - Long.numberOfLeadingZeros(number) / Byte.SIZE;
      key.writeByte(number < 0 ? NEGATIVE : NUMBER + width);
      key.writeBigEndian(number, width);
    } else {
      byte[] encoded = Values.encode(canonical);
      boolean plain = encoded.length <= MAX_PLAIN_BYTES;
      key.writeByte(plain ? VALUE : DIGEST);
      key.writeBytes(plain ? encoded : sha256(encoded));
    }
    return key.toByteArray();
  }

  public static byte[] value(long address) {
    byte[] value = new byte[Address.BYTES];
    Bytes.put40(value, 0, address);
    return value;
  }

  private static byte[] sha256(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java platform has SHA-256", e);
    }
  }
}
