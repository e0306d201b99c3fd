package io.stridegraph.bulk.output;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.GraphSonValues;
import io.stridegraph.bulk.input.Ids;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;

/** For formats that declare their columns first: an element's values as text, by key and type. */
public final class Schema {
  public static final String ORDER_LOSS =
      "values of several types at one vertex come back ordered by type";

  /** One key with the values of one type. */
  public record Field(String key, CellType type) implements Comparable<Field> {
    private static final Comparator<Field> ORDER =
        Comparator.comparing(Field::key).thenComparing(Field::type);

    @Override
    public int compareTo(Field other) {
      return ORDER.compare(this, other);
    }
  }

  private final ExportRun run;
  private final Function<@Nullable Object, CellType> typing;

  /** The function picks the type under which the format holds a value. */
  public Schema(ExportRun run, Function<@Nullable Object, CellType> typing) {
    this.run = run;
    this.typing = typing;
  }

  public Map<Field, List<String>> textsOf(Element element) {
    Map<Field, List<String>> texts = new TreeMap<>();
    element
        .properties()
        .forEachRemaining(
            property -> {
              CellType type = typing.apply(property.value());
              texts
                  .computeIfAbsent(new Field(property.key(), type), field -> new ArrayList<>())
                  .add(type.format(property.value()));
            });
    return texts;
  }

  /** As {@link #noteLosses(ExportRun, Element)}, for an element that has these fields. */
  public void noteLosses(Element element, Collection<Field> fields) {
    String previous = null;
    for (Field field : fields) {
      if (field.key().equals(previous)) {
        run.lose(field.key(), ORDER_LOSS);
      }
      previous = field.key();
    }
    noteLosses(run, element);
  }

  /** The type under which a file of UTF-8 holds a value. */
  public static CellType typeInText(@Nullable Object value) {
    boolean text = value instanceof String || value instanceof Character;
    return text && !isUnicode(String.valueOf(value)) ? CellType.GRAPHSON : CellType.of(value);
  }

  /** Reports what an element has that only GraphSON has a place for. */
  public static void noteLosses(ExportRun run, Element element) {
    Object id = element.id();
    if (!Ids.parse(id.toString()).equals(id)) {
      run.lose(
          "ids lose their Java type: whole numbers come back as Long, and all others as String");
    }
    element
        .properties()
        .forEachRemaining(
            property -> {
              if (GraphSonValues.losesArray(property.value())) {
                run.lose(property.key(), GraphSonValues.ARRAY_LOSS);
              }
              if (property instanceof VertexProperty<?> holder) {
                run.lose("the ids of vertex properties are left out; GraphSON holds them");
                if (holder.properties().hasNext()) {
                  run.lose(holder.key(), "meta-properties are left out; GraphSON holds them");
                }
              }
            });
  }

  /** Whether UTF-8 can hold the text, which it cannot if half of a surrogate pair stands alone. */
  public static boolean isUnicode(String text) {
    return text.codePoints().noneMatch(c -> Character.getType(c) == Character.SURROGATE);
  }
}
