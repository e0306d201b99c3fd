package io.stridegraph.index;

import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.IdCell;
import io.stridegraph.value.ByteWriter;
import java.util.Objects;

/**
 * The part of the id index that takes no space: consecutive ids, which a compaction or an import
 * has stored. The addresses of a run's elements lie in the {@linkplain IdCell#pointer spare room}
 * of consecutive records, and an entry gives the first of those for the run's first id. Nothing is
 * ever taken out, since a lookup tests the id of the element that it finds.
 */
public final class IdRuns {

  private final PageWriter pages;
  private final ElementKind kind;
  private final long lastAddress;
  private long lastId = -2;
  private long lastHolder = Address.NONE;
  private boolean isInRun;

  /** Starts to record the runs of a new store, whose elements are all written. */
  public IdRuns(PageWriter pages, ElementKind kind) {
    this.pages = pages;
    this.kind = kind;
    lastAddress = kind.lastAddress().get(pages);
  }

  /**
   * Takes the elements in the order of their ids. Returns false for one that needs an entry of its
   * own, as the first of a run does: an id without neighbours is found faster that way.
   */
  public boolean add(long address) {
    if (!IdCell.hasRoom(pages, kind, address)) {
      return false;
    }
    long id = idOf(pages, kind, address);
    boolean follows = id == lastId + 1;
    lastId = id;
    long holder = lastHolder + 1;
    while (follows && holder <= lastAddress && !IdCell.hasRoom(pages, kind, holder)) {
      holder++;
    }
    if (!follows || holder > lastAddress) {
      isInRun = false;
      return false;
    }
    if (!isInRun || holder != lastHolder + 1) {
      IdIndex.of(kind).tree().put(pages, key(id), IdIndex.value(holder));
    }
    IdCell.setPointer(pages, kind, holder, address);
    lastHolder = holder;
    isInRun = true;
    return true;
  }

  /** Returns the address of the element with an id, or NONE if no run leads to it. */
  static long find(PageReader pages, ElementKind kind, long id) {
    if (id >>> Integer.SIZE != 0) {
      return Address.NONE;
    }
    BTreeCursor run = IdIndex.of(kind).tree().descending(pages, key(0), key(id + 1));
    if (!run.next()) {
      return Address.NONE;
    }
    long holder = Bytes.get40(run.value(), 0) + id - run.keySuffix(Address.BYTES);
    long address =
        holder <= kind.lastAddress().get(pages) ? target(pages, kind, holder) : Address.NONE;
    return address != Address.NONE && idOf(pages, kind, address) == id ? address : Address.NONE;
  }

  /** The element that a record points at, if that is still there, or NONE. */
  static long target(PageReader pages, ElementKind kind, long holder) {
    long address = IdCell.pointer(pages, kind, holder);
    return address != Address.NONE && IdCell.hasRoom(pages, kind, address) ? address : Address.NONE;
  }

  static long idOf(PageReader pages, ElementKind kind, long address) {
    return (Long) Objects.requireNonNull(IdCell.read(pages, kind, address));
  }

  private static byte[] key(long id) {
    ByteWriter key = new ByteWriter(1 + Address.BYTES);
    key.writeByte(IdIndex.RUN);
    key.writeBigEndian(id, Address.BYTES);
    return key.toByteArray();
  }
}
