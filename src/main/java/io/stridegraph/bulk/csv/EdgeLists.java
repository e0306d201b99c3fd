package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.NumberSpelling;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Column.Shape;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a file in which no line names an id or two ends. Its values must show whether the first
 * line is a header, and which columns are the ends.
 */
final class EdgeLists {
  /** Two ends, and a weight or a label. */
  static final int USUAL_WIDTH = 3;

  /** Objects outnumber predicates by more than this, and labels never outnumber targets so. */
  private static final int PREDICATE_RARITY = 3;

  private static final String NAME_THE_COLUMNS =
      "Name its columns with --id-column, or with --from-column and --to-column, or give vertices without ids as --vertices FILE.";
  private static final String SEPARATE_HEADER =
      " A separate header goes before the file, as in --edges HEADER,FILE.";
  private static final Pattern NUMBERED_PAIR = Pattern.compile("(\\D{2,})\\d\n\\1\\d");

  /** The titles of columns that nobody named, in pandas, R and Spark. */
  private static final Pattern DEFAULT_TITLES =
      Pattern.compile("0,1(,\\d+)*|V1,V2(,\\w+)*|X1,X2(,\\w+)*|_c0,_c1(,\\w+)*");

  private final Sample sample;
  private final ReadOptions options;
  private final List<String> notes = new ArrayList<>();
  private final String place;
  private final List<String> first;
  private final String shown;
  private Dialect dialect;
  private List<List<String>> rows;

  /** 1 if the first column only numbers the rows, and otherwise 0. */
  private final int start;

  private EdgeLists(Sample sample) throws IOException {
    this.sample = sample;
    options = sample.names().options();
    dialect = sample.belowTitles(sample.dialectWithoutTitles());
    place = sample.file().at(dialect.skippedLines() + 1L);
    List<List<String>> bare = sample.rows(dialect.endingAt(2), 1);
    if (!bare.isEmpty() && bare.get(0).size() > 2 && bare.get(0).get(2).startsWith("{")) {
      dialect = dialect.endingAt(2);
    }
    rows = sample.rows(dialect, Integer.MAX_VALUE);
    first = new ArrayList<>(rows.isEmpty() ? List.of() : rows.get(0));
    while (!first.isEmpty() && first.get(first.size() - 1).isEmpty()) {
      first.remove(first.size() - 1);
    }
    shown = quote(String.join(String.valueOf(dialect.delimiter()), first));
    if (sample.hasRowNames(dialect.skippedLines(), rows)) {
      first.add(0, "");
    }
    start = first.size() > 2 && first.get(0).isEmpty() && areNumbers(values(0, 1)) ? 1 : 0;
  }

  static Layout layoutOf(Sample sample) throws IOException {
    return new EdgeLists(sample).layout();
  }

  private Layout layout() throws IOException {
    int id = sample.kind() == Kind.EDGES ? -1 : position(options.idColumn);
    boolean vertices = id >= 0 || sample.kind() == Kind.VERTICES;
    if (!vertices) {
      requireShapeOfEdges();
    }
    String title = sample.titleAbove(dialect);
    if (title != null) {
      notes.add("passed over " + quote(title) + " above the " + (vertices ? "vertices" : "edges"));
    }
    boolean titled = startsWithHeader(vertices);
    if (titled) {
      rows = rows.subList(1, rows.size());
    } else {
      admitMarkedRows();
    }
    List<Column> columns = new ArrayList<>();
    int width =
        !titled && first.size() == 2 && values(2, 0).size() > rows.size() / 2
            ? USUAL_WIDTH
            : first.size();
    for (int i = 0; i < width; i++) {
      String name = titled ? first.get(i) : "column" + (i + 1);
      columns.add(
          name.isEmpty()
              ? Column.of(name, Role.UNNAMED, "it has no name")
              : Column.property(name, name, null, Shape.SINGLE));
    }
    if (id >= 0) {
      give(columns, id, Role.ID, titled, "--id-column names it");
    }
    int label = position(options.labelColumn);
    if (label >= 0) {
      give(columns, label, Role.LABEL, titled, "--label-column names it");
    }
    if (!vertices) {
      giveRolesOfEdges(columns, titled);
    }
    columns.replaceAll(column -> column.withGivenType(options));
    Header header = new Header(vertices ? Style.PLAIN : Style.EDGE_LIST, columns, true, notes);
    return new Layout(
        sample.file(),
        dialect,
        header,
        titled ? first : List.of(),
        titled,
        false,
        Totals.isASum(rows, start));
  }

  private void requireShapeOfEdges() {
    if (String.valueOf(sample.file().path().getFileName())
            .matches("(?i).*\\.(adjlist|gml|net|dot|gv|mtx)(\\.gz)?")
        || sample.startsWith("%%MatrixMarket")) {
      throw new InputException(
          sample.file(),
          "this format is not read",
          "Save the graph as an edge list or as GraphML.");
    }
    boolean told =
        options.header
            || options.noHeader
            || sample.kind() == Kind.EDGES
            || position(options.toColumn) >= 0;
    boolean wide = first.size() - start > USUAL_WIDTH;
    if (first.size() < 2
        || first.get(start).isEmpty()
        || (wide
            && !told
            && !shareValues(start, start + 1)
            && !(areNumbers(values(start, 0)) && areNumbers(values(start + 1, 0))))) {
      throw new InputException(
          place,
          shown + " is neither a header with an id or two ends, nor the start of an edge list",
          NAME_THE_COLUMNS + SEPARATE_HEADER);
    }
  }

  private boolean startsWithHeader(boolean vertices) {
    if (options.header || options.noHeader) {
      return options.header;
    }
    if (start > 0 || hasDefaultTitles()) {
      notes.add(shown + " is read as a header; --no-header reads it as a row");
      return true;
    }
    if (!startsWithData()) {
      throw new InputException(
          place,
          shown + " could be a header or " + (vertices ? "a vertex" : "an edge"),
          "If it is no header, use --no-header. If its first two columns are the ends of edges, use --header. Otherwise: "
              + NAME_THE_COLUMNS);
    }
    if (!vertices && (!recurs() || DEFAULT_TITLES.matcher(String.join(",", first)).matches())) {
      notes.add(shown + " is read as an edge; --header reads it as a header");
    }
    return false;
  }

  private boolean hasDefaultTitles() {
    if (!DEFAULT_TITLES.matcher(String.join(",", first)).matches() || rows.size() < 2) {
      return false;
    }
    // Below V1,V2, values of the same form show that these are ids too, and below 0,1 small
    // numbers.
    String form = first.get(0).replaceAll("\\d", "") + "\\d+";
    if (first.get(0).equals("0") && areNumbers(values(0, 1)) && areNumbers(values(1, 1))) {
      return Stream.of(0, 1)
          .flatMap(i -> values(i, 1).stream())
          .noneMatch(value -> value.length() <= 2);
    }
    return IntStream.range(0, first.size())
        .anyMatch(i -> i < 2 && values(i, 1).stream().noneMatch(value -> value.matches(form)));
  }

  private boolean startsWithData() {
    if (first.stream().anyMatch(EdgeLists::isNumber) || dialect.lastField() == 2) {
      return true;
    }
    if (rows.size() > 1 && rows.get(1).stream().anyMatch(EdgeLists::isNumber)) {
      return false;
    }
    List<String> ends = first.subList(0, Math.min(2, first.size()));
    if (recurs()) {
      return true;
    } else if (rows.size() > 1 && areNumberedTitles(ends, rows.get(1))) {
      return false;
    }
    return ends.stream().allMatch(end -> end.chars().anyMatch(Character::isDigit))
        || sample.hasComments()
        || dialect.delimiter() == ' ';
  }

  /** Whether the first line is plainly like the others: it has a number, or a value of theirs. */
  private boolean recurs() {
    Set<String> cells = new HashSet<>(first);
    return first.stream().anyMatch(EdgeLists::isNumber)
        || dialect.lastField() == 2
        || rows.stream().skip(1).flatMap(List::stream).anyMatch(cells::contains);
  }

  /** Where ids are text, they may start as a comment does. */
  private void admitMarkedRows() throws IOException {
    Dialect.Comments comments = dialect.comments();
    if (comments != null && options.comment == null && !areNumbers(values(0, 0))) {
      dialect = dialect.with(new Dialect.Comments(comments.mark(), first.size()));
      rows = sample.rows(dialect, Integer.MAX_VALUE);
      // Above the first row, such a line is as likely the names of the columns.
      Dialect fromTheTop = sample.withLeadingComments(dialect);
      List<List<String>> all = sample.rows(fromTheTop, Integer.MAX_VALUE);
      Set<String> below = rows.stream().flatMap(List::stream).collect(Collectors.toSet());
      if (below.stream().anyMatch(cell -> cell.indexOf(comments.mark()) == 0)
          || all.stream()
              .limit(Math.max(0, all.size() - rows.size()))
              .flatMap(List::stream)
              .anyMatch(below::contains)) {
        dialect = fromTheTop;
        rows = all;
      }
    }
  }

  private void giveRolesOfEdges(List<Column> columns, boolean titled) {
    int from = position(options.fromColumn);
    int to = position(options.toColumn);
    boolean told = from >= 0 || to >= 0;
    if (!told && !titled) {
      refuseVertices();
    }
    from = from >= 0 ? from : to == start ? start + 1 : start;
    if (to < 0) {
      to = from == start + 1 ? start : start + 1;
      if (!told
          && columns.size() - start == USUAL_WIDTH
          && columns.get(start + 2).role() == Role.PROPERTY
          && hasPredicateInTheMiddle()) {
        to = start + 2;
        give(
            columns,
            start + 1,
            Role.LABEL,
            titled,
            "it has few values, and none of them is an end");
        notes.add(
            "rows are read as source, label and target; --to-column "
                + (start + 2)
                + " reads that column as the target");
      }
    }
    if (from == to) {
      throw new InputException(place, "both ends are the same column", "Name two columns.");
    }
    give(
        columns,
        from,
        Role.FROM,
        titled,
        told ? "the flags say so" : "an edge list starts with it");
    give(columns, to, Role.TO, titled, told ? "the flags say so" : "it holds the other end");
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).role() == Role.PROPERTY
          && (!titled || first.get(i).matches("(?i)labels?|[VX]?\\d"))) {
        nameThirdColumn(columns, i);
        break;
      }
    }
  }

  private void nameThirdColumn(List<Column> columns, int index) {
    List<String> values = values(index, 0);
    String which = index == 2 ? "the third column" : "column " + (index + 1);
    if (index == dialect.lastField()) {
      columns.set(
          index,
          Column.of("attributes", Role.ATTRIBUTES, "it holds maps, as NetworkX writes them"));
    } else if (2 * values.stream().filter(EdgeLists::isNumber).count() >= values.size()
        && !columns.get(index).isNamed("label")) {
      columns.set(index, Column.property("weight", "weight", null, Shape.SINGLE));
      notes.add(
          which
              + " is read as the weight; --label-column "
              + (index + 1)
              + " or --to-column "
              + (index + 1)
              + " gives it another role");
    } else if (columns.stream().noneMatch(column -> column.role() == Role.LABEL)
        && !ReadOptions.NO_COLUMN.equals(options.labelColumn)) {
      columns.set(index, Column.of("label", Role.LABEL, "it holds text"));
      notes.add(
          which
              + " is read as the label; --to-column "
              + (index + 1)
              + " reads it as the target, and --label-column none as a property");
    }
  }

  /** A key beside a value of another kind is a table that has lost its header. */
  private void refuseVertices() {
    List<String> keys = values(0, 0);
    if (options.noHeader
        || sample.kind() == Kind.EDGES
        || keys.size() < 2
        || dialect.lastField() == 2
        || new HashSet<>(keys).size() < keys.size()
        || shareValues(0, 1)
        || shareValues(0, 2)) {
      return;
    }
    String remedy = "Use --no-header for edges. For vertices, add a header, or use --id-column 1";
    if (areNumbers(keys) != areNumbers(values(1, 0)) && dialect.delimiter() != ' ') {
      throw new InputException(
          place,
          shown + " has no header above it, and could be a vertex with its id or an edge",
          remedy + ".");
    }
    notes.add(
        "there is no header, and no edge leads on to another; if the rows are vertices, use --id-column 1");
  }

  private boolean hasPredicateInTheMiddle() {
    List<String> middle = values(start + 1, 0);
    List<String> last = values(start + 2, 0);
    if (dialect.lastField() == 2
        || middle.stream().anyMatch(EdgeLists::isNumber)
        || shareValues(start, start + 1)) {
      return false;
    }
    boolean fewer = PREDICATE_RARITY * new HashSet<>(middle).size() < new HashSet<>(last).size();
    return shareValues(start, start + 2) || (fewer && last.stream().noneMatch(EdgeLists::isNumber));
  }

  private void give(List<Column> columns, int index, Role role, boolean titled, String reason) {
    String usual =
        role == Role.FROM
            ? "source"
            : role == Role.TO ? "target" : role == Role.ID ? "id" : "label";
    columns.set(index, Column.of(titled ? first.get(index) : usual, role, reason));
  }

  /** The index of a column that a flag gives by its number, or -1. */
  private int position(@Nullable String flag) {
    int number = isPosition(flag) ? Integer.parseInt(flag) : 0;
    if (number > first.size()) {
      throw new InputException(
          place, "there is no column " + number, "The rows have " + first.size() + ".");
    }
    return number - 1;
  }

  static boolean isPosition(@Nullable String flag) {
    return flag != null && flag.matches("[1-9]\\d{0,4}");
  }

  /** The values of a column from a row on, without blanks. */
  private List<String> values(int column, int firstRow) {
    return rows.stream()
        .skip(firstRow)
        .filter(row -> row.size() > column)
        .map(row -> row.get(column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private boolean shareValues(int one, int other) {
    return !Collections.disjoint(new HashSet<>(values(one, 0)), values(other, 0));
  }

  /** Whether two cells are like {@code user1,user2}, above a row that has no such ids. */
  private static boolean areNumberedTitles(List<String> ends, List<String> below) {
    Matcher titles = NUMBERED_PAIR.matcher(String.join("\n", ends));
    return titles.matches()
        && below.stream().noneMatch(cell -> cell.matches(Pattern.quote(titles.group(1)) + "\\d+"));
  }

  private static boolean areNumbers(List<String> values) {
    return !values.isEmpty() && values.stream().allMatch(EdgeLists::isNumber);
  }

  static boolean isNumber(String text) {
    return NumberSpelling.of(text) != null;
  }
}
