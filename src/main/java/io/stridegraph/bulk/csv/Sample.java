package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.csv.Header.Style;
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
  record HeaderLine(Dialect dialect, Style style, List<String> cells) {}

  private final InputFile file;
  private final ReadOptions options;
  private final String text;
  private final List<String> lines;
  private final List<Character> delimiters;
  private final int firstLine;

  Sample(InputFile file, String text, ReadOptions options) {
    this.file = file;
    this.options = options;
    this.text = text;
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
    Dialect dialect = new Dialect(delimiter, line, null);
    List<List<String>> rows = rows(dialect, 1);
    if (rows.isEmpty() || isBareDelimiters(line, delimiter)) {
      return null;
    }
    List<String> cells = new ArrayList<>(rows.get(0));
    if (isComment(line) && cells.get(0).length() > 1) {
      cells.set(0, cells.get(0).substring(1).strip());
    }
    Style style = HeaderParser.styleOf(cells, options);
    return style == null ? null : new HeaderLine(dialect, style, cells);
  }

  /** Tells a header from a comment, a title or a row of data that uses the same words. */
  private boolean fitsItsPlace(HeaderLine header, int line) throws IOException {
    if (isComment(line)) {
      return hasWidthOfNextRow(header);
    }
    if (header.style() != Style.PLAIN) {
      return true;
    }
    long lookalikes =
        lines.subList(firstLine, line).stream()
            .filter(above -> !above.startsWith("#"))
            .map(above -> above.split(Pattern.quote("" + header.dialect().delimiter())))
            .filter(cells -> cells.length == header.cells().size() && cells.length > 1)
            .count();
    return lookalikes <= MOST_LOOKALIKE_TITLES;
  }

  private boolean hasWidthOfNextRow(HeaderLine header) throws IOException {
    List<List<String>> rows = rows(header.dialect(), 2);
    return rows.size() < 2 || rows.get(1).size() == header.cells().size();
  }

  /** The dialect of a file whose first record follows its comments. */
  Dialect dialectWithoutTitles() throws IOException {
    int line = firstLine;
    char comment = '#';
    for (; line < lines.size() && (lines.get(line).isBlank() || isComment(line)); line++) {
      comment = isComment(line) ? lines.get(line).charAt(0) : comment;
    }
    for (char delimiter : delimiters) {
      Dialect dialect = new Dialect(delimiter, line, delimiter == comment ? null : comment);
      List<List<String>> rows = rows(dialect, COMPARED_ROWS);
      long split = rows.stream().filter(row -> row.size() > 1).count();
      boolean decimalsOnly = delimiter == ',' && delimiters.size() > 1 && splitsDecimals(rows);
      if (delimiters.size() == 1 || (split > rows.size() / 2 && !decimalsOnly)) {
        return dialect;
      }
    }
    return new Dialect(' ', line, comment);
  }

  /** The same dialect from the first row on that is more than a title: one cell of words. */
  Dialect belowTitles(Dialect dialect) {
    String delimiter = Pattern.quote(String.valueOf(dialect.delimiter()));
    int last = Math.min(lines.size() - 1, dialect.skippedLines() + MOST_TITLE_LINES);
    for (int line = dialect.skippedLines(); line <= last; line++) {
      if (isComment(line)) {
        continue;
      }
      String[] cells = lines.get(line).strip().split(delimiter);
      if (cells.length > 1) {
        return new Dialect(dialect.delimiter(), line, dialect.comment());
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
      return rows;
    }
  }

  private Records open(Dialect dialect) {
    return new Records(file, new StringReader(text), dialect, options.maxFieldChars);
  }

  private boolean isComment(int line) {
    return line < lines.size()
        && (lines.get(line).startsWith("#") || lines.get(line).startsWith("%"));
  }

  private boolean isBareDelimiters(int line, char delimiter) {
    return lines.get(line).replace(delimiter, ' ').replace('"', ' ').isBlank();
  }
}
