package io.stridegraph.bulk.load;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.stridegraph.bulk.cell.FormulaGuard;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.output.TargetFiles;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.bulk.sort.SortedRecords;
import io.stridegraph.bulk.sort.Sorter;
import io.stridegraph.value.Values;
import java.io.IOException;
import java.nio.file.Path;

/** The rows that an import went on without. Some are found only after a sort, so out of order. */
final class SkippedRows {
  private final Sorter problems;

  SkippedRows(Scratch scratch) {
    problems = scratch.newSorter();
  }

  void add(long position, String problem) {
    problems.add(position, Values.encode(problem));
  }

  long count() {
    return problems.count();
  }

  void write(Path target, ImportSession session) throws IOException {
    try (TargetFiles files = new TargetFiles(true)) {
      try (CsvWriter csv = CsvWriter.builder().build(files.create(target))) {
        csv.writeRecord("file", "line", "problem", "row");
        SortedRecords rows = problems.sorted();
        for (boolean more = rows.next(); more; ) {
          more = writeRowsOfOneFile(rows, session, csv);
        }
      }
      files.publish();
    }
  }

  private static boolean writeRowsOfOneFile(
      SortedRecords rows, ImportSession session, CsvWriter csv) throws IOException {
    Origin origin = session.originOf(rows.number());
    try (Origin.RowTexts texts = origin.openRowTexts()) {
      while (session.originOf(rows.number()).equals(origin)) {
        long line = ImportSession.lineOf(rows.number());
        csv.writeRecord(
            FormulaGuard.add(origin.file().toString()),
            Long.toString(line),
            FormulaGuard.add(String.valueOf(Values.read(rows.payload()))),
            FormulaGuard.add(texts.startingAt(line)));
        if (!rows.next()) {
          return false;
        }
      }
      return true;
    }
  }
}
