package io.stridegraph.bulk.json;

import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Column.Shape;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.HeaderParser;
import io.stridegraph.bulk.header.LabelRules;
import io.stridegraph.bulk.header.Names;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.typed.TypedColumn;
import io.stridegraph.bulk.typed.TypedRows;
import io.stridegraph.bulk.typed.TypedTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What all the objects of a list show: their keys, and the type of each key's values. */
final class JsonSurvey implements TypedRows.Visitor {
  private static final int MOST_KEYS = 16_384;
  private static final int KEPT_VALUES = 200;
  private static final Set<String> GRAPHSON_KEYS =
      Set.of("id", "label", "type", "outV", "inV", "outVLabel", "inVLabel");

  /** The values of one key. */
  private static final class Key {
    final Set<String> types = new TreeSet<>();
    final List<String> firstValues = new ArrayList<>();
    long count;
    boolean exceedsDouble;
  }

  private final JsonRows rows;
  private final Map<String, Key> keys = new LinkedHashMap<>();
  private long count;
  private boolean isApoc;
  private boolean hasBadRows;
  private boolean isGraphSon = true;

  JsonSurvey(JsonRows rows) throws IOException {
    this.rows = rows;
    rows.forEach(this);
  }

  @Override
  public void row(long line, Map<String, Object> cells) {
    count++;
    isApoc |= cells.remove(JsonRows.APOC) != null;
    isGraphSon = isGraphSon && isBareGraphSon(cells);
    cells.forEach(
        (name, value) -> {
          Key key = keys.computeIfAbsent(name, absent -> new Key());
          key.types.add(
              value instanceof List
                  ? "List"
                  : value instanceof Map ? "Map" : CellType.of(value).toString());
          key.exceedsDouble |= value instanceof Long whole && (long) whole.doubleValue() != whole;
          if (key.count++ < KEPT_VALUES
              && value instanceof String text
              && text.length() < KEPT_VALUES) {
            key.firstValues.add(text);
          }
        });
    if (keys.size() > MOST_KEYS) {
      throw new InputException(
          rows.file().at(line),
          "the objects have more than " + MOST_KEYS + " different keys",
          "Write one object for each vertex or edge.");
    }
  }

  private static boolean isBareGraphSon(Map<String, Object> cells) {
    boolean isEdge = cells.containsKey("outV");
    return cells.containsKey("id")
        && cells.get("label") instanceof String
        && cells.getOrDefault("type", "vertex").toString().matches("vertex|edge")
        && cells.keySet().stream()
            .allMatch(
                name ->
                    GRAPHSON_KEYS.contains(name)
                        || (name.startsWith(JsonRows.NESTED)
                            && (isEdge || isPropertyList(cells.get(name)))));
  }

  private static boolean isPropertyList(@Nullable Object value) {
    return value instanceof List<?> items
        && items.stream()
            .allMatch(item -> item instanceof Map<?, ?> property && property.containsKey("value"));
  }

  @Override
  public void badRow(long line, String problem) {
    hasBadRows = true;
  }

  boolean hasBadRows() {
    return hasBadRows;
  }

  long count() {
    return count;
  }

  /** Whether the objects have what GraphSON needs, and nothing that it has no place for. */
  boolean isGraphSon() {
    return count > 0 && isGraphSon && !isApoc;
  }

  boolean isFrameOfColumns() {
    return count == 1
        && !keys.isEmpty()
        && (keys.keySet().containsAll(List.of("columns", "data"))
            || keys.values().stream().allMatch(key -> key.types.contains("Map")));
  }

  boolean hasOnlyNumbers(String name) {
    Key key = keys.get(name);
    return key != null && key.types.equals(Set.of(CellType.INT.toString()));
  }

  private List<String> topNames() {
    return keys.keySet().stream().filter(name -> !name.startsWith(JsonRows.NESTED)).toList();
  }

  Header header(Names names, Kind kind) {
    List<String> top = topNames();
    Header header = HeaderParser.parseNames(rows.file().toString(), top, names, kind);
    return isApoc || !header.has(Role.LABEL)
        ? header
        : LabelRules.withoutCaptions(
            header, key(top.get(header.indexOf(Role.LABEL))).firstValues, false, names.options());
  }

  TypedTable.Plan plan(String format, Header header) {
    List<String> top = topNames();
    List<TypedColumn> columns = new ArrayList<>();
    for (int i = 0; i < top.size(); i++) {
      columns.add(typed(top.get(i), header.columns().get(i)));
    }
    for (String name : keys.keySet()) {
      if (name.startsWith(JsonRows.NESTED)) {
        String key = name.substring(1);
        columns.add(
            typed(
                name, Column.property(key, key, null, Shape.SINGLE).withGivenType(rows.options())));
      }
    }
    boolean mixed =
        header.holdsEdges()
            && header.has(Role.ID)
            && rows.section().isEmpty()
            && key(top.get(header.indexOf(Role.FROM))).count < count;
    return new TypedTable.Plan(
        isApoc ? "APOC JSON" : format,
        mixed && !isApoc ? header.withNote("objects with no ends are read as vertices") : header,
        columns,
        mixed);
  }

  private Key key(String name) {
    return requireNonNull(keys.get(name));
  }

  /** JSON has one type of number, so a key takes the narrowest that holds all of its own. */
  private TypedColumn typed(String name, Column column) {
    Key key = key(name);
    Set<String> types = key.types;
    Column widened = column;
    if (column.type() == null
        && column.role() == Role.PROPERTY
        && Set.of("Int", "Long", "Double").containsAll(types)) {
      if (types.contains("Double") && types.size() > 1) {
        widened =
            column.withType(
                key.exceedsDouble ? CellType.BIG_DECIMAL : CellType.DOUBLE, "all its values fit");
      } else if (types.size() > 1 || (isApoc && types.contains("Int"))) {
        widened =
            column.withType(
                CellType.LONG, isApoc ? "Neo4j's numbers have 64 bits" : "all its values fit");
      }
    }
    return new TypedColumn(name, widened, String.join(" or ", types));
  }
}
