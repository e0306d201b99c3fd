package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.csv.Column.Role;
import io.stridegraph.bulk.csv.Header.Style;
import io.stridegraph.bulk.csv.Sample.HeaderLine;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.input.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each text file of an import its header: its own, another file's, or an edge list's. */
public final class Tables {
  /** A file that may lend its header. */
  private record Lender(InputFile file, Header header, HeaderLine line, boolean headerOnly) {}

  private record Pending(Sample sample, FileGroup group, @Nullable Lender lender) {}

  private final ReadContext context;
  private final ReadOptions options;
  private final List<Pending> files = new ArrayList<>();
  private final List<Lender> lenders = new ArrayList<>();
  private final List<TableSurvey> surveys = new ArrayList<>();

  public Tables(ReadContext context) {
    this.context = context;
    this.options = context.options();
  }

  /** Adds a file with the start of its text. The files of a group come in their order. */
  public void add(InputFile file, String start, FileGroup group) throws IOException {
    Sample sample = new Sample(file, start, options);
    Lender lender = lenderIn(group);
    HeaderLine line = sample.findHeader();
    // The flag is about edge lists. Other files of the same import keep the header on their top.
    boolean belowEdges =
        options.noHeader
            && line != null
            && line.style() == Style.PLAIN
            && sample.titleAbove(line.dialect()) != null;
    if (belowEdges || (lender != null && lender.headerOnly())) {
      line = null;
    } else if (line == null && lender == null && group.kind() == FileGroup.Kind.VERTICES) {
      line = firstLineAsHeader(sample);
    }
    if (line != null) {
      lender = readHeader(sample, line, group);
      lenders.add(lender);
    }
    files.add(new Pending(sample, group, lender));
  }

  private @Nullable Lender lenderIn(FileGroup group) {
    Pending last = files.isEmpty() ? null : files.get(files.size() - 1);
    boolean named = group.kind() != FileGroup.Kind.ANY;
    return named && last != null && last.group().equals(group) ? last.lender() : null;
  }

  /** Vertices need no id, so the user's word is enough. */
  private @Nullable HeaderLine firstLineAsHeader(Sample sample) throws IOException {
    Dialect found = sample.dialectWithoutTitles();
    char delimiter = found.delimiter() == ' ' ? ',' : found.delimiter();
    Dialect dialect = new Dialect(delimiter, found.skippedLines(), null);
    List<List<String>> rows = sample.rows(dialect, 1);
    return rows.isEmpty() ? null : new HeaderLine(dialect, Style.PLAIN, rows.get(0));
  }

  private Lender readHeader(Sample sample, HeaderLine line, FileGroup group) throws IOException {
    int skipped = line.dialect().skippedLines();
    String place = sample.file().at(skipped + 1L);
    boolean vertices = group.kind() == FileGroup.Kind.VERTICES;
    Header header = HeaderParser.parse(place, line.cells(), line.style(), options, vertices);
    if (group.kind() != FileGroup.Kind.ANY && vertices == header.holdsEdges()) {
      throw new InputException(
          place,
          vertices ? "this is a header of edges" : "the header does not name two ends",
          vertices ? "Give the file with --edges." : "Use --from-column and --to-column.");
    }
    String title = sample.titleAbove(line.dialect());
    if (title != null) {
      context.note(
          sample.file(),
          "the header is on line " + (skipped + 1) + "; passed over " + quote(title) + " above it");
    }
    return new Lender(sample.file(), header, line, sample.rows(line.dialect(), 2).size() == 1);
  }

  /** The tables, once all files are added. */
  public List<Source> sources() throws IOException {
    List<Table> tables = new ArrayList<>();
    Set<Lender> idle = new HashSet<>(lenders);
    for (Pending file : files) {
      Lender lender = file.lender() != null ? file.lender() : lenderByName(file.sample());
      if (lender == null) {
        tables.add(edgeList(file));
      } else if (!lender.file().equals(file.sample().file())) {
        tables.add(table(file, lender, new Dialect(lender.line().dialect().delimiter(), 0, null)));
        idle.remove(lender);
      } else {
        tables.add(table(file, lender, lender.line().dialect()));
      }
    }
    refuseStrayHeader(idle, tables);
    refuseUnknownColumns(tables);
    return List.copyOf(tables);
  }

  private Table edgeList(Pending file) throws IOException {
    Dialect dialect = file.sample().belowTitles(file.sample().dialectWithoutTitles());
    String title = file.sample().titleAbove(dialect);
    if (title != null) {
      context.note(file.sample().file(), "passed over " + quote(title) + " above the edges");
    }
    Header header = EdgeLists.headerOf(file.sample(), dialect, context);
    Layout layout = new Layout(file.sample().file(), dialect, header, List.of(), false, false);
    return table(file, layout);
  }

  private Table table(Pending file, Lender lender, Dialect dialect) throws IOException {
    Sample sample = file.sample();
    boolean own = lender.file().equals(sample.file());
    boolean quotesEverything = own && sample.quotesEverything(dialect);
    Layout layout =
        new Layout(
            sample.file(), dialect, lender.header(), lender.line().cells(), own, quotesEverything);
    return table(file, layout);
  }

  private Table table(Pending file, Layout layout) {
    TableSurvey survey = new TableSurvey(layout, surveys, context);
    surveys.add(survey);
    return new Table(layout, survey, file.group().label(), context);
  }

  /** Pairs {@code movies_header.csv} with {@code movies.csv} or {@code movies-part1.csv.gz}. */
  private @Nullable Lender lenderByName(Sample sample) {
    String name = stem(sample.file().path());
    return lenders.stream()
        .filter(Lender::headerOnly)
        .filter(lender -> name.startsWith(stem(lender.file().path())))
        .filter(
            lender ->
                !stem(lender.file().path()).isEmpty()
                    || Objects.equals(
                        lender.file().path().getParent(), sample.file().path().getParent()))
        .max(Comparator.comparingInt(lender -> stem(lender.file().path()).length()))
        .orElse(null);
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName())
        .toLowerCase(Locale.ROOT)
        .replaceAll("(\\.(csv|tsv|txt|gz))+$|headers?|[\\s_.-]", "");
  }

  /** Rows that lost their header must not pass for an edge list. */
  private static void refuseStrayHeader(Set<Lender> idle, List<Table> tables) {
    for (Table table : tables) {
      for (Lender lender : idle) {
        if (lender.headerOnly()
            && table.header().style() == Style.EDGE_LIST
            && table.header().width() == lender.header().width()) {
          throw new InputException(
              table.file(),
              "it has no header, and " + lender.file() + " has no rows",
              "Pair them as --vertices HEADER,FILE or --edges HEADER,FILE.");
        }
      }
    }
  }

  private void refuseUnknownColumns(List<Table> tables) {
    Stream<@Nullable String> roles =
        Stream.of(options.idColumn, options.labelColumn, options.fromColumn, options.toColumn);
    List<Column> columns =
        tables.stream().flatMap(table -> table.header().columns().stream()).toList();
    for (String name : Stream.concat(roles, options.columnTypes.keySet().stream()).toList()) {
      if (name != null && columns.stream().noneMatch(column -> PlainRoles.isNamed(column, name))) {
        List<String> titles =
            columns.stream()
                .filter(column -> column.role() != Role.UNNAMED)
                .map(column -> quote(column.title()))
                .distinct()
                .toList();
        throw new InputException(
            quote(name), "no file has this column", "There are " + String.join(", ", titles) + ".");
      }
    }
  }
}
