package io.stridegraph.bulk.csv;

import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.header.LabelRules;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A text file of vertices or edges, with its plan: its layout, and the type of each column. */
final class Table implements Source, Origin {
  private final Layout layout;
  private final TableSurvey survey;
  private final @Nullable String label;
  private final ReadContext context;

  private final Map<Integer, TableSurvey.Finding> types = new HashMap<>();

  Table(Layout layout, TableSurvey survey, @Nullable String label, ReadContext context) {
    this.survey = survey;
    this.layout = layout;
    this.context = context;
    Header header = layout.header();
    header.notes().forEach(note -> context.note(layout.file(), note));
    this.label = LabelRules.labelOfFile(header, label, layout.file(), context);
    for (int i = 0; i < header.width(); i++) {
      if (!header.columns().get(i).key().isEmpty()) {
        types.put(i, survey.typeOf(i));
      }
    }
  }

  Layout layout() {
    return layout;
  }

  @Nullable String label() {
    return label;
  }

  PropertyColumn propertyColumn(int index, boolean ofEdges) {
    return new PropertyColumn(
        index, requireNonNull(types.get(index)).type(), ofEdges, layout, survey, context);
  }

  boolean floatIdsAreWhole() {
    return survey.ofImport().floatIdsAreWhole();
  }

  @Override
  public String role() {
    return header().role();
  }

  @Override
  public List<ColumnPlan> columns() {
    List<ColumnPlan> plans = new ArrayList<>();
    for (int i = 0; i < header().width(); i++) {
      Column column = header().columns().get(i);
      TableSurvey.Finding found = types.get(i);
      if (found != null && column.type() != null && column.type() != found.type()) {
        column = column.withType(found.type(), found.reason());
      }
      plans.add(
          found == null
              ? column.plan("", "")
              : column.plan(found.type().toString(), found.reason()));
    }
    return plans;
  }

  @Override
  public boolean hasColumn(String name) {
    boolean byPosition = header().isGuess() && EdgeLists.isPosition(name);
    return byPosition || header().columns().stream().anyMatch(column -> column.isNamed(name));
  }

  Header header() {
    return layout.header();
  }

  @Override
  public InputFile file() {
    return layout.file();
  }

  @Override
  public String format() {
    return header().style().title;
  }

  @Override
  public boolean suppliesIds() {
    return header().has(Role.ID);
  }

  @Override
  public void readVertices(RowSink sink) throws IOException {
    if (header().holdsVertices()) {
      read(false, sink);
    }
  }

  @Override
  public void readEdges(RowSink sink) throws IOException {
    if (header().holdsEdges()) {
      read(true, sink);
    }
  }

  private void read(boolean edges, RowSink sink) throws IOException {
    long noRows = new ParallelRows(this, edges, context).read(sink);
    if (noRows > 0) {
      context.note(
          file(),
          "lines passed over as comments or as repeats of the header: "
              + noRows
              + (layout.dialect().comments() == null ? "" : "; --comment none reads them as rows"));
    }
  }

  @Override
  public boolean mergesRepeats() {
    return header().style() == Style.NEPTUNE;
  }

  @Override
  public boolean impliesVertices() {
    return header().style().isInformal();
  }

  @Override
  public String idName() {
    return header().titleOf(Role.ID);
  }

  @Override
  public String fromName() {
    return header().titleOf(Role.FROM);
  }

  @Override
  public String toName() {
    return header().titleOf(Role.TO);
  }

  @Override
  public RowTexts openRowTexts() throws IOException {
    Records rows = layout.openRows(context.options());
    return new RowTexts() {
      @Override
      public String startingAt(long line) throws IOException {
        while (rows.fields().line() < line) {
          if (!rows.next()) {
            return "";
          }
        }
        return rows.fields().toString();
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }
}
