package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;
import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.cell.DateSpelling;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.header.LabelRules;
import io.stridegraph.bulk.header.Names;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the first rows of all tables show about the roles of their columns. */
final class RelatedTables {
  private static final int COMPARED_VALUES = 200;
  private static final Set<String> GEPHI_TYPES = Set.of("Directed", "Undirected");

  private final ReadContext context;
  private final List<Layout> layouts = new ArrayList<>();
  private final List<List<String>> labels = new ArrayList<>();
  private final Map<String, String> tableById = new HashMap<>();
  private final Set<String> vertexTables = new HashSet<>();
  private @Nullable String sharedId;
  private boolean hasGephiFile;

  RelatedTables(ReadContext context) {
    this.context = context;
  }

  void add(Layout layout, Sample sample) throws IOException {
    List<List<String>> rows =
        sample.rows(layout.dialect(), COMPARED_VALUES).stream()
            .skip(layout.startsWithHeader() ? 1 : 0)
            .toList();
    Header header = layout.header();
    List<String> titles = header.columns().stream().map(Column::title).toList();
    if (header.style() == Style.PLAIN && header.holdsEdges()) {
      List<String> types = values(rows, titles.indexOf("Type"));
      hasGephiFile |= !types.isEmpty() && GEPHI_TYPES.containsAll(types);
      if (types.contains("Undirected")) {
        context.note(layout.file(), "undirected edges are stored once, from source to target");
      }
      header = withoutDatesAsEnds(header, rows);
    } else if (header.style() == Style.PLAIN) {
      hasGephiFile |= titles.contains("timeset");
      String table = Names.tableOf(layout.file().path());
      vertexTables.add(table);
      for (String id : values(rows, header.indexOf(Role.ID))) {
        sharedId = tableById.computeIfAbsent(id, key -> table).equals(table) ? sharedId : id;
      }
    }
    if (context.options().quote == null) {
      rows.stream()
          .flatMap(List::stream)
          .filter(cell -> cell.length() > 1 && cell.startsWith("'") && cell.endsWith("'"))
          .findFirst()
          .ifPresent(
              cell ->
                  context.note(
                      layout.file(),
                      "single quotes are kept, as in "
                          + quote(cell)
                          + "; --quote \"'\" takes them off"));
    }
    layouts.add(layout.with(header));
    labels.add(values(rows, header.indexOf(Role.LABEL)));
  }

  /** In {@code id,name,from,to}, the last two may be when something held. */
  private static Header withoutDatesAsEnds(Header header, List<List<String>> rows) {
    List<String> starts = values(rows, header.indexOf(Role.FROM));
    if (!header.has(Role.ID)
        || starts.isEmpty()
        || header.column(Role.FROM).reason().startsWith("--")
        || starts.stream().anyMatch(start -> DateSpelling.of(start) == null)) {
      return header;
    }
    UnaryOperator<Column> asProperty =
        column -> column.withRole(Role.PROPERTY, column.title(), "it holds dates");
    return new Header(
            Style.PLAIN, header.with(Role.FROM, asProperty).with(Role.TO, asProperty).columns())
        .withNote(
            "is read as vertices, since "
                + quote(header.titleOf(Role.FROM))
                + " holds dates; --from-column and --to-column read edges");
  }

  private static List<String> values(List<List<String>> rows, int column) {
    return rows.stream()
        .filter(row -> column >= 0 && column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  /** The layouts in the order in which they were added. */
  List<Layout> layouts() {
    boolean spaced = sharedId != null && endsNameTheirTables();
    List<Layout> settled = new ArrayList<>();
    for (int i = 0; i < layouts.size(); i++) {
      Layout layout = layouts.get(i);
      Header header =
          LabelRules.withoutCaptions(
              layout.header(), labels.get(i), hasGephiFile, context.options());
      settled.add(layout.with(spaced ? inSpaces(header, layout.file()) : header));
    }
    return settled;
  }

  private boolean endsNameTheirTables() {
    List<Header> edges = layouts.stream().map(Layout::header).filter(Header::holdsEdges).toList();
    return !edges.isEmpty()
        && edges.stream()
            .allMatch(
                header ->
                    header.style() == Style.PLAIN
                        && vertexTables.contains(Names.tableOfKey(header.titleOf(Role.FROM)))
                        && vertexTables.contains(Names.tableOfKey(header.titleOf(Role.TO))));
  }

  /** The tables of a relational database each count their ids from 1. */
  private Header inSpaces(Header header, InputFile file) {
    if (header.holdsEdges()) {
      UnaryOperator<Column> inItsTable =
          end -> end.withSpace(requireNonNull(Names.tableOfKey(end.title())));
      return header.with(Role.FROM, inItsTable).with(Role.TO, inItsTable);
    } else if (header.style() != Style.PLAIN || !header.has(Role.ID)) {
      return header;
    }
    String table = Names.tableOf(file.path());
    return header
        .with(Role.ID, id -> id.withSpace(table))
        .withNote(
            "several tables have the id "
                + quote(String.valueOf(sharedId))
                + ", so ids here start with "
                + quote(table + ":"));
  }
}
