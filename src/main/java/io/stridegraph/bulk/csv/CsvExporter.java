package io.stridegraph.bulk.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.stridegraph.bulk.cell.ArrayCells;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.FormulaGuard;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.output.ExportRun;
import io.stridegraph.bulk.output.Schema;
import io.stridegraph.bulk.output.Schema.Field;
import io.stridegraph.index.LabelParts;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/**
 * Writes the vertices or the edges as Neptune CSV: one pass for the header, one for the rows. A
 * file leaves Neptune's format only in columns that need a formula guard or a type that Neptune
 * lacks, and a raw file never does.
 */
public final class CsvExporter {
  /** Quotes whatever the reader would otherwise trim, drop or split. */
  private static final QuoteStrategy QUOTING =
      new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int field) {
          return true;
        }

        @Override
        public boolean quoteValue(int line, int field, String value) {
          return Fields.isPadding(value.charAt(0))
              || Fields.isPadding(value.charAt(value.length() - 1))
              || (line > 1 && (value.indexOf(';') >= 0 || value.indexOf('\t') >= 0));
        }
      };

  /** What the first pass learns of a column. */
  private static final class Traits {
    boolean guarded;
    boolean multiple;
    boolean fitsArray = true;

    boolean isArray() {
      return multiple && fitsArray;
    }

    String guard(String text) {
      return guarded ? FormulaGuard.add(text) : text;
    }

    String mark() {
      return guarded ? "{" + Column.GUARDED + "}" : "";
    }
  }

  private final ExportRun run;
  private final boolean raw;
  private final Schema schema;
  private final Map<Field, Traits> columns = new TreeMap<>();
  private final Traits system = new Traits();

  private CsvExporter(ExportRun run, boolean raw) {
    this.run = run;
    this.raw = raw;
    schema = new Schema(run, Schema::typeInText);
  }

  public static void write(ExportRun run, Writer vertices, Writer edges, boolean raw)
      throws IOException {
    new CsvExporter(run, raw).write(run.graph()::vertices, List.of("~id", "~label"), vertices);
    new CsvExporter(run, raw)
        .write(run.graph()::edges, List.of("~id", "~from", "~to", "~label"), edges);
  }

  private <E extends Element> void write(
      Supplier<Iterator<E>> elements, List<String> systemTitles, Writer out) throws IOException {
    ExportRun.each(elements.get(), this::survey);
    CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTING).build(out);
    List<String> header = new ArrayList<>();
    systemTitles.forEach(title -> header.add(title + system.mark()));
    columns.forEach((field, traits) -> header.add(title(field, traits)));
    csv.writeRecord(header);
    ExportRun.each(elements.get(), element -> writeRows(element, csv));
    csv.flush();
  }

  private void survey(Element element) {
    Map<Field, List<String>> texts = schema.textsOf(element);
    schema.noteLosses(element, texts.keySet());
    system.guarded |= !raw && systemCells(element).stream().anyMatch(CsvExporter::isFormula);
    if (!(element instanceof Edge)
        && !LabelParts.of(element.label()).stream().allMatch(ArrayCells::canHold)) {
      run.lose(element.label(), "this label does not come back unchanged");
    }
    texts.forEach(
        (field, values) -> {
          Traits traits = columns.computeIfAbsent(field, this::newColumn);
          boolean text = field.type() == CellType.STRING || field.type() == CellType.CHAR;
          traits.multiple |= values.size() > 1;
          for (String value : values) {
            traits.fitsArray &= ArrayCells.canHold(value);
            traits.guarded |= !raw && text && FormulaGuard.isNeeded(value);
          }
          if (values.size() > 1 && new HashSet<>(values).size() < values.size()) {
            run.lose(field.key(), "a value that a vertex has twice comes back once");
          }
        });
  }

  private Traits newColumn(Field field) {
    Traits traits = new Traits();
    traits.guarded = !raw && FormulaGuard.isNeeded(field.key());
    if (raw && !field.type().isNeptuneType()) {
      run.lose(field.key(), field.type() + " values are written as " + declaredType(field));
    }
    if (!ArrayCells.canHold(field.key())) {
      run.lose(field.key(), "this key does not come back unchanged");
    }
    return traits;
  }

  private CellType declaredType(Field field) {
    if (!raw || field.type().isNeptuneType()) {
      return field.type();
    }
    return field.type() == CellType.TIMESTAMP ? CellType.DATETIME : CellType.STRING;
  }

  private String title(Field field, Traits traits) {
    String name = traits.guard(field.key()).replace(":", "\\:");
    // A backslash at the end of the name must not escape the colon.
    String colon = name.endsWith("\\") ? " :" : ":";
    return name + colon + declaredType(field) + (traits.isArray() ? "[]" : "") + traits.mark();
  }

  /** Values that an array cannot hold go into further rows with the same id, which merge. */
  private void writeRows(Element element, CsvWriter csv) {
    Map<Field, List<String>> texts = schema.textsOf(element);
    for (int row = 0, rows = 1; row < rows; row++) {
      List<@Nullable String> cells = new ArrayList<>();
      for (Object cell : systemCells(element)) {
        cells.add(isFormula(cell) ? system.guard(cell.toString()) : cell.toString());
      }
      for (Map.Entry<Field, Traits> column : columns.entrySet()) {
        Traits traits = column.getValue();
        List<String> values = texts.getOrDefault(column.getKey(), List.of());
        if (traits.isArray() && !values.isEmpty()) {
          values = List.of(ArrayCells.join(values));
        }
        rows = Math.max(rows, values.size());
        cells.add(row < values.size() ? traits.guard(values.get(row)) : null);
      }
      csv.writeRecord(cells);
    }
    run.wrote(element);
  }

  private static boolean isFormula(Object cell) {
    return cell instanceof String text && FormulaGuard.isNeeded(text);
  }

  private static List<Object> systemCells(Element element) {
    return element instanceof Edge edge
        ? List.of(edge.id(), edge.outVertex().id(), edge.inVertex().id(), edge.label())
        : List.of(element.id(), ArrayCells.join(LabelParts.of(element.label())));
  }
}
