package io.stridegraph.cli;

import java.io.UncheckedIOException;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationFeature;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** JSON for maps, lists, text, numbers and booleans. */
final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private Json() {}

  static @Nullable Object read(String json) throws JsonProcessingException {
    return MAPPER.readValue(json, Object.class);
  }

  static String write(@Nullable Object plain) {
    try {
      // JSON lets the upper control characters through, and a terminal would obey them.
      return ResultText.of(MAPPER.writeValueAsString(plain));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
