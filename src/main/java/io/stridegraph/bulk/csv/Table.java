package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.csv.Column.Role;
import io.stridegraph.bulk.csv.Header.Style;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A text file of vertices or of edges. */
final class Table implements Source, Origin {
  private final Layout layout;
  private final TableSurvey survey;
  private final @Nullable String label;
  private final ReadContext context;

  Table(Layout layout, TableSurvey survey, @Nullable String label, ReadContext context) {
    this.survey = survey;
    this.layout = layout;
    this.label = label;
    this.context = context;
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
    if (!header().holdsEdges()) {
      read(sink);
    }
  }

  @Override
  public void readEdges(RowSink sink) throws IOException {
    if (header().holdsEdges()) {
      read(sink);
    }
  }

  private void read(RowSink sink) throws IOException {
    RowReader reader = new RowReader(this, layout, survey, label, context);
    try (Records rows = layout.openRows(context.options())) {
      Fields fields = rows.fields();
      while (rows.next()) {
        try {
          reader.read(fields, sink);
        } catch (BadRowException e) {
          context.reject(this, fields.line(), e.problem());
        }
      }
    }
  }

  @Override
  public boolean mergesRepeats() {
    return header().style() == Style.NEPTUNE;
  }

  @Override
  public boolean impliesVertices() {
    return header().style() == Style.PLAIN || header().style() == Style.EDGE_LIST;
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
