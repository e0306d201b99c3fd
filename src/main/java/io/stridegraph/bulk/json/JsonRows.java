package io.stridegraph.bulk.json;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.typed.TypedRows;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a file as rows.
 *
 * @param section the keys that lead to their list; none if they stand on their own or in one array
 * @param numbered whether each gets its place in the list as its {@code id}
 */
record JsonRows(InputFile file, List<String> section, boolean numbered, ReadOptions options)
    implements TypedRows {
  /**
   * Starts the name of a cell from the object's map of properties, which never has another role.
   */
  static final String NESTED = "\0";

  /** The name of a cell that only marks a row as APOC's. */
  static final String APOC = "\1";

  private static final List<String> ENDS =
      List.of("source", "target", "from", "to", "start", "end");

  private static final Set<String> APOC_NODE = Set.of("type", "id", "labels", "properties");

  @Override
  public void forEach(Visitor visitor) throws IOException {
    JsonText.read(
        file,
        options,
        json -> {
          while (json.nextToken() != null) {
            if (!section.isEmpty()) {
              descend(json, 0, visitor);
            } else if (json.currentToken() == JsonToken.START_ARRAY) {
              readList(json, visitor);
            } else {
              readRow(json, null, visitor);
            }
          }
        });
  }

  private void descend(JsonParser json, int depth, Visitor visitor) throws IOException {
    if (depth == section.size()) {
      readList(json, visitor);
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      for (String name; (name = json.nextFieldName()) != null; ) {
        json.nextToken();
        if (name.equals(section.get(depth))) {
          descend(json, depth + 1, visitor);
        } else {
          json.skipChildren();
        }
      }
    }
  }

  /** A list is an array, or an object whose keys are ids. */
  private void readList(JsonParser json, Visitor visitor) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      for (long place = 0; json.nextToken() != JsonToken.END_ARRAY; place++) {
        readRow(json, numbered ? place : null, visitor);
      }
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      for (String id; (id = json.nextFieldName()) != null; ) {
        json.nextToken();
        readRow(json, id, visitor);
      }
    }
  }

  private static void readRow(JsonParser json, @Nullable Object id, Visitor visitor)
      throws IOException {
    long line = json.currentTokenLocation().getLineNr();
    Object value = JsonText.value(json);
    if (value instanceof Map<?, ?> object) {
      Map<String, Object> cells = cellsOf(object);
      if (id != null) {
        cells.putIfAbsent("id", id);
      }
      visitor.row(line, cells);
    } else {
      visitor.badRow(line, quote(String.valueOf(value)) + " stands where an object should");
    }
  }

  private static Map<String, Object> cellsOf(Map<?, ?> object) {
    Map<String, Object> cells = new LinkedHashMap<>();
    object.forEach(
        (key, value) -> {
          // Cytoscape wraps all of an element in "data".
          boolean wraps =
              key.equals("data") && !object.containsKey("id") && !object.containsKey("source");
          if (value instanceof Map<?, ?> inner
              && (wraps || key.equals("properties") || key.equals("attributes"))) {
            inner.forEach(
                (name, item) -> {
                  if (item != null) {
                    cells.put((wraps ? "" : NESTED) + name, item);
                  }
                });
          } else if (value instanceof Map<?, ?> end
              && ENDS.contains(key)
              && end.get("id") != null) {
            cells.put(key.toString(), end.get("id"));
          } else if (value != null) {
            cells.put(key.toString(), value);
          }
        });
    boolean node = "node".equals(object.get("type")) && APOC_NODE.containsAll(object.keySet());
    if (node || ("relationship".equals(object.get("type")) && object.containsKey("start"))) {
      cells.remove("type");
      cells.put(APOC, true);
      Map.of("labels", "label", "start", "source", "end", "target")
          .forEach(
              (old, name) -> {
                if (cells.containsKey(old)) {
                  cells.put(name, cells.remove(old));
                }
              });
    }
    return cells;
  }
}
