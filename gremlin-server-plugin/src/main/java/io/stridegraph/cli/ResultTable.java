package io.stridegraph.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import io.stridegraph.bulk.cell.FormulaGuard;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalExplanation;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.jline.utils.WCWidth;
import org.jspecify.annotations.Nullable;

/** Results as rows, aligned or as CSV. They are held until the last has named its columns. */
final class ResultTable extends Results {
  private final boolean csv;
  private final Set<String> columns = new LinkedHashSet<>();
  private final List<Map<String, @Nullable Object>> rows = new ArrayList<>();

  ResultTable(PrintWriter out, boolean csv) {
    super(out);
    this.csv = csv;
  }

  @Override
  void add(@Nullable Object result) {
    if (!csv && (result instanceof TraversalMetrics || result instanceof TraversalExplanation)) {
      out.println(result); // It is a table already.
      return;
    }
    Map<String, @Nullable Object> row = PlainValues.row(result);
    columns.addAll(row.keySet());
    rows.add(row);
  }

  @Override
  boolean finish() {
    if (!columns.isEmpty() && csv) {
      printCsv();
    } else if (!columns.isEmpty()) {
      printAligned();
    }
    return super.finish();
  }

  private void printCsv() {
    // An empty cell is null, and "" is empty text, as in an export.
    CsvWriter writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QuoteStrategies.EMPTY)
            .build(out);
    writer.writeRecord(columns.stream().map(FormulaGuard::add).toList());
    for (Map<String, @Nullable Object> row : rows) {
      writer.writeRecord(columns.stream().map(row::get).map(ResultTable::csvCell).toList());
    }
    try {
      writer.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable String csvCell(@Nullable Object value) {
    if (value == null) {
      return null;
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.toString();
    }
    return FormulaGuard.add(
        value instanceof Map || value instanceof List ? Json.write(value) : value.toString());
  }

  private void printAligned() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(ResultTable::alignedCell).toList());
    for (Map<String, @Nullable Object> row : rows) {
      lines.add(
          columns.stream()
              .map(name -> row.containsKey(name) ? alignedCell(row.get(name)) : "")
              .toList());
    }
    int[] widths = new int[columns.size()];
    Arrays.setAll(widths, i -> lines.stream().mapToInt(line -> width(line.get(i))).max().orElse(0));
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    for (List<String> line : lines) {
      out.println(
          IntStream.range(0, widths.length)
              .mapToObj(i -> line.get(i) + " ".repeat(widths[i] - width(line.get(i))))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
  }

  private static String alignedCell(@Nullable Object value) {
    return ResultText.of(value).replace("\t", "\\t");
  }

  /** In a terminal's columns: an accent takes none, and a Chinese character two. */
  private static int width(String text) {
    return text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
  }
}
