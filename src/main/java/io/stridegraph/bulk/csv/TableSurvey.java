package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.csv.ColumnSurvey.Votes;
import io.stridegraph.bulk.input.ReadContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers from all the rows of a table what one value cannot. The pass over the file is made at the
 * first question, so a typed file with plain values is read once.
 */
final class TableSurvey {
  private static final List<CellType> WIDENING =
      List.of(CellType.INT, CellType.LONG, CellType.DOUBLE);

  private final Layout layout;
  private final ReadContext context;
  private final List<Column> columns;
  private final List<TableSurvey> ofImport;
  private final List<ColumnSurvey> surveys = new ArrayList<>();

  /** The list will hold the surveys of all the import's tables, this one among them. */
  TableSurvey(Layout layout, List<TableSurvey> ofImport, ReadContext context) {
    this.ofImport = ofImport;
    this.layout = layout;
    this.context = context;
    this.columns = layout.header().columns();
  }

  /** The type of a column that declares none. */
  CellType inferType(int index) {
    ColumnSurvey survey = survey(index);
    CellType type = typeInAllParts(index);
    if (type != CellType.STRING) {
      noteChoices(index, type);
    } else if (survey.isSpoiled()) {
      String reason = "line " + survey.firstTextLine() + " holds " + quote(survey.firstText());
      note(index, "is kept as text, because " + reason);
    }
    return type;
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
    ofImport.stream()
        .filter(other -> other.infersText(columns.get(index).key()))
        .findFirst()
        .ifPresent(other -> note(index, "is text in " + other.layout.file() + ", but not here"));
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
    for (TableSurvey part : ofImport) {
      CellType own = part.columns.equals(columns) ? part.ownType(index) : null;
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

  private boolean infersText(String key) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).key().equals(key) && columns.get(i).type() == null) {
        return ownType(i) == CellType.STRING;
      }
    }
    return false;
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
  private @Nullable Boolean verdict(int index, Function<ColumnSurvey, Votes> question) {
    Votes own = question.apply(survey(index));
    if (!own.isEmpty()) {
      return own.verdict();
    }
    Votes all = new Votes();
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).type() != null || survey(i).type(false) != CellType.STRING) {
        all.add(question.apply(survey(i)));
      }
    }
    return all.verdict();
  }

  private ColumnSurvey survey(int index) {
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
    return surveys.get(index);
  }

  private void add(Fields fields, int width) {
    for (int i = 0; i < width; i++) {
      Column column = columns.get(i);
      ColumnSurvey survey = surveys.get(i);
      boolean text = column.type() == CellType.STRING || survey.isPlainlyText();
      if (column.key().isEmpty() || text || fields.isEmpty(i)) {
        continue;
      }
      Object value = fields.numberOrText(i);
      if (value instanceof Long whole) {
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
