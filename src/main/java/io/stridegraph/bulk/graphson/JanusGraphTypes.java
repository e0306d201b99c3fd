package io.stridegraph.bulk.graphson;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.GraphSonValues;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationFeature;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.cfg.JsonNodeFeature;
import org.apache.tinkerpop.shaded.jackson.databind.node.ArrayNode;
import org.apache.tinkerpop.shaded.jackson.databind.node.ObjectNode;

/**
 * Reads an element of JanusGraph's GraphSON, with standard types in place of that database's own.
 */
final class JanusGraphTypes {
  private static final ObjectMapper PLAIN =
      new ObjectMapper()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);

  private JanusGraphTypes() {}

  static Object read(JsonParser json, Consumer<String> notes) throws IOException {
    JsonNode element = standard(PLAIN.readTree(json), notes);
    return GraphSonValues.mapper().readValue(PLAIN.writeValueAsBytes(element), Object.class);
  }

  private static JsonNode standard(JsonNode node, Consumer<String> notes) {
    String type = node.path("@type").asText();
    JsonNode value = type.startsWith("janusgraph:") ? node.path("@value") : node;
    if (type.equals("janusgraph:RelationIdentifier")) {
      // Its one field has had several names.
      return value.isObject() && value.size() == 1 ? value.elements().next() : value;
    } else if (type.startsWith("janusgraph:")) {
      notes.accept("values of the type " + quote(type) + " are stored as maps");
    }
    if (value instanceof ObjectNode object) {
      if (object.path("id").size() == 1 && object.path("id").has("relationId")) {
        object.set("id", object.path("id").path("relationId"));
      }
      object.fields().forEachRemaining(field -> field.setValue(standard(field.getValue(), notes)));
    } else if (value instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, standard(array.get(i), notes));
      }
    }
    return value;
  }
}
