package io.stridegraph.bulk.typed;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.header.LabelRules;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Labels;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows of typed values with their plan, read as vertices or edges. */
public final class TypedTable implements Source, Origin {
  private final InputFile file;
  private final String format;
  private final Header header;
  private final Map<String, TypedColumn> columns = new LinkedHashMap<>();
  private final Map<Role, List<TypedColumn>> byRole = new EnumMap<>(Role.class);
  private final TypedRows rows;
  private final boolean isMixed;
  private final @Nullable String label;
  private final ReadContext context;

  /**
   * What the columns of a table mean.
   *
   * @param columns those of the header, and any further ones that can only be properties
   * @param isMixed whether a row with no ends is a vertex, in a table of edges
   */
  public record Plan(String format, Header header, List<TypedColumn> columns, boolean isMixed) {}

  public TypedTable(
      InputFile file, Plan plan, TypedRows rows, FileGroup group, ReadContext context) {
    this.file = file;
    this.rows = rows;
    this.context = context;
    format = plan.format();
    header = plan.header();
    isMixed = plan.isMixed();
    for (TypedColumn column : plan.columns()) {
      columns.put(column.name(), column);
      byRole.computeIfAbsent(column.column().role(), role -> new ArrayList<>()).add(column);
    }
    if (!header.holdsEdges()
        && (group.kind() == Kind.EDGES || (group.kind() == Kind.ANY && !header.has(Role.ID)))) {
      throw new InputException(
          file,
          "no column names "
              + (group.kind() == Kind.ANY ? "an id or " : "")
              + "two ends among "
              + quote(columns.keySet()),
          "Name them with --id-column, or with --from-column and --to-column, or give vertices without ids as --vertices FILE.");
    }
    header.notes().forEach(note -> context.note(file, note));
    label = LabelRules.labelOfFile(header, group.label(), file, context);
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public String role() {
    return (isMixed ? "vertices in rows with no ends, and " : "") + header.role();
  }

  @Override
  public List<ColumnPlan> columns() {
    return columns.values().stream().map(TypedColumn::plan).toList();
  }

  @Override
  public boolean hasColumn(String name) {
    return columns.values().stream().anyMatch(column -> column.column().isNamed(name));
  }

  @Override
  public boolean suppliesIds() {
    return header.has(Role.ID);
  }

  @Override
  public void readVertices(RowSink sink) throws IOException {
    if (isMixed || !header.holdsEdges()) {
      read(false, sink);
    }
  }

  @Override
  public void readEdges(RowSink sink) throws IOException {
    if (header.holdsEdges()) {
      read(true, sink);
    }
  }

  private void read(boolean edges, RowSink sink) throws IOException {
    rows.forEach(
        new TypedRows.Visitor() {
          @Override
          public void row(long line, Map<String, Object> cells) {
            try {
              if (!isMixed || edges == (hasValue(Role.FROM, cells) || hasValue(Role.TO, cells))) {
                read(line, cells, edges, sink);
              }
            } catch (BadRowException e) {
              sink.badRow(TypedTable.this, line, e.problem());
            }
          }

          @Override
          public void badRow(long line, String problem) {
            if (!isMixed || !edges) {
              sink.badRow(TypedTable.this, line, problem);
            }
          }
        });
  }

  private void read(long line, Map<String, Object> cells, boolean isEdge, RowSink sink) {
    List<Attribute> attributes = new ArrayList<>(cells.size());
    cells.forEach(
        (name, value) -> {
          TypedColumn column = columns.get(name);
          if (column != null
              && (!column.column().key().isEmpty() || column.column().role() == Role.PROPERTY)) {
            column.addProperties(value, header, isEdge, context.options(), attributes);
          }
        });
    Object id =
        (isEdge ? hasValue(Role.ID, cells) : byRole.containsKey(Role.ID))
            ? id(Role.ID, cells)
            : null;
    Row row = new Row(this, line, id, label(cells, isEdge), attributes);
    if (isEdge) {
      sink.edge(row, id(Role.FROM, cells), id(Role.TO, cells));
    } else {
      sink.vertex(row);
    }
  }

  private List<TypedColumn> with(Role role) {
    return byRole.getOrDefault(role, List.of());
  }

  private boolean hasValue(Role role, Map<String, Object> cells) {
    return !with(role).isEmpty() && cells.containsKey(with(role).get(0).name());
  }

  private Object id(Role role, Map<String, Object> cells) {
    TypedColumn first = with(role).get(0);
    if (with(role).size() == 1) {
      return first.id(cells.get(first.name()));
    }
    return first.id(
        with(role).stream()
            .map(part -> String.valueOf(cells.getOrDefault(part.name(), "")))
            .collect(Collectors.joining()));
  }

  private @Nullable String label(Map<String, Object> cells, boolean isEdge) {
    List<String> all = new ArrayList<>();
    for (TypedColumn column : with(Role.LABEL)) {
      Object cell = cells.get(column.name());
      for (Object item : cell instanceof List<?> items ? items : Collections.singletonList(cell)) {
        String text = item == null ? "" : item.toString();
        boolean joined = !isEdge && header.style() != Style.PLAIN;
        String part = joined ? LabelRules.labelsIn(text, header.style(), context.options()) : text;
        if (part != null && !part.isEmpty()) {
          all.add(part);
        }
      }
    }
    String own = Labels.union(all);
    return isEdge && own != null ? own : Labels.union(label, own);
  }

  @Override
  public boolean mergesRepeats() {
    return header.style() == Style.NEPTUNE;
  }

  @Override
  public boolean impliesVertices() {
    return header.style().isInformal();
  }

  @Override
  public String idName() {
    return header.titleOf(Role.ID);
  }

  @Override
  public String fromName() {
    return header.titleOf(Role.FROM);
  }

  @Override
  public String toName() {
    return header.titleOf(Role.TO);
  }
}
