package io.stridegraph.bulk.cell;

import io.stridegraph.bulk.input.BadRowException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONVersion;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONXModuleV3;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonWriteFeature;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** Values as GraphSON 3, which has bytes as a buffer and no other kind of array. */
public final class GraphSonValues {
  /** What an export says when it meets a value for which {@link #losesArray} holds. */
  public static final String ARRAY_LOSS =
      "GraphSON has no arrays, so these come back as lists, and bytes as a ByteBuffer";

  private static final ObjectMapper MAPPER =
      GraphSONMapper.build()
          .version(GraphSONVersion.V3_0)
          .addCustomModule(GraphSONXModuleV3.build())
          .create()
          .createMapper();

  private GraphSonValues() {}

  public static ObjectMapper mapper() {
    return MAPPER;
  }

  /** The text is ASCII, so any file can hold it. */
  public static String write(@Nullable Object value) {
    try {
      return MAPPER
          .writer()
          .with(JsonWriteFeature.ESCAPE_NON_ASCII)
          .writeValueAsString(toGraphSon(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static @Nullable Object read(String text) {
    try {
      return MAPPER.readValue(text, Object.class);
    } catch (IOException e) {
      throw new BadRowException("is not GraphSON");
    }
  }

  public static boolean losesArray(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return losesArray(map.keySet()) || losesArray(map.values());
    } else if (value instanceof Collection<?> items) {
      return items.stream().anyMatch(GraphSonValues::losesArray);
    }
    return value != null && value.getClass().isArray();
  }

  public static @Nullable Object toGraphSon(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return ByteBuffer.wrap(bytes);
    } else if (value != null && value.getClass().isArray()) {
      List<@Nullable Object> items = new ArrayList<>();
      for (int i = 0; i < Array.getLength(value); i++) {
        items.add(Array.get(value, i));
      }
      return items;
    }
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(toGraphSon(key), toGraphSon(item)));
      return copy;
    } else if (value instanceof Collection<?> items) {
      Collection<@Nullable Object> copy =
          items instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
      items.forEach(item -> copy.add(toGraphSon(item)));
      return copy;
    }
    return value;
  }
}
