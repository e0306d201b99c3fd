package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.NumberSpelling;
import io.stridegraph.bulk.csv.Column.Role;
import io.stridegraph.bulk.csv.Column.Shape;
import io.stridegraph.bulk.csv.Header.Style;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.ReadContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises a file with no header and two or three columns. */
final class EdgeLists {
  private static final String NAME_THE_COLUMNS =
      "Name its columns with --id-column, or with --from-column and --to-column, or give vertices without ids as --vertices FILE.";
  private static final Pattern NUMBERED_PAIR = Pattern.compile("(\\D{2,})\\d\n\\1\\d");

  private EdgeLists() {}

  static Header headerOf(Sample sample, Dialect dialect, ReadContext context) throws IOException {
    List<List<String>> rows = sample.rows(dialect, Integer.MAX_VALUE);
    String place = sample.file().at(dialect.skippedLines() + 1L);
    List<String> first = new ArrayList<>(rows.isEmpty() ? List.of() : rows.get(0));
    while (!first.isEmpty() && first.get(first.size() - 1).isEmpty()) {
      first.remove(first.size() - 1);
    }
    String shown = quote(String.join(String.valueOf(dialect.delimiter()), first));
    if (first.size() < 2 || first.size() > 3 || sample.startsWith("%%MatrixMarket")) {
      throw new InputException(
          place,
          shown + " is neither a header with an id or two ends, nor the start of an edge list",
          NAME_THE_COLUMNS + " A separate header goes before the file, as in --edges HEADER,FILE.");
    }
    if (!context.options().noHeader && !startsWithData(sample, dialect, rows)) {
      throw new InputException(
          place,
          shown + " could be a header or an edge",
          "If it is an edge, use --no-header. Otherwise: " + NAME_THE_COLUMNS);
    }
    List<Column> columns =
        new ArrayList<>(List.of(Column.of("source", Role.FROM), Column.of("target", Role.TO)));
    List<String> thirds =
        rows.stream()
            .filter(row -> row.size() > 2)
            .map(row -> row.get(2))
            .filter(cell -> !cell.isEmpty())
            .toList();
    if (first.size() == 3 || thirds.size() > rows.size() / 2) {
      columns.add(thirdColumn(place, thirds));
      context.note(sample.file(), "the third column is read as the " + columns.get(2).title());
    }
    return new Header(Style.EDGE_LIST, columns);
  }

  private static Column thirdColumn(String place, List<String> values) {
    String value = values.get(0);
    if (value.startsWith("{")) {
      throw new InputException(
          place,
          quote(value) + " is neither a weight nor a label",
          "Write the list without its attributes, or as GraphML.");
    }
    return 2 * values.stream().filter(EdgeLists::isNumber).count() >= values.size()
        ? Column.property("weight", "weight", null, Shape.SINGLE)
        : Column.of("label", Role.LABEL);
  }

  private static boolean startsWithData(Sample sample, Dialect dialect, List<List<String>> rows) {
    List<String> first = rows.get(0);
    if (first.stream().anyMatch(EdgeLists::isNumber)) {
      return true;
    }
    if (rows.size() > 1 && rows.get(1).stream().anyMatch(EdgeLists::isNumber)) {
      return false;
    }
    List<String> ends = first.subList(0, 2);
    Stream<String> later = rows.stream().skip(1).flatMap(List::stream);
    if (later.anyMatch(first::contains)) {
      return true;
    } else if (rows.size() > 1 && areNumberedTitles(ends, rows.get(1))) {
      return false;
    }
    return ends.stream().allMatch(end -> end.chars().anyMatch(Character::isDigit))
        || sample.hasComments()
        || dialect.delimiter() == ' ';
  }

  /** Whether two cells are like {@code user1,user2}, above a row that has no such ids. */
  private static boolean areNumberedTitles(List<String> ends, List<String> below) {
    Matcher titles = NUMBERED_PAIR.matcher(String.join("\n", ends));
    return titles.matches()
        && below.stream().noneMatch(cell -> cell.matches(Pattern.quote(titles.group(1)) + "\\d+"));
  }

  private static boolean isNumber(String text) {
    return NumberSpelling.of(text) != null;
  }
}
