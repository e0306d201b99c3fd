package io.stridegraph.admin.check;

import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import io.stridegraph.page.Page;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.ByteChain;
import io.stridegraph.record.EdgeRecord;
import io.stridegraph.record.GroupRecord;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.Tokens;
import io.stridegraph.record.VertexRecord;
import java.util.Arrays;
import java.util.List;

/** Every page on disk can be read and has its checksum, whatever the cache holds. */
final class ChecksumCheck {
  static final String NAME = "checksums";

  private static final int PAGES_PER_UPDATE = 256;
  private static final List<RecordFile> RECORDS =
      List.of(
          Tokens.FILE,
          VertexRecord.FILE,
          EdgeRecord.FILE,
          IdCell.EDGE_TAILS,
          GroupRecord.FILE,
          ByteChain.PROPERTIES.pool().records(),
          ByteChain.DYNAMIC.pool().records());

  private ChecksumCheck() {}

  static void run(Inspection inspection) {
    int[] counts = inspection.store().files().pageCounts();
    long total = Arrays.stream(counts).asLongStream().sum();
    for (StoreFile file : StoreFile.values()) {
      for (int page = 0; page < counts[file.ordinal()]; page++) {
        check(inspection, file, page);
        if (inspection.census().pages() % PAGES_PER_UPDATE == 0) {
          inspection.progress(inspection.census().pages(), total);
        }
        inspection.census().addPage();
      }
    }
  }

  private static void check(Inspection inspection, StoreFile file, int page) {
    String finding;
    try {
      inspection.store().cache().verifyOnDisk(file, page);
      return;
    } catch (CorruptStoreException e) {
      finding = e.finding().replace("page " + page + " has", "it has");
    } catch (StorageException e) {
      inspection.store().requireOpen();
      Throwable cause = e.getCause();
      finding = "the disk cannot read it: " + (cause == null ? e : cause).getMessage();
    }
    inspection.findings().addUnreadable(NAME, file, page, finding + recordsOn(file, page));
  }

  private static String recordsOn(StoreFile file, int page) {
    for (RecordFile records : RECORDS) {
      if (records.file() == file && page >= Page.FIRST) {
        long first = (long) (page - Page.FIRST) * records.recordsPerPage();
        return "; it holds records %d to %d"
            .formatted(Math.max(1, first), first + records.recordsPerPage() - 1);
      }
    }
    return "";
  }
}
