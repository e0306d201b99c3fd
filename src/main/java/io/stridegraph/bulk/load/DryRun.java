package io.stridegraph.bulk.load;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.ImportPlan;
import io.stridegraph.bulk.ImportPlan.FilePlan;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StrideException;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.GraphView;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Reads all rows as an import would, stores none, and describes the plan. */
public final class DryRun implements RowSink {
  private static final int SHOWN_ROWS = 3;
  private static final int SHOWN_PROPERTIES = 20;

  private final StoredTypes types;
  private final ImportSession session;
  private final boolean skipsBadRows;
  private final List<String> shown = new ArrayList<>();
  private long vertices;
  private long edges;
  private long badRows;

  private DryRun(StoredTypes types, ImportSession session, boolean skipsBadRows) {
    this.types = types;
    this.session = session;
    this.skipsBadRows = skipsBadRows;
  }

  /** The settings name a database whose types are compared if it is there. */
  public static ImportPlan of(
      List<Source> sources, ImportSession session, Settings settings, boolean skipsBadRows)
      throws IOException {
    StoredTypes types = typesIn(settings, session);
    List<FilePlan> files = new ArrayList<>();
    for (Source source : sources) {
      DryRun run = new DryRun(types, session, skipsBadRows);
      source.readVertices(run);
      source.readEdges(run);
      files.add(
          new FilePlan(
              source.file().path(),
              source.format(),
              source.role(),
              source.columns(),
              run.vertices,
              run.edges,
              run.badRows,
              List.copyOf(run.shown)));
    }
    return new ImportPlan(List.copyOf(files), session.notes());
  }

  private static StoredTypes typesIn(Settings settings, ImportSession session) throws IOException {
    if (StoreDirectory.holdsDatabase(LocalDisk.INSTANCE, settings.directory())) {
      try (StoreDirectory directory =
              StoreDirectory.lock(
                  LocalDisk.INSTANCE, settings.directory(), StoreDirectory.Access.READ);
          Database database = Database.open(settings, directory, Runnable::run);
          GraphView view = database.view()) {
        return new StoredTypes(view, session);
      } catch (StrideException unreadable) {
        session.note("the database's types are not compared: " + unreadable.getMessage());
      }
    }
    return new StoredTypes(null, session);
  }

  @Override
  public void vertex(Row row) {
    if (fits(ElementKind.VERTEX, row) && vertices++ < SHOWN_ROWS) {
      shown.add("vertex" + show(row, Vertex.DEFAULT_LABEL));
    }
  }

  @Override
  public void edge(Row row, Object from, Object to) {
    if (fits(ElementKind.EDGE, row) && edges++ < SHOWN_ROWS) {
      shown.add("edge " + show(from) + " -> " + show(to) + show(row, Edge.DEFAULT_LABEL));
    }
  }

  private boolean fits(ElementKind kind, Row row) {
    try {
      types.compare(kind, row);
      return true;
    } catch (BadRowException e) {
      badRow(row.origin(), row.line(), e.problem());
      return false;
    }
  }

  /** The plan is what explains a bad row, so one does not end a dry run. */
  @Override
  public void badRow(Origin origin, long line, String problem) {
    if (badRows++ < SHOWN_ROWS) {
      session.note(
          origin.file().at(line)
              + ": "
              + problem
              + (skipsBadRows
                  ? "; it would be skipped"
                  : "; the import would stop without --skip-bad-rows"));
    }
  }

  private static String show(Row row, String defaultLabel) {
    StringBuilder text = new StringBuilder(row.id() == null ? "" : " id=" + show(row.id()));
    text.append(" label=").append(quote(Objects.requireNonNullElse(row.label(), defaultLabel)));
    row.attributes().stream()
        .limit(SHOWN_PROPERTIES)
        .forEach(
            attribute ->
                text.append(' ')
                    .append(attribute.key())
                    .append('=')
                    .append(show(attribute.value())));
    return text + (row.attributes().size() > SHOWN_PROPERTIES ? " ..." : "");
  }

  /** Only text is in quotes. */
  private static String show(@Nullable Object value) {
    if (value instanceof ByteBuffer bytes) {
      return "(" + bytes.remaining() + " bytes)";
    }
    String quoted = quote(String.valueOf(value));
    return value instanceof String ? quoted : quoted.substring(1, quoted.length() - 1);
  }
}
