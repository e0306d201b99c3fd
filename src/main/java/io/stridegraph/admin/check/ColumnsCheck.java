package io.stridegraph.admin.check;

import io.stridegraph.column.ColumnCheck;
import io.stridegraph.column.RangePage;
import io.stridegraph.page.Page;
import io.stridegraph.page.StoreFile;

/** Whatever the columns do not mark as outdated is what the records say. */
final class ColumnsCheck {
  private ColumnsCheck() {}

  static void run(Inspection inspection) {
    ColumnCheck check = new ColumnCheck(inspection.pages(), inspection::report);
    int count = RangePage.count(inspection.pages());
    for (int i = 0; i < count; i++) {
      int range = i;
      inspection.progress(range, count);
      inspection.decoding(
          StoreFile.COLUMN_RANGES, Page.FIRST + range, "a column", () -> check.checkRange(range));
    }
  }
}
