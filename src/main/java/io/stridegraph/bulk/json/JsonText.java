package io.stridegraph.bulk.json;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.value.Values;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParseException;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadConstraints;
import org.apache.tinkerpop.shaded.jackson.core.exc.StreamConstraintsException;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonReadFeature;
import org.jspecify.annotations.Nullable;

/** Parses a file of JSON as a stream, and names the line of a fault. */
final class JsonText {
  /** Work on the tokens of a file. */
  interface Pass {
    void run(JsonParser json) throws IOException;
  }

  private JsonText() {}

  static void read(InputFile file, ReadOptions options, Pass pass) throws IOException {
    // Python writes NaN, and people leave comments and commas.
    JsonFactory factory =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_YAML_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxStringLength(options.maxFieldChars)
                    .maxNestingDepth(2 * Values.MAX_DEPTH)
                    .build())
            .build();
    try (Reader text = file.openText();
        JsonParser json = factory.createParser(text)) {
      try {
        pass.run(json);
      } catch (JsonProcessingException e) {
        throw new InputException(
            file.at(json.currentLocation().getLineNr()),
            "this is not valid JSON: " + e.getOriginalMessage().lines().findFirst().orElse(""),
            e instanceof StreamConstraintsException
                ? "Shorten the value, or raise the limit on text with --max-field-size."
                : "Mend the file.");
      }
    }
  }

  /** Reads the value that starts at the current token. */
  static @Nullable Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object(json);
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(json));
        }
        yield items;
      }
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT -> json.getNumberValue();
      case VALUE_NUMBER_FLOAT -> fraction(json);
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> null;
    };
  }

  private static double fraction(JsonParser json) throws IOException {
    double number = json.getDoubleValue();
    if (Double.isInfinite(number) && json.getText().chars().anyMatch(Character::isDigit)) {
      throw new JsonParseException(json, quote(json.getText()) + " is too large for a double");
    }
    return number;
  }

  private static Map<String, @Nullable Object> object(JsonParser json) throws IOException {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (String name; (name = json.nextFieldName()) != null; ) {
      json.nextToken();
      Object value = value(json);
      Object earlier = fields.put(name, value);
      if (earlier != null && !earlier.equals(value)) {
        throw new JsonParseException(json, "the key " + quote(name) + " has two values");
      }
    }
    return fields;
  }
}
