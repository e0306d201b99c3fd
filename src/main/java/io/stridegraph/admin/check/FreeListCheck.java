package io.stridegraph.admin.check;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.ByteChain;
import io.stridegraph.record.GroupRecord;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.RecordPool;

/** Every group, property and dynamic record either has an owner or is once in its free list. */
final class FreeListCheck {
  static final String GROUPS = "free groups";

  private FreeListCheck() {}

  static void groups(Inspection inspection) {
    check(inspection, GroupRecord.POOL);
  }

  static void byteChains(Inspection inspection) {
    check(inspection, ByteChain.PROPERTIES.pool());
    check(inspection, ByteChain.DYNAMIC.pool());
  }

  private static void check(Inspection inspection, RecordPool pool) {
    Marks owned = inspection.owned(pool);
    Marks free = inspection.newMarks();
    if (walk(inspection, pool, free)) {
      inspection.forEachAddress(
          pool.last().get(inspection.pages()),
          address -> {
            if (!owned.contains(address) && !free.contains(address)) {
              inspection.report(
                  pool.records(), address, "it has no owner, and is not listed as free");
            }
          });
    }
    free.release();
  }

  private static boolean walk(Inspection inspection, RecordPool pool, Marks free) {
    PageReader pages = inspection.pages();
    RecordFile records = pool.records();
    long length = 0;
    for (long address = pool.firstFree().get(pages); address != Address.NONE; length++) {
      if (address < 0 || address > pool.last().get(pages)) {
        inspection.reportMetadata(
            "the free list of %s leads to record %d, which is past the last"
                .formatted(records.file().fileName(), address));
        return false;
      }
      byte[] page = records.read(pages, address);
      if (RecordPool.used(page, records.offset(address)) != 0) {
        inspection.report(records, address, "it is in use, and listed as free");
        return false;
      }
      if (!free.add(address)) {
        inspection.report(records, address, "the free list comes back to it");
        return false;
      }
      address = RecordPool.next(page, records.offset(address));
    }
    CountCheck.expect(
        inspection, "free records of " + records.file().fileName(), pool.freeCount(), length);
    return true;
  }
}
