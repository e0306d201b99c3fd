package io.stridegraph.bulk.parquet;

import static io.stridegraph.bulk.input.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.Literals;
import io.stridegraph.bulk.header.Column;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Column.Shape;
import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.header.HeaderParser;
import io.stridegraph.bulk.header.LabelRules;
import io.stridegraph.bulk.header.Names;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.Ids;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.bulk.typed.TypedColumn;
import io.stridegraph.bulk.typed.TypedRows;
import io.stridegraph.bulk.typed.TypedTable;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans a Parquet file from its schema, and from the folders that it lies in. */
public final class ParquetSource {
  /** Under this key of the footer, an export says what each of its property columns holds. */
  static final String COLUMNS_NOTE = "stride.columns";

  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
  private static final int COMPARED_LABELS = 200;

  private ParquetSource() {}

  /** The root is the folder or the archive in which the file was found, if any. */
  public static Source of(
      InputFile file, @Nullable Path root, FileGroup group, Names names, ReadContext context)
      throws IOException {
    ParquetRows stored = new ParquetRows(file, context.options());
    ParquetRows.Schema schema = stored.schema();
    List<String> titles = new ArrayList<>(schema.fields().stream().map(SchemaNode::name).toList());
    Map<String, Object> partition = partitionOf(file.path(), root);
    partition.keySet().removeAll(Set.copyOf(titles));
    titles.addAll(partition.keySet());
    partition.values().removeIf(NULL_PARTITION::equals);
    Map<String, ChronoUnit> durations =
        durationsOfPandas(schema.notes().getOrDefault("pandas", ""));
    TypedRows rows =
        visitor ->
            stored.forEach(
                (line, cells) -> {
                  durations.forEach(
                      (name, unit) ->
                          cells.computeIfPresent(
                              name,
                              (key, value) ->
                                  value instanceof Long amount
                                      ? Duration.of(amount, unit)
                                      : value));
                  cells.putAll(partition);
                  visitor.row(line, cells);
                });
    String exported = schema.notes().get(COLUMNS_NOTE);
    Header header =
        exported != null
            ? ofExport(titles, exported, context.options())
            : HeaderParser.parseNames(file.toString(), titles, names, group.kind());
    if (exported == null
        && header.has(Role.LABEL)
        && !header.holdsEdges()
        && !partition.containsKey(header.titleOf(Role.LABEL))) {
      header =
          LabelRules.withoutCaptions(
              header,
              firstValues(stored, titles.get(header.indexOf(Role.LABEL))),
              false,
              context.options());
    }
    List<TypedColumn> columns = new ArrayList<>();
    for (int i = 0; i < titles.size(); i++) {
      Column column = header.columns().get(i);
      if (column.role() == Role.PROPERTY && column.key().matches("__index_level_\\d+__")) {
        column = column.withRole(Role.IGNORED, "", "it is the index of a pandas frame");
        context.note(
            file,
            quote(column.title())
                + " is pandas' index, and is left out; --id-column makes it the id");
      }
      columns.add(
          new TypedColumn(
              titles.get(i),
              column,
              durations.containsKey(titles.get(i))
                  ? "Duration"
                  : i < schema.typeNames().size() ? schema.typeNames().get(i) : "Long or String"));
    }
    boolean mixed = header.holdsEdges() && header.holdsVertices();
    return new TypedTable(
        file, new TypedTable.Plan("Parquet", header, columns, mixed), rows, group, context);
  }

  /** Parquet has no durations, so pandas writes them as numbers and notes their unit. */
  private static Map<String, ChronoUnit> durationsOfPandas(String note) {
    Map<String, ChronoUnit> units =
        Map.of(
            "timedelta64[s]",
            ChronoUnit.SECONDS,
            "timedelta64[ms]",
            ChronoUnit.MILLIS,
            "timedelta64[us]",
            ChronoUnit.MICROS,
            "timedelta64[ns]",
            ChronoUnit.NANOS);
    Map<String, ChronoUnit> durations = new HashMap<>();
    for (Object column :
        mapOf(note).get("columns") instanceof List<?> columns ? columns : List.of()) {
      if (column instanceof Map<?, ?> facts) {
        ChronoUnit unit = units.get(String.valueOf(facts.get("numpy_type")));
        if (unit != null) {
          durations.put(String.valueOf(facts.get("field_name")), unit);
        }
      }
    }
    return durations;
  }

  private static Map<?, ?> mapOf(String note) {
    return Literals.isCollection(note) && Literals.parse(note) instanceof Map<?, ?> map
        ? map
        : Map.of();
  }

  /** Spark and pyarrow move a column into the names of folders, such as {@code label=person}. */
  private static Map<String, Object> partitionOf(Path file, @Nullable Path root) {
    Map<String, Object> columns = new LinkedHashMap<>();
    for (int i = root == null ? Integer.MAX_VALUE : root.getNameCount();
        i < file.getNameCount() - 1;
        i++) {
      String[] parts = file.getName(i).toString().split("=", 2);
      if (parts.length == 2) {
        columns.put(unescaped(parts[0]), Ids.parse(unescaped(parts[1])));
      }
    }
    return columns;
  }

  private static String unescaped(String name) {
    return URLDecoder.decode(
        name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  private static List<String> firstValues(ParquetRows rows, String column) throws IOException {
    List<String> values = new ArrayList<>();
    rows.forFirst(
        COMPARED_LABELS,
        (line, cells) -> {
          if (cells.get(column) instanceof String text) {
            values.add(text);
          }
        });
    return values;
  }

  /** The note maps a column to its key, its type and whether it holds several properties. */
  private static Header ofExport(List<String> titles, String note, ReadOptions options) {
    Map<?, ?> properties = mapOf(note);
    Map<String, Role> roles =
        Map.of("id", Role.ID, "label", Role.LABEL, "src", Role.FROM, "dst", Role.TO);
    String reason = "Stride's export says so";
    List<Column> columns = new ArrayList<>();
    for (String title : titles) {
      if (properties.get(title) instanceof Map<?, ?> property) {
        Shape shape =
            Boolean.TRUE.equals(property.get("several")) ? Shape.SET_MEMBERS : Shape.SINGLE;
        CellType type = CellType.named(String.valueOf(property.get("type")));
        columns.add(
            new Column(
                    title,
                    Role.PROPERTY,
                    String.valueOf(property.get("key")),
                    type,
                    shape,
                    "",
                    Map.of(),
                    reason)
                .withGivenType(options));
      } else if (roles.containsKey(title)) {
        columns.add(Column.of(title, roles.get(title), reason));
      } else {
        // Tools keep the note when they add a column.
        columns.add(Column.property(title, title, null, Shape.SINGLE).withGivenType(options));
      }
    }
    return new Header(Style.PLAIN, columns);
  }
}
