package io.stridegraph.admin.check;

import io.stridegraph.record.Address;
import io.stridegraph.record.ByteChain;
import io.stridegraph.record.Cell;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.RecordPool;

/** A chain of property or dynamic records ends, and has one owner. Only then may it be read. */
final class ByteChainCheck {
  private ByteChainCheck() {}

  /** Marks the records that a cell of the given record points at, and tells if they are sound. */
  static boolean claim(Inspection inspection, Cell cell, RecordFile owners, long owner) {
    if (!cell.isWellFormed(inspection.pages())) {
      inspection.report(owners, owner, "a field is longer than its room, or points nowhere");
      return false;
    }
    return claim(inspection, cell.overflow(), cell.chain(inspection.pages()), owners, owner);
  }

  static boolean claim(
      Inspection inspection, ByteChain chain, long first, RecordFile owners, long owner) {
    RecordPool pool = chain.pool();
    RecordFile records = pool.records();
    for (long address = first; address != Address.NONE; ) {
      String fault;
      if (address < 0 || address > pool.last().get(inspection.pages())) {
        fault = "is past the last";
      } else {
        byte[] page = records.read(inspection.pages(), address);
        int used = RecordPool.used(page, records.offset(address));
        if (used == 0) {
          fault = "is free";
        } else if (used > chain.payloadBytes()) {
          fault = "claims " + used + " bytes";
        } else if (!inspection.owned(pool).add(address)) {
          fault = "is reached twice";
        } else {
          address = RecordPool.next(page, records.offset(address));
          continue;
        }
      }
      inspection.report(
          owners,
          owner,
          "it leads to record %d of %s, which %s"
              .formatted(address, records.file().fileName(), fault));
      return false;
    }
    return true;
  }
}
