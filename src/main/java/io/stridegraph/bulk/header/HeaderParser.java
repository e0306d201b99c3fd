package io.stridegraph.bulk.header;

import static io.stridegraph.bulk.input.InputException.quote;
import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.cell.CellParser;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.FormulaGuard;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Column.Shape;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.ReadOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a header in any style. */
public final class HeaderParser {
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

  private static final Map<String, Role> APOC_ROLES =
      Map.of(
          "_id",
          Role.ID,
          "_labels",
          Role.LABEL,
          "_type",
          Role.LABEL,
          "_start",
          Role.FROM,
          "_end",
          Role.TO);

  /** Neo4j has one type of whole number and one of fraction, except in arrays. */
  private static final Map<CellType, CellType> CYPHER_TYPES =
      Map.of(
          CellType.BYTE,
          CellType.LONG,
          CellType.SHORT,
          CellType.LONG,
          CellType.INT,
          CellType.LONG,
          CellType.FLOAT,
          CellType.DOUBLE);

  private static final String DECLARED = "the header declares it";

  private final String place;
  private final Style style;
  private final ReadOptions options;
  private final Set<String> widened = new LinkedHashSet<>();

  private HeaderParser(String place, Style style, ReadOptions options) {
    this.place = place;
    this.style = style;
    this.options = options;
  }

  /** The style whose marks the cells have. Ordinary names, and data, have none. */
  public static Style styleOf(List<String> cells) {
    if (cells.stream().anyMatch(cell -> NEPTUNE_SYSTEM.matcher(cell.strip()).matches())) {
      return Style.NEPTUNE;
    }
    List<String> bare = cells.stream().map(HeaderParser::apocName).toList();
    if (bare.containsAll(List.of("_id", "_labels"))
        || bare.containsAll(List.of("_start", "_end", "_type"))) {
      return Style.APOC;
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
    return Style.PLAIN;
  }

  private static String apocName(String cell) {
    return cell.startsWith("_") ? lower(cell.strip().replaceFirst(":\\w+$", "")) : "";
  }

  /** The roles that ordinary names have, with no regard to anything wrong in them. */
  public static Header rolesOf(List<String> cells, Names names, Kind kind) {
    return PlainRoles.assign(cells.stream().map(HeaderParser::nameOnly).toList(), names, kind);
  }

  /**
   * In a file that is known to hold vertices, ordinary columns such as {@code from} stay
   * properties.
   */
  public static Header parse(String place, List<String> cells, Names names, Kind kind) {
    Style style = styleOf(cells);
    HeaderParser parser = new HeaderParser(place, style, names.options());
    List<Column> columns = rejoinBraces(cells).stream().map(parser::column).toList();
    Header header =
        style == Style.PLAIN ? PlainRoles.assign(columns, names, kind) : new Header(style, columns);
    if (!parser.widened.isEmpty()) {
      header =
          header.withNote(
              "numbers have 64 bits, as in Neo4j, in "
                  + quote(String.join(", ", parser.widened))
                  + "; --type sets a narrower type");
    }
    return parser.checked(header);
  }

  /** As {@link #parse}, for values that have types. An ordinary name is taken as it is. */
  public static Header parseNames(String place, List<String> cells, Names names, Kind kind) {
    if (styleOf(cells) != Style.PLAIN && rejoinBraces(cells).size() == cells.size()) {
      return parse(place, cells, names, kind);
    }
    return PlainRoles.assign(
        cells.stream()
            .map(
                cell ->
                    Column.property(cell, cell, null, Shape.SINGLE).withGivenType(names.options()))
            .toList(),
        names,
        kind);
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
    if (cell.isBlank()) {
      return Column.of(cell, Role.UNNAMED, "");
    }
    return Column.property(
        cell, (hasType ? typed.group("name") : cell).strip(), null, Shape.SINGLE);
  }

  private Column column(String cell) {
    String title = cell.strip();
    Matcher system = NEPTUNE_SYSTEM.matcher(title);
    if (title.isEmpty()) {
      return Column.of(title, Role.UNNAMED, "it has no name");
    } else if (system.matches()) {
      return Column.of(title, Role.valueOf(system.group(1).toUpperCase(Locale.ROOT)), DECLARED)
          .withOptions(braces(system.group(2)));
    } else if (style == Style.APOC && APOC_ROLES.containsKey(apocName(title))) {
      return Column.of(title, requireNonNull(APOC_ROLES.get(apocName(title))), DECLARED);
    } else if (title.matches("~(from|to)Labels(:.*)?")) {
      return Column.of(title, Role.IGNORED, "it repeats the labels of an end");
    } else if (title.startsWith("~")) {
      throw refusal(title, "is not ~id, ~label, ~from or ~to", "Rename it.");
    }
    Matcher typed = typed(title);
    if (declaresTypes() && !typed.matches() && UNESCAPED_COLON.matcher(title).find()) {
      throw refusal(
          title, "is not of the form name:Type", "Mend it, or write a colon in a name as \\:.");
    }
    Column column = typed.matches() ? typedColumn(title, typed) : untypedColumn(title);
    CellType type = column.type();
    boolean narrow =
        style == Style.NEO4J
            && type != null
            && CYPHER_TYPES.containsKey(type)
            && !column.shape().isArray();
    if (narrow && !column.key().isEmpty() && options.typeOf(column.key()) == null) {
      widened.add(column.key());
      return column.withType(
          requireNonNull(CYPHER_TYPES.get(type)), "Neo4j's numbers have 64 bits");
    }
    return column.withGivenType(options);
  }

  private boolean declaresTypes() {
    return style == Style.NEPTUNE || style == Style.NEO4J;
  }

  private Column untypedColumn(String title) {
    Column column =
        Column.property(
            title,
            title.replace("\\:", ":"),
            null,
            style == Style.NEPTUNE ? Shape.SET_MEMBER : Shape.SINGLE);
    return declaresTypes() ? column.withType(CellType.STRING, Column.TEXT_BY_DEFAULT) : column;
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
          title,
          role,
          role == Role.ID ? key : "",
          idType,
          Shape.SINGLE,
          argument,
          braces,
          DECLARED);
    }
    if (style == Style.NEO4J && lower(typed.group("type")).equals("vector")) {
      return Column.property(
          title, key, type(title, braces.getOrDefault("coordinatetype", "double")), Shape.LIST);
    }
    if (!declaresTypes() && CellType.named(typed.group("type")) == null) {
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
      if (style == Style.APOC && column.role() == Role.FROM) {
        seen.clear(); // The columns of edges start here.
      }
      boolean mayRepeat =
          switch (column.role()) {
            case IGNORED, UNNAMED -> true;
            case ID, LABEL, FROM, TO -> style == Style.NEO4J;
            case PROPERTY -> style == Style.NEPTUNE;
            case ATTRIBUTES -> false;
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
