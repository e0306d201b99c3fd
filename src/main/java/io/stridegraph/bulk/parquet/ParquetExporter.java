package io.stridegraph.bulk.parquet;

import static io.stridegraph.bulk.input.InputException.quote;
import static java.util.Objects.requireNonNull;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.GraphSonValues;
import io.stridegraph.bulk.output.ExportRun;
import io.stridegraph.bulk.output.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.parquet.format.SchemaElement;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/**
 * Writes the vertices and the edges as the two tables that GraphFrames takes: {@code id}, and
 * {@code src} with {@code dst}. One pass finds the columns, and another writes the rows.
 */
public final class ParquetExporter {
  /** The values of one key that share a column. A null type stands for bytes. */
  private record Slot(String key, @Nullable CellType type, boolean holdsLists) {}

  /** Each of these holds the values of those before it. A Long may not fit a Double. */
  private static final List<CellType> WIDENING =
      List.of(
          CellType.BYTE,
          CellType.SHORT,
          CellType.INT,
          CellType.LONG,
          CellType.FLOAT,
          CellType.DOUBLE);

  private static final long MOST_EXACT_DOUBLE = 1L << 53;

  private final ExportRun run;
  private final Map<Slot, ExportColumn> columns = new LinkedHashMap<>();
  private final Map<String, Set<CellType>> numberTypes = new HashMap<>();
  private final Set<String> beyondDouble = new HashSet<>();
  private final Map<String, CellType> widened = new HashMap<>();

  /** For each key, the column that its lists without items join. */
  private final Map<String, CellType> itemTypes = new HashMap<>();

  private boolean idsAreWhole = true;

  private ParquetExporter(ExportRun run) {
    this.run = run;
  }

  public static void write(ExportRun run, OutputStream vertices, OutputStream edges)
      throws IOException {
    ParquetExporter first = new ParquetExporter(run);
    first.write(run.graph()::vertices, null, vertices);
    new ParquetExporter(run).write(run.graph()::edges, first.idType(), edges);
  }

  private CellType idType() {
    return idsAreWhole ? CellType.LONG : CellType.STRING;
  }

  /** The type of the ends is null for vertices. */
  private <E extends Element> void write(
      Supplier<Iterator<E>> elements, @Nullable CellType endType, OutputStream out)
      throws IOException {
    ExportRun.each(elements.get(), this::survey);
    boolean listsJoin = joinEmptyLists();
    if (widenNumbers() || listsJoin) {
      columns.clear();
      ExportRun.each(elements.get(), this::survey);
    }
    Map<String, ExportColumn> fixed = new LinkedHashMap<>();
    if (endType != null) {
      fixed.put("src", new ExportColumn(endType, false));
      fixed.put("dst", new ExportColumn(endType, false));
    }
    fixed.put("id", new ExportColumn(idType(), false));
    fixed.put("label", new ExportColumn(CellType.STRING, false));
    List<List<SchemaElement>> fields = new ArrayList<>();
    fixed.forEach((name, column) -> fields.add(column.schema(name)));
    List<Map.Entry<Slot, ExportColumn>> sorted = new ArrayList<>(columns.entrySet());
    sorted.sort(
        Comparator.comparing((Map.Entry<Slot, ExportColumn> entry) -> entry.getKey().key())
            .thenComparingLong(entry -> -entry.getValue().count));
    Set<String> taken = new HashSet<>(fixed.keySet());
    Map<String, Object> note = new LinkedHashMap<>();
    for (Map.Entry<Slot, ExportColumn> entry : sorted) {
      String name = freeName(entry.getKey().key(), taken);
      fields.add(entry.getValue().schema(name));
      note.put(name, entry.getValue().note(entry.getKey().key()));
    }
    ParquetWriter writer = new ParquetWriter(out, fields);
    ExportRun.each(
        elements.get(),
        element -> {
          Iterator<Object> cells =
              (element instanceof Edge edge
                      ? List.of(
                          edge.outVertex().id(), edge.inVertex().id(), edge.id(), edge.label())
                      : List.of(element.id(), element.label()))
                  .iterator();
          int index = 0;
          for (ExportColumn column : fixed.values()) {
            column.write(Collections.singletonList(cells.next()), writer.column(index++));
          }
          Map<Slot, List<@Nullable Object>> values = valuesOf(element);
          for (Map.Entry<Slot, ExportColumn> entry : sorted) {
            entry
                .getValue()
                .write(values.getOrDefault(entry.getKey(), List.of()), writer.column(index++));
          }
          writer.endRow();
          run.wrote(element);
        });
    writer.finish(ParquetSource.COLUMNS_NOTE, new ObjectMapper().writeValueAsString(note));
  }

  /** Spark and DuckDB take names that differ in case for one. */
  private String freeName(String key, Set<String> taken) {
    String name = key;
    for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = key + "_" + number;
    }
    if (!name.equals(key)) {
      run.lose(
          key,
          "some values are in the column "
              + quote(name)
              + ", since the name is taken; an import gives them their key again");
    }
    return name;
  }

  private void survey(Element element) {
    idsAreWhole &=
        element.id() instanceof Long
            || element.id() instanceof Integer
            || element.id() instanceof Short
            || element.id() instanceof Byte;
    Schema.noteLosses(run, element);
    if (!Schema.isUnicode(element.id() + element.label())) {
      run.lose("an id or a label that is not Unicode does not come back unchanged");
    }
    Map<Slot, List<@Nullable Object>> values = valuesOf(element);
    Set<String> keys = new HashSet<>();
    values.forEach(
        (slot, own) -> {
          if (!keys.add(slot.key())) {
            run.lose(slot.key(), Schema.ORDER_LOSS);
          }
          columns
              .computeIfAbsent(slot, absent -> new ExportColumn(slot.type(), slot.holdsLists()))
              .survey(own, loss -> run.lose(slot.key(), loss));
          if (!slot.holdsLists() && slot.type() != null && WIDENING.contains(slot.type())) {
            numberTypes
                .computeIfAbsent(slot.key(), absent -> EnumSet.noneOf(CellType.class))
                .add(slot.type());
            if (own.stream()
                .anyMatch(
                    value ->
                        value instanceof Long whole
                            && (whole > MOST_EXACT_DOUBLE || whole < -MOST_EXACT_DOUBLE))) {
              beyondDouble.add(slot.key());
            }
          }
        });
  }

  /**
   * A list without items shows no type, and was taken for one of text. Returns whether any was
   * wrongly.
   */
  private boolean joinEmptyLists() {
    for (Slot slot : columns.keySet()) {
      if (slot.holdsLists()
          && slot.type() != CellType.STRING
          && columns.containsKey(new Slot(slot.key(), CellType.STRING, true))) {
        itemTypes.putIfAbsent(slot.key(), requireNonNull(slot.type()));
      }
    }
    return !itemTypes.isEmpty();
  }

  /** A sum over a key must find all its numbers in one column. Returns whether any need that. */
  private boolean widenNumbers() {
    numberTypes.forEach(
        (key, types) -> {
          CellType widest = Collections.max(types, Comparator.comparingInt(WIDENING::indexOf));
          if (types.size() > 1 && (widest.isWhole() || !beyondDouble.contains(key))) {
            widened.put(key, widest.isWhole() ? widest : CellType.DOUBLE);
            run.lose(key, "numbers of several types are all written as " + widened.get(key));
          }
        });
    return !widened.isEmpty();
  }

  private Map<Slot, List<@Nullable Object>> valuesOf(Element element) {
    Map<String, List<@Nullable Object>> byKey = new LinkedHashMap<>();
    element
        .properties()
        .forEachRemaining(
            property ->
                byKey
                    .computeIfAbsent(property.key(), absent -> new ArrayList<>())
                    .add(property.value()));
    Map<Slot, List<@Nullable Object>> bySlot = new LinkedHashMap<>();
    byKey.forEach(
        (key, values) ->
            values.forEach(
                value -> {
                  Object plain =
                      value != null && value.getClass().isArray() && !(value instanceof byte[])
                          ? GraphSonValues.toGraphSon(value)
                          : value;
                  bySlot
                      .computeIfAbsent(
                          slotOf(key, plain, values.size() == 1), absent -> new ArrayList<>())
                      .add(plain);
                }));
    return bySlot;
  }

  private Slot slotOf(String key, @Nullable Object value, boolean isOnlyValue) {
    if (value instanceof byte[] || value instanceof ByteBuffer) {
      return new Slot(key, null, false);
    }
    if (value instanceof List<?> items && isOnlyValue) {
      List<CellType> types =
          items.stream().filter(Objects::nonNull).map(Schema::typeInText).distinct().toList();
      if (types.size() == 1 && types.get(0) != CellType.GRAPHSON) {
        return new Slot(key, types.get(0), true);
      }
      if (types.isEmpty()) {
        return new Slot(key, itemTypes.getOrDefault(key, CellType.STRING), true);
      }
    }
    CellType type = Schema.typeInText(value);
    return new Slot(key, WIDENING.contains(type) ? widened.getOrDefault(key, type) : type, false);
  }
}
