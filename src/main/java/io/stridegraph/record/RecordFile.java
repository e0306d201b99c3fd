package io.stridegraph.record;

import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;

/**
 * Where the records of one size lie. None crosses a page boundary. Held in a constant, its
 * divisions compile to multiplications.
 */
public record RecordFile(StoreFile file, int recordBytes, int recordsPerPage) {
  static RecordFile of(StoreFile file, int recordBytes) {
    return new RecordFile(file, recordBytes, Page.BODY_SIZE / recordBytes);
  }

  public int page(long address) {
    return Page.FIRST + (int) (address / recordsPerPage);
  }

  public int offset(long address) {
    return Page.BODY + (int) (address % recordsPerPage) * recordBytes;
  }

  public byte[] read(PageReader pages, long address) {
    return pages.read(file, page(address));
  }

  public byte[] write(PageWriter pages, long address) {
    return pages.write(file, page(address));
  }
}
