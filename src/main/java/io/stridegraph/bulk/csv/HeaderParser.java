package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.CellParser;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.FormulaGuard;
import io.stridegraph.bulk.csv.Column.Role;
import io.stridegraph.bulk.csv.Column.Shape;
import io.stridegraph.bulk.csv.Header.Style;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.ReadOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a header in any of the three styles. */
final class HeaderParser {
  private static final Pattern NEPTUNE_SYSTEM =
      Pattern.compile("(?i)~\\s*(id|label|from|to)\\s*(?::\\w+)?(\\{.*})?");
  private static final Pattern TYPED =
      Pattern.compile(
          "(?s)(?<name>.*?)(?<!\\\\):\\s*(?<type>(?i:start|end)[ -](?i:id)|\\w+)\\s*(?<array>\\[])?\\s*"
              + "(?:\\((?<argument>[^()]*)\\))?\\s*(?<lateArray>\\[])?\\s*(?<options>\\{.*})?");
  private static final Pattern OPEN_BRACE =
      Pattern.compile(".*(?<!\\\\):\\w+(\\([^()]*\\))?\\s*\\{[^}]*");
  private static final Pattern UNESCAPED_COLON = Pattern.compile("(?<!\\\\):");
  private static final Pattern TYPED_END = Pattern.compile("(?i)(:(?:START|END)_ID[^:]*):\\w+$");
  private static final Map<String, Role> NEO4J_ROLES =
      Map.of(
          "id", Role.ID,
          "label", Role.LABEL,
          "type", Role.LABEL,
          "start_id", Role.FROM,
          "end_id", Role.TO,
          "ignore", Role.IGNORED);

  private final String place;
  private final Style style;
  private final ReadOptions options;

  private HeaderParser(String place, Style style, ReadOptions options) {
    this.place = place;
    this.style = style;
    this.options = options;
  }

  /** Returns null if nothing in the cells marks them as a header. */
  static @Nullable Style styleOf(List<String> cells, ReadOptions options) {
    if (cells.stream().anyMatch(cell -> NEPTUNE_SYSTEM.matcher(cell.strip()).matches())) {
      return Style.NEPTUNE;
    }
    for (String cell : rejoinBraces(cells)) {
      Matcher typed = typed(cell);
      if (typed.matches() && NEO4J_ROLES.containsKey(lower(typed.group("type")))) {
        // Data can look like "rdf:type", but no header has only that to show for itself.
        if (typed.group("name").isBlank() || lower(typed.group("type")).endsWith("id")) {
          return Style.NEO4J;
        }
      }
    }
    List<Column> named = cells.stream().map(HeaderParser::nameOnly).toList();
    Header plain = new Header(Style.PLAIN, PlainRoles.assign(named, options));
    return plain.holdsEdges() || plain.has(Role.ID) ? Style.PLAIN : null;
  }

  /** With {@code verticesOnly}, ordinary columns such as {@code from} stay properties. */
  static Header parse(
      String place, List<String> cells, Style style, ReadOptions options, boolean verticesOnly) {
    HeaderParser parser = new HeaderParser(place, style, options);
    List<Column> columns = rejoinBraces(cells).stream().map(parser::column).toList();
    if (style == Style.PLAIN) {
      columns =
          verticesOnly
              ? PlainRoles.assignToVertices(columns, options)
              : PlainRoles.assign(columns, options);
    }
    return parser.checked(new Header(style, columns));
  }

  /** neo4j-admin lets options such as {@code {label:A, id-type:int}} hold an unquoted comma. */
  private static List<String> rejoinBraces(List<String> cells) {
    List<String> joined = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      int last = i;
      if (OPEN_BRACE.matcher(cells.get(i)).matches()) {
        while (last < cells.size() && !cells.get(last).endsWith("}")) {
          last++;
        }
        last = last == cells.size() ? i : last;
      }
      joined.add(String.join(",", cells.subList(i, last + 1)));
      i = last;
    }
    return joined;
  }

  private static Matcher typed(String cell) {
    return TYPED.matcher(TYPED_END.matcher(cell.strip()).replaceFirst("$1"));
  }

  private static Column nameOnly(String cell) {
    Matcher typed = typed(cell);
    boolean hasType = typed.matches() && CellType.named(typed.group("type")) != null;
    return Column.property(
        cell, (hasType ? typed.group("name") : cell).strip(), null, Shape.SINGLE);
  }

  private Column column(String cell) {
    String title = cell.strip();
    Matcher system = NEPTUNE_SYSTEM.matcher(title);
    if (title.isEmpty()) {
      return Column.of(title, Role.UNNAMED);
    } else if (system.matches()) {
      return Column.of(title, Role.valueOf(system.group(1).toUpperCase(Locale.ROOT)))
          .withOptions(braces(system.group(2)));
    } else if (title.startsWith("~")) {
      throw refusal(title, "is not ~id, ~label, ~from or ~to", "Rename it.");
    }
    Matcher typed = typed(title);
    if (style != Style.PLAIN && !typed.matches() && UNESCAPED_COLON.matcher(title).find()) {
      throw refusal(
          title, "is not of the form name:Type", "Mend it, or write a colon in a name as \\:.");
    }
    Column column = typed.matches() ? typedColumn(title, typed) : untypedColumn(title);
    for (Map.Entry<String, String> given : options.columnTypes.entrySet()) {
      if (given.getKey().equalsIgnoreCase(column.key())) {
        return column.withType(Objects.requireNonNull(CellType.named(given.getValue())));
      }
    }
    return column;
  }

  private Column untypedColumn(String title) {
    return Column.property(
        title,
        title.replace("\\:", ":"),
        style == Style.PLAIN ? null : CellType.STRING,
        style == Style.NEPTUNE ? Shape.SET_MEMBER : Shape.SINGLE);
  }

  private Column typedColumn(String title, Matcher typed) {
    Map<String, String> braces = braces(typed.group("options"));
    String name = typed.group("name").strip().replace("\\:", ":");
    String key = braces.containsKey(Column.GUARDED) ? FormulaGuard.remove(name) : name;
    String argument = Objects.requireNonNullElse(typed.group("argument"), "").strip();
    Role role = style == Style.NEO4J ? NEO4J_ROLES.get(lower(typed.group("type"))) : null;
    if (role != null) {
      CellType idType = type(title, braces.getOrDefault("id-type", "string"));
      return new Column(
          title, role, role == Role.ID ? key : "", idType, Shape.SINGLE, argument, braces);
    }
    if (style == Style.PLAIN && CellType.named(typed.group("type")) == null) {
      return untypedColumn(title);
    }
    if (key.isEmpty()) {
      throw refusal(title, "has no name", "Write it as name:Type.");
    }
    boolean array = typed.group("array") != null || typed.group("lateArray") != null;
    return Column.property(
            title, key, type(title, typed.group("type")), shape(title, argument, array))
        .withOptions(braces);
  }

  private CellType type(String title, String name) {
    CellType type = CellType.named(name);
    if (type == null) {
      throw refusal(
          title,
          "has the unknown type " + quote(name),
          "Use one of " + CellType.allNames() + ", and write a colon in a name as \\:.");
    }
    return type;
  }

  private Shape shape(String title, String cardinality, boolean array) {
    boolean set =
        switch (lower(cardinality)) {
          case "" -> style == Style.NEPTUNE;
          case "set" -> true;
          case "single" -> false;
          default -> throw refusal(title, "has an unknown cardinality", "Use (single) or (set).");
        };
    if (array && !set && !cardinality.isEmpty()) {
      throw refusal(title, "is both single and an array", "Take out (single) or [].");
    }
    if (set) {
      return array ? Shape.SET_MEMBERS : Shape.SET_MEMBER;
    }
    return array ? Shape.LIST : Shape.SINGLE;
  }

  private Header checked(Header header) {
    Set<Object> seen = new HashSet<>();
    for (Column column : header.columns()) {
      boolean mayRepeat =
          switch (column.role()) {
            case IGNORED, UNNAMED -> true;
            case ID, LABEL -> style == Style.NEO4J;
            case PROPERTY -> style == Style.NEPTUNE;
            case FROM, TO -> false;
          };
      if (!mayRepeat && !seen.add(column.role() == Role.PROPERTY ? column.key() : column.role())) {
        throw refusal(column.title(), "is there twice", "Rename or remove one.");
      }
    }
    if (header.has(Role.FROM) != header.has(Role.TO)) {
      throw refusal(
          header.titleOf(header.has(Role.FROM) ? Role.FROM : Role.TO),
          "names one end of an edge, and no column names the other",
          "Edges need ~from and ~to, or :START_ID and :END_ID.");
    }
    if (style == Style.NEPTUNE && !header.holdsEdges() && !header.has(Role.ID)) {
      throw new InputException(place, "the header has no ~id", "Add that column.");
    }
    return header;
  }

  private static Map<String, String> braces(@Nullable String text) {
    return text == null ? Map.of() : CellParser.options(text);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
  }

  private InputException refusal(String title, String problem, String remedy) {
    return new InputException(place, "column " + quote(title) + " " + problem, remedy);
  }
}
