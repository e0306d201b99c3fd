package io.stridegraph.admin.check;

import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.index.IdIndex;
import io.stridegraph.index.Ids;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.IdCell;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Every id finds its element, and the id index holds nothing else. */
final class IdIndexCheck {
  private final Inspection inspection;
  private final PageReader pages;
  private final ElementKind kind;
  private final IdIndex index;

  private IdIndexCheck(Inspection inspection, ElementKind kind) {
    this.inspection = inspection;
    this.kind = kind;
    pages = inspection.pages();
    index = IdIndex.of(kind);
  }

  static void run(Inspection inspection) {
    for (ElementKind kind : ElementKind.values()) {
      new IdIndexCheck(inspection, kind).check();
    }
  }

  private void check() {
    long total = inspection.census().withSuppliedId(kind);
    long seen = 0;
    long sound = 0;
    boolean wellFormed = true;
    for (BTreeCursor entries = index.tree().ascending(pages, new byte[0], null); entries.next(); ) {
      boolean isAddress = entries.value().length == Address.BYTES;
      wellFormed &= isAddress;
      // A run may be out of date, since whoever follows it tests what they find.
      boolean isRun = isAddress && entries.key().length > 0 && entries.key()[0] == IdIndex.RUN;
      sound += !isRun && isSound(entries.key(), entries.value()) ? 1 : 0;
      inspection.step(++seen, total);
    }
    // Keys differ, so as many sound entries as supplied ids leave none out. Ids in runs have none.
    if (sound != total && wellFormed) {
      inspection.forEachElement(kind, this::checkFound);
    }
  }

  private boolean isSound(byte[] key, byte[] value) {
    long address = value.length == Address.BYTES ? Bytes.get40(value, 0) : Address.NONE;
    Object id = inspection.isElement(kind, address) ? suppliedId(address) : null;
    if (id == null || !Arrays.equals(IdIndex.key(id), key)) {
      inspection.report(
          StoreFile.INDEXES,
          index.tree().rootPage(),
          "an id leads to %s record %d, which does not have it".formatted(kind.noun(), address));
      return false;
    }
    checkNotGenerated(id, address);
    return true;
  }

  private void checkNotGenerated(Object id, long address) {
    if (Ids.canonical(id) instanceof Long number
        && index.findGenerated(pages, number) != Address.NONE) {
      inspection.reportInRecords(
          kind.records(), address, "its id " + id + " is also the generated id of another");
    }
  }

  private void checkFound(long address) {
    Object id = suppliedId(address);
    if (id == null) {
      return;
    }
    long found = index.findSupplied(pages, id);
    if (found == address) {
      if (IdCell.hasRoom(pages, kind, address)) {
        checkNotGenerated(id, address);
      }
      return;
    }
    if (inspection.isElement(kind, found)
        && Objects.equals(Ids.canonical(id), Ids.canonical(suppliedId(found)))) {
      inspection.reportInRecords(kind.records(), address, "record " + found + " has the same id");
    } else {
      inspection.report(kind.records(), address, "its id is missing from the id index");
    }
  }

  private @Nullable Object suppliedId(long address) {
    return IdCell.read(pages, kind, address);
  }
}
