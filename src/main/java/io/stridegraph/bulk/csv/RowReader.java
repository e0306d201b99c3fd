package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;
import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.cell.CellParser;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.Conventions;
import io.stridegraph.bulk.cell.FormulaGuard;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.header.LabelRules;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Ids;
import io.stridegraph.bulk.input.Labels;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/** Turns the records of one table into vertices or edges, as its plan says. For one thread. */
final class RowReader {
  private static final Pattern FLOAT_ID = Pattern.compile("-?(0|[1-9]\\d{0,14})\\.0");

  private final Table table;
  private final Layout layout;
  private final ReadContext context;
  private final boolean readsEdges;
  private final boolean isMixed;
  private final boolean isInformal;
  private final Column[] columns;
  private final int width;
  private final int[] from;
  private final int[] to;
  private final int[] ids;
  private final int[] labels;
  private final int[] unnamed;
  private final int[] maps;
  private final PropertyColumn[] properties;

  // Neighbouring rows mostly share their label, so the last one is kept.
  private String labelCell = "";
  private @Nullable String labelOfCell;
  private boolean floatIdNoted;

  /** Of a table that holds vertices and edges, it reads one kind. */
  RowReader(Table table, boolean readsEdges, ReadContext context) {
    this.table = table;
    this.readsEdges = readsEdges;
    this.context = context;
    layout = table.layout();
    Header header = layout.header();
    isMixed = header.holdsEdges() && header.holdsVertices();
    isInformal = header.style().isInformal();
    columns = header.columns().toArray(Column[]::new);
    width = header.width();
    from = indexesOf(Role.FROM);
    to = indexesOf(Role.TO);
    ids = indexesOf(Role.ID);
    labels = indexesOf(Role.LABEL);
    unnamed = indexesOf(Role.UNNAMED);
    maps = indexesOf(Role.ATTRIBUTES);
    properties =
        IntStream.range(0, width)
            .filter(i -> !columns[i].key().isEmpty())
            .mapToObj(i -> table.propertyColumn(i, readsEdges))
            .toArray(PropertyColumn[]::new);
  }

  private int[] indexesOf(Role role) {
    return IntStream.range(0, width).filter(i -> columns[i].role() == role).toArray();
  }

  /** Reads to the end, and returns how many lines were no rows. */
  long readAll(Records rows, RowSink sink) throws IOException {
    Fields fields = rows.fields();
    long noRows = 0;
    while (rows.next()) {
      if (layout.isNoRow(fields)) {
        noRows++;
      } else if (!isMixed || readsEdges == isEdge(fields)) {
        try {
          read(fields, sink);
        } catch (BadRowException e) {
          sink.badRow(table, fields.line(), e.problem());
        }
      }
    }
    if (rows.markedRows() > 0) {
      char mark = requireNonNull(layout.dialect().comments()).mark();
      context.note(
          layout.file(),
          "lines that start with "
              + mark
              + " and are as wide as a row are read as rows; --comment '"
              + mark
              + "' passes over them");
    }
    return noRows + rows.comments();
  }

  private boolean isEdge(Fields fields) {
    return fields.count() >= width && !(fields.isEmpty(from[0]) && fields.isEmpty(to[0]));
  }

  private void read(Fields fields, RowSink sink) {
    if (fields.count() < width || !fields.isEmptyFrom(width)) {
      throw new BadRowException(
          "the row %s should have %d fields and has %d"
              .formatted(quote(fields), width, fields.count()));
    }
    Quotes.checkJoin(layout, fields, context);
    for (int column : unnamed) {
      if (!fields.isEmpty(column)) {
        context.note(layout.file(), "column " + (column + 1) + " has no name and is left out");
      }
    }
    Object id =
        ids.length == 0 || (isMixed && readsEdges && fields.isEmpty(ids[0]))
            ? null
            : id(fields, ids);
    Object first = readsEdges ? id(fields, from) : id;
    if (first instanceof String text && Totals.isTotal(text)) {
      refuseTotals(fields, readsEdges ? from[0] : ids[0], text);
    } else if (readsEdges && id instanceof String text && Totals.isTotal(text)) {
      refuseTotals(fields, ids[0], text);
    }
    List<Attribute> attributes = new ArrayList<>(properties.length);
    for (PropertyColumn property : properties) {
      property.read(fields, attributes);
    }
    for (int column : maps) {
      readMap(fields.text(column), attributes);
    }
    Row row = new Row(table, fields.line(), id, label(fields), attributes);
    if (readsEdges && first != null) {
      sink.edge(row, first, id(fields, to));
    } else {
      sink.vertex(row);
    }
  }

  private static void readMap(String cell, List<Attribute> into) {
    if (!(new CellParser("attributes", CellType.JSON, Conventions.STANDARD).parse(cell)
        instanceof Map<?, ?> map)) {
      throw new BadRowException("attributes " + quote(cell) + " is not a map");
    }
    map.forEach(
        (key, value) -> {
          if (value != null) {
            into.add(new Attribute(String.valueOf(key), value, Cardinality.single));
          }
        });
  }

  /** A spreadsheet's row of sums has no label, and no other text. */
  private void refuseTotals(Fields fields, int key, String id) {
    boolean onlySums =
        IntStream.range(0, width)
            .allMatch(
                i ->
                    i == key
                        || fields.isEmpty(i)
                        || (columns[i].role() != Role.LABEL && EdgeLists.isNumber(fields.text(i))));
    if (context.options().typeOf(columns[key].title()) != null) {
      return;
    }
    if (onlySums && layout.totalIsASum()) {
      throw new BadRowException(
          quote(id)
              + " looks like a row of totals (--type "
              + columns[key].title()
              + "=string reads it as an id)");
    } else if (onlySums || isInformal) {
      context.note(layout.file(), quote(id) + " is read as an id; remove its row if it is a sum");
    }
  }

  /** neo4j-admin joins several id columns into one id. */
  private Object id(Fields fields, int[] indexes) {
    if (indexes.length == 1) {
      return id(fields, indexes[0]);
    }
    StringBuilder joined = new StringBuilder();
    for (int column : indexes) {
      joined.append(fields.text(column));
    }
    return columns[indexes[0]].inSpace(Ids.parse(joined.toString()));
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
    if (id instanceof String text) {
      if (column.isGuarded()) {
        return Ids.parse(FormulaGuard.remove(text));
      }
      if (text.endsWith(".0") && FLOAT_ID.matcher(text).matches()) {
        id = floatId(text, column);
      } else if (isInformal && ColumnSurvey.isMissingMark(text)) {
        context.note(
            layout.file(), quote(text) + " is read as an id; remove its row if it means none");
      }
    }
    return column.inSpace(id);
  }

  private Object floatId(String text, Column column) {
    boolean whole = isInformal && column.type() != CellType.STRING && table.floatIdsAreWhole();
    if (!floatIdNoted) {
      floatIdNoted = true;
      context.note(
          layout.file(),
          whole
              ? "ids that end in .0 are read as whole numbers; --type "
                  + column.title()
                  + "=string keeps them as text"
              : "ids that end in .0 are text, and not whole numbers");
    }
    return whole ? Ids.parse(text.substring(0, text.length() - 2)) : text;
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
    return readsEdges && label != null ? label : Labels.union(table.label(), label);
  }

  private @Nullable String parseLabels(Column column, String cell) {
    String text = column.isGuarded() ? FormulaGuard.remove(cell) : cell;
    if (readsEdges) {
      return text.isEmpty() ? null : text;
    }
    return LabelRules.labelsIn(text, layout.header().style(), context.options());
  }
}
