package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.FormulaGuard;
import io.stridegraph.bulk.csv.Column.Role;
import io.stridegraph.bulk.csv.Header.Style;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Ids;
import io.stridegraph.bulk.input.Labels;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the records of one table into vertices or edges. */
final class RowReader {
  private final Origin origin;
  private final Layout layout;
  private final ReadContext context;
  private final Column[] columns;
  private final int width;
  private final int from;
  private final int to;
  private final int[] ids;
  private final int[] labels;
  private final int[] unnamed;
  private final PropertyColumn[] properties;
  private final @Nullable String labelOfFile;

  // Neighbouring rows mostly share their label, so the last one is kept.
  private String labelCell = "";
  private @Nullable String labelOfCell;
  private boolean onlyNumberedRows = true;
  private boolean anyRow;
  private boolean floatIdNoted;

  RowReader(
      Origin origin,
      Layout layout,
      TableSurvey survey,
      @Nullable String label,
      ReadContext context) {
    this.origin = origin;
    this.layout = layout;
    this.context = context;
    Header header = layout.header();
    columns = header.columns().toArray(Column[]::new);
    width = header.width();
    from = header.indexOf(Role.FROM);
    to = header.indexOf(Role.TO);
    ids = indexesOf(Role.ID);
    labels = indexesOf(Role.LABEL);
    unnamed = indexesOf(Role.UNNAMED);
    properties =
        IntStream.range(0, width)
            .filter(i -> !columns[i].key().isEmpty())
            .mapToObj(i -> new PropertyColumn(i, layout, survey, context))
            .toArray(PropertyColumn[]::new);
    labelOfFile =
        Labels.union(label, ids.length > 0 ? columns[ids[0]].options().get("label") : null);
  }

  private int[] indexesOf(Role role) {
    return IntStream.range(0, width).filter(i -> columns[i].role() == role).toArray();
  }

  void read(Fields fields, RowSink sink) {
    if (layout.isNoRow(fields)) {
      return;
    }
    if (!layout.fits(fields)) {
      throw new BadRowException(
          "the row %s should have %d fields and has %d"
              .formatted(quote(fields), width, fields.count()));
    }
    for (int column : unnamed) {
      if (!fields.isEmpty(column)) {
        context.note(layout.file(), "column " + (column + 1) + " has no name and is left out");
      }
    }
    Object id = ids.length == 0 ? null : id(fields);
    Object first = from >= 0 ? id(fields, from) : id;
    refuseTotals(first);
    List<Attribute> attributes = new ArrayList<>(properties.length);
    for (PropertyColumn property : properties) {
      property.read(fields, attributes);
    }
    Row row = new Row(origin, fields.line(), id, label(fields), attributes);
    if (from >= 0 && first != null) {
      sink.edge(row, first, id(fields, to));
    } else {
      sink.vertex(row);
    }
  }

  private void refuseTotals(@Nullable Object id) {
    if (id instanceof String text
        && (text.equalsIgnoreCase("total") || text.equalsIgnoreCase("grand total"))) {
      if (onlyNumberedRows && anyRow) {
        throw new BadRowException(quote(text) + " below numbered rows looks like a row of totals");
      }
      context.note(layout.file(), quote(text) + " is read as an id; remove its row if it is a sum");
    }
    if (onlyNumberedRows && id instanceof String text) {
      onlyNumberedRows = text.chars().allMatch(Character::isDigit);
    }
    anyRow = true;
  }

  /** neo4j-admin joins several id columns into one id. */
  private Object id(Fields fields) {
    if (ids.length == 1) {
      return id(fields, ids[0]);
    }
    StringBuilder joined = new StringBuilder();
    for (int column : ids) {
      joined.append(fields.text(column));
    }
    return inSpace(columns[ids[0]], Ids.parse(joined.toString()));
  }

  private Object id(Fields fields, int index) {
    Column column = columns[index];
    if (fields.isEmpty(index)) {
      boolean emptyString = fields.isQuoted(index) && !layout.quotesEverything();
      if (!emptyString || layout.header().style() != Style.NEPTUNE) {
        throw new BadRowException(column.title() + " is blank");
      }
    }
    Object id = fields.numberOrText(index);
    if (id instanceof String text
        && text.endsWith(".0")
        && !floatIdNoted
        && text.matches("\\d+\\.0")) {
      floatIdNoted = true;
      context.note(
          layout.file(), "an id such as " + quote(text) + " is text, and not the whole number");
    }
    if (id instanceof String text && origin.impliesVertices() && ColumnSurvey.isMissingMark(text)) {
      context.note(
          layout.file(), quote(text) + " is read as an id; remove its row if it means none");
    }
    if (id instanceof String text && column.isGuarded()) {
      return Ids.parse(FormulaGuard.remove(text));
    }
    return inSpace(column, id);
  }

  private static Object inSpace(Column column, Object id) {
    return column.space().isEmpty() ? id : column.space() + ":" + id;
  }

  private @Nullable String label(Fields fields) {
    String label = null;
    for (int column : labels) {
      if (!fields.is(column, labelCell)) {
        String cell = fields.text(column);
        labelOfCell = parseLabels(columns[column], cell);
        labelCell = cell;
      }
      label = Labels.union(label, labelOfCell);
    }
    return from >= 0 && label != null ? label : Labels.union(labelOfFile, label);
  }

  private @Nullable String parseLabels(Column column, String cell) {
    String text = column.isGuarded() ? FormulaGuard.remove(cell) : cell;
    if (from >= 0) {
      return text.isEmpty() ? null : text;
    }
    String label = null;
    for (String item : ArrayCells.split(text, context.options().arrayDelimiter)) {
      label = Labels.union(label, item);
    }
    return label;
  }
}
