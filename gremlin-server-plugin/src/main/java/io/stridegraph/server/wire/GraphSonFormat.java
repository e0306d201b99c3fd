package io.stridegraph.server.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.ClassGuard;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONVersion;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONXModuleV3;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV3;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** GraphSON 3, with or without types. */
final class GraphSonFormat implements Format {
  private static final Pattern REQUEST_ID =
      Pattern.compile(
          "\"requestId\".{1,60}?\"(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\"",
          Pattern.DOTALL);

  private final ObjectMapper mapper;
  private final JsonTrees trees;

  GraphSonFormat(
      Function<GraphSONMapper.Builder, MessageSerializer<ObjectMapper>> serializer,
      ServerSettings settings) {
    GraphSONMapper.Builder builder =
        GraphSONMapper.build()
            .version(GraphSONVersion.V3_0)
            .addCustomModule(GraphSONXModuleV3.build())
            .addRegistry(TinkerIoRegistryV3.instance());
    this.mapper = serializer.apply(builder).getMapper();
    this.trees = new JsonTrees(settings);
  }

  @Override
  public RequestMessage decode(ByteBuf bytes) {
    byte[] json = ByteBufUtil.getBytes(bytes);
    try {
      // Reading GraphSON loads the classes that it names, so it is looked at as plain JSON first.
      refuseUnknownClasses(trees.read(json));
      return mapper.readValue(json, RequestMessage.class);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw Formats.malformed("GraphSON 3", e);
    }
  }

  @Override
  public Optional<UUID> requestId(ByteBuf bytes) {
    Matcher id = REQUEST_ID.matcher(bytes.toString(StandardCharsets.ISO_8859_1));
    return id.find() ? Optional.of(UUID.fromString(id.group(1))) : Optional.empty();
  }

  @Override
  public ByteBuf encode(ResponseMessage response, ByteBufAllocator allocator)
      throws SerializationException {
    try {
      return Unpooled.wrappedBuffer(mapper.writeValueAsBytes(response));
    } catch (IOException e) {
      throw new SerializationException(e);
    }
  }

  private static void refuseUnknownClasses(JsonNode node) {
    if (node.path("@type").asText().equals("g:TraversalStrategy")) {
      ClassGuard.resolve(node.path("@value").path("fqcn").asText());
    }
    node.forEach(GraphSonFormat::refuseUnknownClasses);
  }
}
