package io.stridegraph.server.wire;

import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.Refusal;
import java.io.IOException;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadConstraints;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadFeature;
import org.apache.tinkerpop.shaded.jackson.core.exc.StreamConstraintsException;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationFeature;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/**
 * Reads plain JSON within the nesting limit. No key may repeat, so all readers see the same values.
 */
final class JsonTrees {
  /** GraphSON takes this many levels of JSON for one level of a traversal. */
  private static final int LEVELS_PER_NESTING = 4;

  private static final int ENVELOPE_LEVELS = 12;

  private final ServerSettings settings;
  private final ObjectMapper mapper;

  JsonTrees(ServerSettings settings) {
    this.settings = settings;
    long depth =
        (long) settings.number(ServerSetting.MAX_NESTING) * LEVELS_PER_NESTING + ENVELOPE_LEVELS;
    StreamReadConstraints limits =
        StreamReadConstraints.builder()
            .maxNestingDepth((int) Math.min(depth, Integer.MAX_VALUE))
            .maxStringLength(settings.number(ServerSetting.MAX_REQUEST_SIZE))
            .build();
    this.mapper =
        new ObjectMapper(
                JsonFactory.builder()
                    .streamReadConstraints(limits)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  JsonNode read(byte[] json) throws IOException {
    try {
      return mapper.readTree(json);
    } catch (StreamConstraintsException e) {
      if (String.valueOf(e.getMessage()).matches("(?is).*(depth|nesting).*")) {
        throw Refusal.tooDeep(settings);
      }
      throw e;
    }
  }

  /** Returns a node as maps, lists, strings, numbers and booleans. */
  Object plain(JsonNode node) throws IOException {
    return mapper.treeToValue(node, Object.class);
  }
}
