package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The surveys of all tables of an import, for the choices on which they must agree. */
final class Surveys {
  private final ReadContext context;
  private final List<TableSurvey> all = new ArrayList<>();
  private final Map<List<Column>, List<TableSurvey>> partsByColumns = new HashMap<>();
  private @Nullable Map<String, InputFile> textColumns;
  private @Nullable Boolean floatIdsAreWhole;

  Surveys(ReadContext context) {
    this.context = context;
  }

  /** All are added before any is asked. */
  TableSurvey add(Layout layout) {
    List<TableSurvey> parts =
        partsByColumns.computeIfAbsent(layout.header().columns(), columns -> new ArrayList<>());
    TableSurvey survey = new TableSurvey(layout, parts, this, context);
    parts.add(survey);
    all.add(survey);
    return survey;
  }

  /** A file in which a column of this name is found to be text, or null. */
  @Nullable InputFile fileWithText(String key) {
    if (textColumns == null) {
      Map<String, InputFile> found = new HashMap<>();
      all.forEach(
          survey -> survey.textColumns().forEach(name -> found.putIfAbsent(name, survey.file())));
      textColumns = found;
    }
    return textColumns.get(key);
  }

  /**
   * Whether {@code 2.0} is the id 2, as where pandas has made floats of a column. It is unless a
   * column has such ids among words or other fractions.
   *
   * <p>Few imports ask, so the files are read for it only then.
   */
  synchronized boolean floatIdsAreWhole() {
    if (floatIdsAreWhole == null) {
      floatIdsAreWhole = all.stream().noneMatch(TableSurvey::hasTextIdsWithPoint);
    }
    return floatIdsAreWhole;
  }
}
