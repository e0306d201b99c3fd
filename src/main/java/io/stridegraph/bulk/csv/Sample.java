package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.header.HeaderParser;
import io.stridegraph.bulk.header.Names;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadOptions;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start of a text file, which shows its delimiter and where its header is. */
final class Sample {
  private static final List<Character> DELIMITERS = List.of('\t', ',', ';', '|');
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?\\s*");
  private static final int MOST_TITLE_LINES = 30;
  private static final int MOST_LOOKALIKE_TITLES = 2;
  private static final int COMPARED_ROWS = 20;

  /** A header, whose record is the first of the dialect. */
  record HeaderLine(Dialect dialect, Style style, List<String> cells, boolean isGuess) {
    /** Whether it has a word that is a usual name for ids, but also a likely id. */
    boolean hasWordForVertex() {
      return cells.stream().anyMatch(cell -> Names.normal(cell).matches("node|vertex"));
    }
  }

  private final InputFile file;
  private final ReadOptions options;
  private final Names names;
  private final Kind kind;
  private final Dialect.Quoting quoting;
  private final String text;
  private final List<String> lines;
  private final List<Character> delimiters;
  private final int firstLine;

  Sample(InputFile file, Names names, Kind kind) throws IOException {
    this.file = file;
    this.names = names;
    this.kind = kind;
    options = names.options();
    quoting = Dialect.Quoting.given(options);
    text = file.sample();
    lines = text.lines().toList();
    Matcher hint = EXCEL_HINT.matcher(lines.isEmpty() ? "" : lines.get(0));
    firstLine = hint.matches() ? 1 : 0;
    if (options.delimiter != null) {
      delimiters = List.of(options.delimiter);
    } else {
      delimiters = hint.matches() ? List.of(hint.group(1).charAt(0)) : DELIMITERS;
    }
  }

  InputFile file() {
    return file;
  }

  Names names() {
    return names;
  }

  Kind kind() {
    return kind;
  }

  /** Finds a header that names an id or two ends, below any titles and comments. */
  @Nullable HeaderLine findHeader() throws IOException {
    int titles = 0;
    for (int line = firstLine; line < lines.size() && titles <= MOST_TITLE_LINES; line++) {
      if (lines.get(line).isBlank() || (isComment(line) && isComment(line + 1))) {
        continue;
      }
      HeaderLine header = headerAt(line);
      if (header != null && fitsItsPlace(header, line)) {
        return header;
      }
      titles++;
    }
    return null;
  }

  private @Nullable HeaderLine headerAt(int line) throws IOException {
    HeaderLine best = null;
    for (char delimiter : delimiters) {
      HeaderLine header = headerAt(line, delimiter);
      if (header != null && (best == null || header.cells().size() > best.cells().size())) {
        best = header;
      }
    }
    if (best != null || delimiters.size() == 1) {
      return best;
    }
    // A title such as "Routes from A to B" has the words too, but not the shape of the rows.
    HeaderLine spaced = headerAt(line, ' ');
    boolean alone = delimiters.stream().noneMatch(d -> lines.get(line).strip().indexOf(d) >= 0);
    return spaced != null && alone && hasWidthOfNextRow(spaced) ? spaced : null;
  }

  private @Nullable HeaderLine headerAt(int line, char delimiter) throws IOException {
    Dialect dialect = new Dialect(delimiter, line, quoting);
    List<List<String>> rows =
        delimiter == quoting.quote() ? List.of() : rows(dialect, COMPARED_ROWS);
    if (rows.isEmpty() || isBareDelimiters(line, delimiter)) {
      return null;
    }
    List<String> cells = new ArrayList<>(rows.get(0));
    if (isComment(line) && cells.get(0).length() > 1) {
      cells.set(0, cells.get(0).substring(1).strip());
    }
    if (hasRowNames(line, rows)) {
      cells.add(0, "");
    }
    Style style = HeaderParser.styleOf(cells);
    if (style != Style.PLAIN) {
      return new HeaderLine(dialect, style, cells, false);
    }
    Header roles = HeaderParser.rolesOf(cells, names, kind == Kind.EDGES ? kind : Kind.ANY);
    return roles.holdsEdges() || roles.has(Role.ID)
        ? new HeaderLine(dialect, style, cells, roles.isGuess())
        : null;
  }

  /** R's {@code write.table} starts each row with its number, and gives that column no title. */
  boolean hasRowNames(int line, List<List<String>> rows) {
    return rows.size() > 1
        && lines.get(line).startsWith("\"")
        && rows.stream()
            .skip(1)
            .allMatch(row -> row.size() == rows.get(0).size() + 1 && row.get(0).matches("\\d+"))
        && rows.stream().skip(1).anyMatch(row -> !row.get(row.size() - 1).isEmpty());
  }

  /** Tells a header from a comment, a title or a row of data that uses the same words. */
  private boolean fitsItsPlace(HeaderLine header, int line) throws IOException {
    if (isComment(line)) {
      return (!header.isGuess() || header.hasWordForVertex()) && hasWidthOfNextRow(header);
    }
    if (header.style() != Style.PLAIN) {
      return true;
    }
    List<List<String>> lookalikes =
        lines.subList(firstLine, line).stream()
            .filter(above -> !above.startsWith("#"))
            .map(above -> List.of(above.split(Pattern.quote("" + header.dialect().delimiter()))))
            .filter(cells -> cells.size() == header.cells().size() && cells.size() > 1)
            .toList();
    if (header.isGuess()) {
      return lookalikes.isEmpty() && hasWidthOfNextRow(header);
    }
    return lookalikes.size() <= MOST_LOOKALIKE_TITLES
        && (header.cells().size() > EdgeLists.USUAL_WIDTH
            || lookalikes.stream().noneMatch(above -> above.contains(header.cells().get(0))));
  }

  /** A cell of a header that is also a value below it, as a vertex of an edge list would be. */
  @Nullable String recurringCell(HeaderLine header) throws IOException {
    return rows(header.dialect(), Integer.MAX_VALUE).stream()
        .skip(1)
        .filter(row -> !row.equals(header.cells()))
        .flatMap(row -> row.stream().limit(2))
        .filter(cell -> !cell.isEmpty() && header.cells().stream().limit(2).anyMatch(cell::equals))
        .findFirst()
        .orElse(null);
  }

  private boolean hasWidthOfNextRow(HeaderLine header) throws IOException {
    List<List<String>> rows = rows(header.dialect(), 2);
    return rows.size() < 2
        || rows.get(1).size() == header.cells().size()
        || (header.isGuess()
            && header.cells().size() > 1
            && header.dialect().delimiter() != ' '
            && rows.get(1).size() > 1);
  }

  /** The dialect of a file whose first record follows its comments. */
  Dialect dialectWithoutTitles() throws IOException {
    int line = firstLine;
    char comment = options.comment == null ? '#' : options.comment;
    for (; line < lines.size() && (lines.get(line).isBlank() || isComment(line)); line++) {
      comment = isComment(line) ? lines.get(line).charAt(0) : comment;
    }
    for (char delimiter : delimiters) {
      Dialect dialect = commented(delimiter, line, comment);
      List<List<String>> rows = rows(dialect, COMPARED_ROWS);
      long split = rows.stream().filter(row -> row.size() > 1).count();
      boolean decimalsOnly = delimiter == ',' && delimiters.size() > 1 && splitsDecimals(rows);
      boolean inBraces = !rows.isEmpty() && rows.get(0).get(0).matches("\\S+ \\S+ \\{.*");
      if (delimiters.size() == 1 || (split > rows.size() / 2 && !decimalsOnly && !inBraces)) {
        return dialect;
      }
    }
    return commented(' ', line, comment);
  }

  private Dialect commented(char delimiter, int line, char mark) {
    Dialect dialect = new Dialect(delimiter, line, quoting);
    if (mark == delimiter || mark == ReadOptions.NO_CHARACTER) {
      return dialect;
    }
    // If every line has the mark, some of them must be rows.
    return line == lines.size() && options.comment == null
        ? dialect.from(firstLine).with(new Dialect.Comments(mark, 2))
        : dialect.with(new Dialect.Comments(mark, 0));
  }

  /** The same dialect with the comments above its first row, which may turn out to be rows. */
  Dialect withLeadingComments(Dialect dialect) {
    int line = dialect.skippedLines();
    Dialect.Comments comments = dialect.comments();
    while (comments != null
        && line > firstLine
        && (lines.get(line - 1).isBlank() || lines.get(line - 1).charAt(0) == comments.mark())) {
      line--;
    }
    return dialect.from(line);
  }

  /** The same dialect from the first row on that is more than a title: one cell of words. */
  Dialect belowTitles(Dialect dialect) {
    String delimiter = Pattern.quote(String.valueOf(dialect.delimiter()));
    int last = Math.min(lines.size() - 1, dialect.skippedLines() + MOST_TITLE_LINES);
    for (int line = dialect.skippedLines(); line <= last; line++) {
      if (isComment(line) || lines.get(line).startsWith("```")) {
        continue;
      }
      String[] cells = lines.get(line).strip().split(delimiter);
      if (cells.length > 1) {
        return dialect.from(line);
      } else if (cells.length == 1 && cells[0].matches("\\S+")) {
        break; // Perhaps an edge that has lost an end.
      }
    }
    return dialect;
  }

  /** Whether the commas are those of numbers, as in {@code a;b;0,5}. */
  private static boolean splitsDecimals(List<List<String>> rows) {
    return rows.stream().allMatch(row -> row.get(0).matches(".+[;| ].+[;| ]-?\\d+"));
  }

  boolean startsWith(String prefix) {
    return text.startsWith(prefix);
  }

  /**
   * Whether the file goes on for long after the text, as it does if a row is longer than a sample.
   */
  boolean isCutOff() {
    return file.size() > (long) Integer.BYTES * text.length() + (1 << 16);
  }

  boolean hasComments() {
    return isComment(firstLine);
  }

  /** The first line above a header that holds something other than a comment, or null. */
  @Nullable String titleAbove(Dialect dialect) {
    for (int line = firstLine; line < dialect.skippedLines(); line++) {
      if (!isComment(line) && !isBareDelimiters(line, dialect.delimiter())) {
        return lines.get(line);
      }
    }
    return null;
  }

  /** Whether the writer quoted every field, and so had no way to tell a blank from a string. */
  boolean quotesEverything(Dialect dialect) throws IOException {
    try (Records records = open(dialect)) {
      while (records.next()) {
        if (!records.fields().isAllQuoted()) {
          return false;
        }
      }
      return true;
    } catch (InputException cutInsideAQuote) {
      return true;
    }
  }

  /** The first rows, as far as they can be read in the dialect. */
  List<List<String>> rows(Dialect dialect, int limit) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try (Records records = open(dialect)) {
      while (rows.size() < limit && records.next()) {
        rows.add(records.fields().toList());
      }
      return rows;
    } catch (InputException wrongDialectOrBadRow) {
      // Stray quotes must not hide the shape of the rows.
      return rows.size() < 2
              && !dialect.quoting().equals(Dialect.Quoting.NONE)
              && !lines.get(Math.min(dialect.skippedLines(), lines.size() - 1)).startsWith("\"")
          ? rows(dialect.with(Dialect.Quoting.NONE), limit)
          : rows;
    }
  }

  private Records open(Dialect dialect) {
    return new Records(file, new StringReader(text), dialect, options.maxFieldChars);
  }

  private boolean isComment(int line) {
    String marks = options.comment == null ? "#%" : options.comment.toString();
    return line < lines.size()
        && !lines.get(line).isEmpty()
        && marks.indexOf(lines.get(line).charAt(0)) >= 0;
  }

  private boolean isBareDelimiters(int line, char delimiter) {
    return lines.get(line).replace(delimiter, ' ').replace('"', ' ').isBlank();
  }
}
