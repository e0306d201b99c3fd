package io.stridegraph.admin.check;

import io.stridegraph.page.Page;
import io.stridegraph.record.ByteChain;
import io.stridegraph.record.Counter;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.RecordPool;
import io.stridegraph.record.Tokens;

/** Each store ends where the metadata says: its last record exists, and nothing lies past it. */
final class ExtentCheck {
  static final String NAME = "extents";

  private ExtentCheck() {}

  static void run(Inspection inspection) {
    check(inspection, Tokens.FILE, Counter.LAST_TOKEN);
    for (ElementKind kind : ElementKind.values()) {
      check(inspection, kind.records(), kind.lastAddress());
    }
    check(inspection, ByteChain.PROPERTIES.pool());
    check(inspection, ByteChain.DYNAMIC.pool());
  }

  /** Tells whether the pool's last address can be trusted. */
  static boolean check(Inspection inspection, RecordPool pool) {
    return check(inspection, pool.records(), pool.last());
  }

  private static boolean check(Inspection inspection, RecordFile records, Counter lastCounter) {
    long last = lastCounter.get(inspection.pages());
    int pageCount = inspection.store().cache().pageCount(records.file());
    long end = (long) Math.max(0, pageCount - Page.FIRST) * records.recordsPerPage();
    if (last != 0 && (last < 0 || last >= end)) {
      inspection.reportMetadata(
          "the last record of %s is said to be %d, and the file has room for %d"
              .formatted(records.file().fileName(), last, end));
      return false;
    }
    for (long address = last + 1; address < end; address++) {
      if (!isBlank(records.read(inspection.pages(), address), records, address)) {
        inspection.report(records, address, "it is written, and the last record is " + last);
        return false;
      }
    }
    return true;
  }

  private static boolean isBlank(byte[] page, RecordFile records, long address) {
    int start = records.offset(address);
    for (int i = start; i < start + records.recordBytes(); i++) {
      if (page[i] != 0) {
        return false;
      }
    }
    return true;
  }
}
