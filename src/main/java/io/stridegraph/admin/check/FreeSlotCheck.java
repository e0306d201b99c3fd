package io.stridegraph.admin.check;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.FreeSlots;

/** The maps of free vertex and edge slots mark just the slots that can be used again. */
final class FreeSlotCheck {
  private FreeSlotCheck() {}

  static void run(Inspection inspection) {
    for (ElementKind kind : ElementKind.values()) {
      check(inspection, kind);
    }
  }

  private static void check(Inspection inspection, ElementKind kind) {
    PageReader pages = inspection.pages();
    FreeSlots slots = FreeSlots.of(kind);
    long last = kind.lastAddress().get(pages);
    long free = 0;
    // To the end of the last word, since a search for a free slot reads all of it.
    for (long address = 0; address <= (last | (Long.SIZE - 1)); address++) {
      boolean expected =
          address != Address.NONE && address <= last && Elements.isReusable(pages, kind, address);
      free += expected ? 1 : 0;
      if (slots.isFree(pages, address) != expected) {
        inspection.report(
            slots.words(),
            address / Long.SIZE,
            "%s record %d is %s"
                .formatted(
                    kind.noun(),
                    address,
                    expected ? "free, and not marked so" : "marked as free, and is not"));
      }
    }
    CountCheck.expect(inspection, "free " + kind.noun() + " slots", slots.count(), free);
  }
}
