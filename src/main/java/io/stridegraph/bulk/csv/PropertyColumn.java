package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.ArrayCells;
import io.stridegraph.bulk.cell.CellParser;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.Conventions;
import io.stridegraph.bulk.cell.FormulaGuard;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Shape;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.ReadContext;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one column into properties. */
final class PropertyColumn implements Conventions {
  private final int index;
  private final Column column;
  private final Layout layout;
  private final TableSurvey survey;
  private final ReadContext context;
  private final CellType type;
  private final CellParser parser;
  private final Shape shape;
  private final Cardinality cardinality;
  private final ZoneId zone;
  private long line;

  PropertyColumn(
      int index,
      CellType type,
      boolean ofEdges,
      Layout layout,
      TableSurvey survey,
      ReadContext context) {
    this.index = index;
    this.layout = layout;
    this.survey = survey;
    this.context = context;
    column = layout.header().columns().get(index);
    this.type = type;
    parser = new CellParser(column.title(), type, this);
    // An edge has one value for a key.
    Shape ofEdge = column.shape().isArray() ? Shape.LIST : Shape.SINGLE;
    shape = ofEdges ? ofEdge : column.shape();
    cardinality = shape.cardinality();
    zone = zoneOfColumn();
  }

  private ZoneId zoneOfColumn() {
    try {
      return ZoneId.of(column.options().getOrDefault("timezone", "Z"));
    } catch (DateTimeException e) {
      throw new InputException(
          layout.file(),
          "column " + quote(column.title()) + " has an unknown time zone",
          "Use a name such as Europe/Berlin, or an offset such as +02:00.");
    }
  }

  void read(Fields fields, List<Attribute> into) {
    if (fields.isEmpty(index)) {
      if (fields.isQuoted(index) && type == CellType.STRING && keepsEmptyStrings()) {
        add(shape == Shape.LIST ? List.of() : "", into);
      }
      return;
    }
    boolean whole = (type == CellType.INT || type == CellType.LONG) && !shape.isArray();
    int number = whole ? fields.smallNumber(index) : -1;
    if (number >= 0) {
      add(type == CellType.INT ? (Object) number : (Object) (long) number, into);
    } else {
      line = fields.line();
      String text = fields.text(index);
      read(column.isGuarded() ? FormulaGuard.remove(text) : text, into);
    }
  }

  private void read(String text, List<Attribute> into) {
    if (!shape.isArray()) {
      boolean inferred = column.type() == null && type != CellType.STRING;
      if (!inferred || !ColumnSurvey.isMissingMark(text.strip())) {
        add(inZone(parser.parse(text)), into);
      }
      return;
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (String item : ArrayCells.split(text, context.options().arrayDelimiter)) {
      values.add(parser.parse(item));
    }
    if (shape == Shape.LIST) {
      add(values, into);
    } else {
      values.forEach(value -> add(value, into));
    }
  }

  /** A time of day is kept as text, so the zone that its header gives must become part of it. */
  private @Nullable Object inZone(@Nullable Object value) {
    return type == CellType.STRING
            && column.options().containsKey("timezone")
            && value instanceof String time
            && time.matches("[\\d:.]+")
        ? time + (zone instanceof ZoneOffset ? zone : "[" + zone + "]")
        : value;
  }

  @Override
  public Map<String, String> pointDefaults() {
    Map<String, String> defaults = new LinkedHashMap<>(column.options());
    defaults.remove("");
    return defaults;
  }

  private void add(@Nullable Object value, List<Attribute> into) {
    into.add(new Attribute(column.key(), value, cardinality));
  }

  private boolean keepsEmptyStrings() {
    Boolean given = context.options().keepEmptyStrings;
    if (given == null && layout.quotesEverything()) {
      context.note(
          layout.file(),
          "blanks are quoted too, so \"\" is read as absent; --empty-strings=keep keeps it");
    }
    return given != null ? given : !layout.quotesEverything();
  }

  @Override
  public char decimalMark(String number) {
    Character mark = survey.decimalMark(index);
    if (mark != null) {
      return mark;
    }
    char delimiter = layout.dialect().delimiter();
    boolean declaredWhole = column.type() != null && type.isWhole();
    if (declaredWhole && !number.endsWith("000")) {
      // Only as thousands is it a whole number.
      return number.contains(",") ? '.' : ',';
    }
    // Spreadsheets that write decimal commas separate their fields with semicolons.
    if (!number.contains(",") && delimiter != ';' && !declaredWhole) {
      return '.';
    }
    throw ambiguous(
        number,
        "could have a decimal mark or a thousands separator",
        "Use --decimal-mark=point or --decimal-mark=comma");
  }

  @Override
  public boolean dayFirst(String date) {
    Boolean dayFirst = survey.dayFirst(index);
    if (dayFirst == null) {
      throw ambiguous(
          date,
          "could have the day or the month first",
          "Use --date-order=day-first or --date-order=month-first");
    }
    return dayFirst;
  }

  @Override
  public ZoneId zone() {
    return zone;
  }

  private InputException ambiguous(String value, String problem, String remedy) {
    return new InputException(
        layout.file().at(line),
        column.title() + " " + quote(value) + " " + problem,
        remedy + ", or keep the column as text with --type NAME=string.");
  }
}
