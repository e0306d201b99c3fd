package io.stridegraph.server.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.ClassGuard;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONVersion;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONXModuleV2;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONXModuleV3;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV2;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV3;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.JsonSerializer;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.SerializerProvider;
import org.apache.tinkerpop.shaded.jackson.databind.jsontype.TypeSerializer;
import org.apache.tinkerpop.shaded.jackson.databind.module.SimpleModule;

/** GraphSON 2 or 3, with or without types. */
final class GraphSonFormat implements Format {
  private static final Pattern REQUEST_ID =
      Pattern.compile(
          "\"requestId\".{1,60}?\"(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\"",
          Pattern.DOTALL);

  private final ObjectMapper mapper;
  private final JsonTrees trees;

  private final String name;

  GraphSonFormat(
      GraphSONVersion version,
      Function<GraphSONMapper.Builder, MessageSerializer<ObjectMapper>> serializer,
      ServerSettings settings,
      boolean plainDates) {
    boolean second = version == GraphSONVersion.V2_0;
    GraphSONMapper.Builder builder =
        GraphSONMapper.build()
            .version(version)
            .addCustomModule(second ? GraphSONXModuleV2.build() : GraphSONXModuleV3.build())
            .addRegistry(second ? TinkerIoRegistryV2.instance() : TinkerIoRegistryV3.instance());
    this.mapper = serializer.apply(builder).getMapper().registerModule(new StrategyReader.Module());
    if (plainDates) {
      mapper.registerModule(
          new SimpleModule("plain dates").addSerializer(OffsetDateTime.class, new AsPlainDate()));
    }
    this.name = second ? "GraphSON 2" : "GraphSON 3";
    this.trees = new JsonTrees(settings);
  }

  @Override
  public RequestMessage decode(ByteBuf bytes) {
    byte[] json = ByteBufUtil.getBytes(bytes);
    try {
      // TinkerPop's reader would recurse to any depth, and garbles a refusal from inside it.
      refuseUnknownClasses(trees.read(json));
      return mapper.readValue(json, RequestMessage.class);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw Formats.malformed(name, e);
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

  private static final class AsPlainDate extends JsonSerializer<OffsetDateTime> {
    @Override
    public void serialize(OffsetDateTime time, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeObject(Date.from(time.toInstant()));
    }

    @Override
    public void serializeWithType(
        OffsetDateTime time, JsonGenerator json, SerializerProvider provider, TypeSerializer type)
        throws IOException {
      serialize(time, json, provider);
    }
  }
}
