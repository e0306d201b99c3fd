package io.stridegraph.admin.check;

import io.stridegraph.index.Ids;
import io.stridegraph.record.Cell;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.Side;
import java.util.Locale;

/** Every vertex and edge has a label and a readable id, and every edge has both its vertices. */
final class ElementCheck {
  private static final Side[] SIDES = Side.values();

  private ElementCheck() {}

  static void vertices(Inspection inspection) {
    forEachSlot(inspection, ElementKind.VERTEX);
  }

  static void edges(Inspection inspection) {
    forEachSlot(inspection, ElementKind.EDGE);
  }

  private static void forEachSlot(Inspection inspection, ElementKind kind) {
    inspection.forEachAddress(
        kind.lastAddress().get(inspection.pages()), address -> check(inspection, kind, address));
  }

  private static void check(Inspection inspection, ElementKind kind, long address) {
    RecordFile records = kind.records();
    byte[] page = kind.read(inspection.pages(), address);
    int at = kind.offset(address);
    int label = ElementRecord.label(page, at);
    if (!ElementRecord.isInUse(page, at)) {
      if (!ElementRecord.isErased(page, at, records.recordBytes())) {
        inspection.report(records, address, "it is marked as free, but is not empty");
      }
      return;
    }
    inspection.census().addElement(kind, label, ElementRecord.hasSuppliedId(page, at));
    if (ElementRecord.isRetired(page, at)) {
      inspection.report(records, address, "it is both in use and retired");
    }
    if (!inspection.census().isToken(label, kind.labelKind())) {
      inspection.report(records, address, "token %d is no %s label".formatted(label, kind.noun()));
    }
    if (ElementRecord.hasSuppliedId(page, at)
        && (IdCell.isCompact(kind, page, at)
            || ByteChainCheck.claim(
                inspection, Cell.suppliedId(kind, address), records, address))) {
      inspection.decoding(records, address, "its id", () -> checkId(inspection, kind, address));
    }
    if (kind == ElementKind.EDGE) {
      checkEnds(inspection, address);
    }
  }

  private static void checkId(Inspection inspection, ElementKind kind, long address) {
    if (!Ids.isSupported(IdCell.read(inspection.pages(), kind, address))) {
      inspection.report(kind.records(), address, "its id is no whole number, string or UUID");
    }
  }

  private static void checkEnds(Inspection inspection, long edge) {
    for (Side side : SIDES) {
      long vertex = EdgeChains.vertex(inspection.pages(), edge, side);
      if (!inspection.isElement(ElementKind.VERTEX, vertex)) {
        inspection.report(
            ElementKind.EDGE.records(),
            edge,
            "its %s-vertex is record %d, which is not in use".formatted(word(side), vertex));
      }
    }
  }

  static String word(Side side) {
    return side.name().toLowerCase(Locale.ROOT);
  }
}
