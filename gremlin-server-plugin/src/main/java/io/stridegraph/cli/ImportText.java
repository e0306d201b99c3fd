package io.stridegraph.cli;

import io.stridegraph.bulk.ImportPlan;
import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.ImportPlan.FilePlan;
import io.stridegraph.bulk.ImportReport;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Function;

/** Prints what an import did, or would do. */
record ImportText(PrintWriter out) {
  private static final int MOST_NAME_WIDTH = 30;

  void print(ImportReport report, double seconds) {
    for (ImportReport.FileSummary file : report.files()) {
      out.println(
          ResultText.of(file.file())
              + ": "
              + file.format()
              + ", "
              + Counts.of(file.vertices(), file.edges()));
    }
    report.notes().forEach(note -> out.println("Note: " + ResultText.of(note)));
    if (report.mergedRows() > 0) {
      out.println(
          "Merged " + Counts.of(report.mergedRows(), "row", "rows") + " with a repeated id.");
    }
    if (report.skippedRows() > 0) {
      out.println(
          "Skipped "
              + Counts.of(report.skippedRows(), "bad row", "bad rows")
              + ", listed in "
              + report.skippedRowsFile());
    }
    out.printf(
        Locale.ROOT,
        "Imported %s in %.1f s.%n",
        Counts.of(report.vertices(), report.edges()),
        seconds);
  }

  void print(ImportPlan plan) {
    for (FilePlan file : plan.files()) {
      out.println(
          ResultText.of(file.file())
              + ": "
              + file.format()
              + ", read as "
              + ResultText.of(file.role()));
      int names = width(file, ColumnPlan::name);
      int roles = width(file, ColumnPlan::role);
      int types = width(file, ColumnPlan::type);
      for (ColumnPlan column : file.columns()) {
        out.println(
            "  "
                + padded(column.name(), names)
                + padded(column.role(), roles)
                + padded(column.type(), types)
                + ResultText.of(column.reason()));
      }
      String bad =
          file.badRows() == 0 ? "" : ", and " + Counts.of(file.badRows(), "bad row", "bad rows");
      out.println(
          "  "
              + Counts.of(file.vertices(), file.edges())
              + bad
              + (file.firstRows().isEmpty() ? "" : ", starting with"));
      file.firstRows().forEach(row -> out.println("    " + ResultText.of(row)));
    }
    plan.notes().forEach(note -> out.println("Note: " + ResultText.of(note)));
    out.println(
        "Nothing was written. Repeated ids and unknown ends show only in the import itself.");
  }

  private static int width(FilePlan file, Function<ColumnPlan, String> part) {
    return Math.min(
        MOST_NAME_WIDTH,
        file.columns().stream().map(part).mapToInt(String::length).max().orElse(0));
  }

  private static String padded(String text, int width) {
    return ResultText.of(text) + " ".repeat(Math.max(0, width - text.length()) + 2);
  }
}
