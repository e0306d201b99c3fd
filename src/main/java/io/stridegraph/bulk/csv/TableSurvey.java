package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.ArrayCells;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.csv.ColumnSurvey.Votes;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers from all the rows of a table what one value cannot. The pass over the file is made at the
 * first question, so a typed file with plain values is read once.
 */
final class TableSurvey {
  private static final List<CellType> WIDENING =
      List.of(CellType.INT, CellType.LONG, CellType.DOUBLE);

  private static final String KEPT = "is kept as text, because ";
  private static final Pattern VERSION =
      Pattern.compile(
          "(?<![a-zA-Z])(?i:versions?|ver|release|firmware)(?![a-z])|(?<=[a-z])Version");
  private static final Pattern DAY =
      Pattern.compile(
          "(?i)date|born|birth|since|created|updated|opened|founded|joined|(?<![a-z])(day|on|dob)(?![a-z])");

  /** A type, and why a column has it. */
  record Finding(CellType type, String reason) {}

  private final Layout layout;
  private final ReadContext context;
  private final List<Column> columns;
  private final List<TableSurvey> parts;
  private final Surveys ofImport;
  private final List<ColumnSurvey> surveys = new ArrayList<>();
  private final Map<Integer, Finding> findings = new HashMap<>();
  private @Nullable ColumnSurvey allColumns;

  /** The parts are the files with the same columns, this one among them. */
  TableSurvey(Layout layout, List<TableSurvey> parts, Surveys ofImport, ReadContext context) {
    this.parts = parts;
    this.ofImport = ofImport;
    this.layout = layout;
    this.context = context;
    this.columns = layout.header().columns();
  }

  InputFile file() {
    return layout.file();
  }

  Surveys ofImport() {
    return ofImport;
  }

  /** The type in which a column is stored. The user hears of each doubt about it. */
  Finding typeOf(int index) {
    Column column = columns.get(index);
    CellType declared = column.type();
    if (declared != null && declared != CellType.DURATION) {
      return new Finding(declared, column.reason());
    }
    // The first part answers for all.
    Finding finding = parts.get(0).findings.computeIfAbsent(index, this::findInAllParts);
    ColumnSurvey survey = survey(index);
    if (finding.type() != CellType.STRING) {
      if (declared == null) {
        noteChoices(index, finding.type());
      }
    } else if (finding.reason().startsWith(KEPT)) {
      note(index, finding.reason());
    } else if (survey.isSpoiled()) {
      note(index, KEPT + "line " + survey.firstTextLine() + " holds " + quote(survey.firstText()));
    } else if (survey.holdsCollections()) {
      context.note(
          file(),
          quote(column.key())
              + " holds lists or maps, and is kept as text; --type NAME=json reads them, and NAME=vector embeddings");
    }
    return finding;
  }

  private Finding findInAllParts(int index) {
    Column column = columns.get(index);
    List<ColumnSurvey> all = parts.stream().map(part -> part.survey(index)).toList();
    if (column.type() == CellType.DURATION) {
      String months = firstOf(all, ColumnSurvey::firstMonths);
      return months == null
          ? new Finding(CellType.DURATION, column.reason())
          : new Finding(
              CellType.STRING,
              KEPT + quote(months) + " has years or months, which a Duration cannot hold");
    }
    CellType type = typeInAllParts(index);
    String padded = firstOf(all, ColumnSurvey::firstPadded);
    if (type == CellType.DOUBLE && padded != null && VERSION.matcher(column.key()).find()) {
      return new Finding(
          CellType.STRING,
          KEPT + "a version such as " + quote(padded) + " would change as a number");
    }
    if (layout.header().style() == Style.APOC) {
      if (all.stream().anyMatch(ColumnSurvey::hasValues)
          && all.stream().allMatch(part -> part.holdsCollections() || !part.hasValues())) {
        return new Finding(CellType.JSON, "APOC writes lists and points as JSON");
      }
      type = type == CellType.INT ? CellType.LONG : type;
    }
    return new Finding(
        type, type == CellType.STRING ? "no other type fits all its values" : "all its values fit");
  }

  private static @Nullable String firstOf(
      List<ColumnSurvey> all, Function<ColumnSurvey, @Nullable String> example) {
    return all.stream().map(example).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Points out where a column that is not read as text may have been meant otherwise. */
  private void noteChoices(int index, CellType type) {
    ColumnSurvey survey = survey(index);
    if (survey.hasMissingMarks()) {
      note(index, "has marks such as NA, read as absent");
    }
    if (type == CellType.DOUBLE && hasDecimalComma(index)) {
      note(index, "is read as numbers with decimal commas");
    }
    String grouped = survey.firstGrouped(hasDecimalComma(index));
    if (grouped != null) {
      note(index, "is read as numbers with thousands separators, as in " + quote(grouped));
    }
    String rounded = survey.firstRounded();
    if (rounded != null) {
      note(index, "holds " + quote(rounded) + ", which a spreadsheet may have rounded");
    }
    String exponent = survey.firstExponent();
    if (exponent != null) {
      note(index, "holds " + quote(exponent) + ", which is read as a number and not as a code");
    }
    String padded = survey.firstPadded();
    if (padded != null && survey.decimalsVary()) {
      note(index, "holds " + quote(padded) + ", which as a number loses its last zero");
    }
    String key = columns.get(index).key();
    if (type.isNumber() && survey.mayHoldSerialDays() && DAY.matcher(key).find()) {
      context.note(
          file(),
          quote(key)
              + " is read as numbers; if they are a spreadsheet's dates, use --type NAME=serialdate");
    }
    InputFile other = ofImport.fileWithText(key);
    if (other != null && type != CellType.JSON) {
      note(index, "is text in " + other + ", but not here");
    }
  }

  private void note(int index, String remark) {
    context.note(
        layout.file(),
        quote(columns.get(index).key()) + " " + remark + "; --type settles the type");
  }

  /** Files with the same columns are parts of one table, and must agree on its types. */
  private CellType typeInAllParts(int index) {
    CellType type = null;
    boolean exceedsDouble = false;
    for (TableSurvey part : parts) {
      CellType own = part.ownType(index);
      if (own != null) {
        type = type == null ? own : holdingBoth(type, own);
        exceedsDouble |= part.survey(index).exceedsDouble();
      }
    }
    if (type == CellType.DOUBLE && exceedsDouble) {
      return CellType.BIG_DECIMAL;
    }
    return type == null ? CellType.STRING : type;
  }

  private static CellType holdingBoth(CellType one, CellType other) {
    if (WIDENING.contains(one) && WIDENING.contains(other)) {
      return WIDENING.get(Math.max(WIDENING.indexOf(one), WIDENING.indexOf(other)));
    }
    return one == other ? one : CellType.STRING;
  }

  /** The keys of the columns that declare no type, and whose values show text. */
  List<String> textColumns() {
    return IntStream.range(0, columns.size())
        .filter(
            i ->
                columns.get(i).type() == null
                    && !columns.get(i).key().isEmpty()
                    && ownType(i) == CellType.STRING)
        .mapToObj(i -> columns.get(i).key())
        .toList();
  }

  synchronized boolean hasTextIdsWithPoint() {
    readRows();
    return surveys.stream().anyMatch(ColumnSurvey::hasTextIdsWithPoint);
  }

  /** The type that this file's values show, or null if it has none. */
  private @Nullable CellType ownType(int index) {
    return survey(index).hasValues() ? survey(index).type(hasDecimalComma(index)) : null;
  }

  private boolean hasDecimalComma(int index) {
    return Character.valueOf(',').equals(decimalMark(index));
  }

  /** Returns null if neither the user nor the file settles it. */
  @Nullable Character decimalMark(int index) {
    if (context.options().decimalMark != null) {
      return context.options().decimalMark;
    }
    Boolean point = verdict(index, survey -> survey.pointOrComma);
    return point == null ? null : point ? '.' : ',';
  }

  /** Returns null if neither the user nor the file settles it. */
  @Nullable Boolean dayFirst(int index) {
    if (context.options().dayFirst != null) {
      return context.options().dayFirst;
    }
    return verdict(index, survey -> survey.dayOrMonth);
  }

  /** The column's own values decide, and where they are silent, those of its neighbours. */
  private synchronized @Nullable Boolean verdict(
      int index, Function<ColumnSurvey, Votes> question) {
    Votes own = question.apply(survey(index));
    if (!own.isEmpty()) {
      return own.verdict();
    }
    if (allColumns == null) {
      allColumns = new ColumnSurvey();
      for (int i = 0; i < columns.size(); i++) {
        if (columns.get(i).type() != null || survey(i).type(false) != CellType.STRING) {
          allColumns.pointOrComma.add(survey(i).pointOrComma);
          allColumns.dayOrMonth.add(survey(i).dayOrMonth);
        }
      }
    }
    return question.apply(allColumns).verdict();
  }

  private ColumnSurvey survey(int index) {
    readRows();
    return surveys.get(index);
  }

  private synchronized void readRows() {
    if (surveys.isEmpty()) {
      columns.forEach(column -> surveys.add(new ColumnSurvey()));
      try (Records rows = layout.openRows(context.options())) {
        int width = layout.header().width();
        while (rows.next()) {
          Fields fields = rows.fields();
          if (layout.fits(fields) && !layout.isNoRow(fields)) {
            add(fields, width);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void add(Fields fields, int width) {
    for (int i = 0; i < width; i++) {
      Column column = columns.get(i);
      ColumnSurvey survey = surveys.get(i);
      if (column.holdsIds() && !fields.isEmpty(i) && fields.smallNumber(i) < 0) {
        survey.addId(fields, i);
      }
      boolean text = column.type() == CellType.STRING || survey.isPlainlyText();
      if (column.key().isEmpty() || text || fields.isEmpty(i)) {
        continue;
      }
      Object value = fields.numberOrText(i);
      if (column.type() == CellType.DURATION) {
        ArrayCells.split(value.toString(), context.options().arrayDelimiter)
            .forEach(survey::addDuration);
      } else if (value instanceof Long whole) {
        survey.addWhole(whole);
      } else if (column.shape().isArray()) {
        for (String item : ArrayCells.split(value.toString(), context.options().arrayDelimiter)) {
          survey.add(item, fields.line());
        }
      } else {
        survey.add(value.toString().strip(), fields.line());
      }
    }
  }
}
