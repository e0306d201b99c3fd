package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.csv.Sample.HeaderLine;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.header.HeaderParser;
import io.stridegraph.bulk.header.Names;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.input.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans the text tables of an import together. Each gets a header: its own, another file's, or an
 * edge list's. Then the files settle what one cannot, and the values settle the types.
 */
public final class Tables {
  /** A file that may lend its header. */
  private record Lender(
      InputFile file, Header header, HeaderLine line, boolean headerOnly, String stem) {}

  private record Pending(InputFile file, FileGroup group, @Nullable Lender lender) {}

  private static final int SUMMED_ROWS = 2_000;

  private final ReadContext context;
  private final ReadOptions options;
  private final Set<String> tableNames;
  private final int fileCount;
  private final List<Pending> files = new ArrayList<>();
  private final List<Lender> bareHeaders = new ArrayList<>();

  /** The names are those of the tables of all the import's files. */
  public Tables(ReadContext context, Set<String> tableNames, int fileCount) {
    this.context = context;
    this.options = context.options();
    this.tableNames = tableNames;
    this.fileCount = fileCount;
  }

  /** Samples are read again when needed, since there may be thousands of files. */
  private Sample sample(InputFile file, FileGroup group) throws IOException {
    return new Sample(
        file, new Names(options, Names.tableOf(file.path()), tableNames), group.kind());
  }

  /** Adds a file. The files of a group come in their order. */
  public void add(InputFile file, FileGroup group) throws IOException {
    Lender lender = lenderIn(group);
    if (lender == null || !lender.headerOnly()) {
      Sample sample = sample(file, group);
      HeaderLine line = sample.findHeader();
      if (line != null
          && ((lender != null && line.isGuess() && !line.cells().equals(lender.line().cells()))
              || isData(line, sample))) {
        line = null;
      }
      if (line == null && lender == null && group.kind() == Kind.VERTICES) {
        line = firstLineAsHeader(sample);
      }
      if (line != null) {
        lender = readHeader(sample, line);
      }
    }
    files.add(new Pending(file, group, lender));
  }

  /** Whether a line that has the words of a header is an edge all the same. */
  private boolean isData(HeaderLine line, Sample sample) throws IOException {
    if (line.style() != Style.PLAIN || options.header) {
      return false;
    }
    // The flag is about edge lists. Other files of the same import keep the header on their top.
    if (options.noHeader && sample.titleAbove(line.dialect()) != null) {
      return true;
    }
    int width = line.cells().size();
    boolean named =
        Stream.of(options.idColumn, options.fromColumn)
            .anyMatch(name -> name != null && line.cells().contains(name));
    if (width < 2 || width > EdgeLists.USUAL_WIDTH || sample.kind() == Kind.VERTICES || named) {
      return false;
    }
    String recurring = sample.recurringCell(line);
    String shown = quote(String.join(String.valueOf(line.dialect().delimiter()), line.cells()));
    if (options.noHeader) {
      return recurring != null || (line.isGuess() && fileCount == 1);
    }
    if (recurring != null && line.isGuess() && !line.hasWordForVertex()) {
      return true;
    } else if (recurring != null && line.isGuess()) {
      throw new InputException(
          sample.file().at(line.dialect().skippedLines() + 1L),
          shown + " could be a header or an edge, since " + quote(recurring) + " is also a value",
          "Use --header or --no-header.");
    } else if (recurring != null || (line.isGuess() && fileCount == 1)) {
      context.note(sample.file(), shown + " is read as a header; --no-header reads it as an edge");
    }
    return false;
  }

  private @Nullable Lender lenderIn(FileGroup group) {
    Pending last = files.isEmpty() ? null : files.get(files.size() - 1);
    return group.kind() != Kind.ANY && last != null && last.group().equals(group)
        ? last.lender()
        : null;
  }

  /** Vertices need no id, so the user's word is enough, unless the line is plainly data. */
  private @Nullable HeaderLine firstLineAsHeader(Sample sample) throws IOException {
    Dialect found = sample.dialectWithoutTitles();
    Dialect dialect =
        new Dialect(
            found.delimiter() == ' ' ? ',' : found.delimiter(),
            found.skippedLines(),
            found.quoting());
    List<List<String>> rows = sample.rows(dialect, 1);
    if (rows.isEmpty() || EdgeLists.isPosition(options.idColumn)) {
      return null;
    }
    List<String> cells = rows.get(0);
    // Years and the numbers of pandas' columns do serve as titles.
    String number =
        cells.stream()
            .filter(
                cell ->
                    EdgeLists.isNumber(cell)
                        && !cell.matches("(19|20)\\d\\d|" + cells.indexOf(cell)))
            .findFirst()
            .orElse(null);
    if (number == null || options.header) {
      return new HeaderLine(dialect, Style.PLAIN, cells, false);
    } else if (options.noHeader) {
      return null;
    }
    throw new InputException(
        sample.file().at(dialect.skippedLines() + 1L),
        quote(number) + " does not look like part of a header",
        "Use --header if it is. Otherwise add a header, as in --vertices HEADER,FILE, or use --id-column 1.");
  }

  private Lender readHeader(Sample sample, HeaderLine line) throws IOException {
    int skipped = line.dialect().skippedLines();
    String place = sample.file().at(skipped + 1L);
    boolean vertices = sample.kind() == Kind.VERTICES;
    Header header = HeaderParser.parse(place, line.cells(), sample.names(), sample.kind());
    if (sample.kind() != Kind.ANY && (vertices ? !header.holdsVertices() : !header.holdsEdges())) {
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
    Lender lender =
        new Lender(
            sample.file(),
            header,
            line,
            sample.rows(line.dialect(), 2).size() == 1 && !sample.isCutOff(),
            stem(sample.file().path()));
    if (lender.headerOnly()) {
      bareHeaders.add(lender);
    }
    return lender;
  }

  /** The tables, once all files are added. */
  public List<Source> sources() throws IOException {
    Set<Lender> idle = Collections.newSetFromMap(new IdentityHashMap<>());
    idle.addAll(bareHeaders);
    RelatedTables related = new RelatedTables(context);
    for (Pending file : files) {
      Sample sample = sample(file.file(), file.group());
      Lender lender = file.lender() != null ? file.lender() : lenderByName(file.file().path());
      if (lender != null && !lender.file().equals(file.file())) {
        idle.remove(lender);
      }
      Layout layout = lender == null ? EdgeLists.layoutOf(sample) : layoutUnder(lender, sample);
      related.add(Quotes.settle(layout, context), sample);
    }
    List<Layout> layouts = related.layouts();
    refuseStrayHeader(idle, layouts);
    Surveys surveys = new Surveys(context);
    List<TableSurvey> all = layouts.stream().map(surveys::add).toList();
    List<Source> tables = new ArrayList<>();
    for (int i = 0; i < layouts.size(); i++) {
      tables.add(new Table(layouts.get(i), all.get(i), files.get(i).group().label(), context));
    }
    return tables;
  }

  private static Layout layoutUnder(Lender lender, Sample sample) throws IOException {
    boolean own = lender.file().equals(sample.file());
    Dialect dialect = own ? lender.line().dialect() : lender.line().dialect().from(0);
    Header header = lender.header();
    int key = header.indexOf(header.holdsEdges() ? Role.FROM : Role.ID);
    List<List<String>> rows =
        sample.rows(dialect, SUMMED_ROWS).stream()
            .skip(own ? 1 : 0)
            .filter(row -> !row.equals(lender.line().cells()))
            .toList();
    boolean quotesEverything =
        header.style() == Style.APOC || (own && sample.quotesEverything(dialect));
    return new Layout(
        sample.file(),
        dialect,
        header,
        lender.line().cells(),
        own,
        quotesEverything,
        key >= 0 && Totals.isASum(rows, key));
  }

  /** Pairs {@code movies_header.csv} with {@code movies.csv} or {@code movies-part1.csv.gz}. */
  private @Nullable Lender lenderByName(Path file) {
    String name = stem(file);
    return bareHeaders.stream()
        .filter(lender -> name.startsWith(lender.stem()))
        .filter(
            lender ->
                !lender.stem().isEmpty()
                    || Objects.equals(lender.file().path().getParent(), file.getParent()))
        .max(Comparator.comparingInt(lender -> lender.stem().length()))
        .orElse(null);
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName())
        .toLowerCase(Locale.ROOT)
        .replaceAll("(\\.(csv|tsv|txt|gz))+$|headers?|[\\s_.-]", "");
  }

  /** Rows that lost their header must not pass for an edge list. */
  private static void refuseStrayHeader(Set<Lender> idle, List<Layout> layouts) {
    for (Layout layout : layouts) {
      for (Lender lender : layout.header().style() == Style.EDGE_LIST ? idle : Set.<Lender>of()) {
        if (layout.header().width() == lender.header().width()) {
          throw new InputException(
              layout.file(),
              "it has no header, and " + lender.file() + " has no rows",
              "Pair them as --vertices HEADER,FILE or --edges HEADER,FILE.");
        }
      }
    }
  }
}
